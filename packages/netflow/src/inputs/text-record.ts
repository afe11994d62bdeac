// A flow from named fields, as flowd, flow-tools, nfdump and AWS print them.
import { CoralError, parseAddress } from '@coral/base';
import { countOf } from '@coral/base/internal';
import { protocolNumber } from '@coral/proto/internal';
import type { Counts } from '../exporters/connections.ts';
import type { Exporter } from '../exporters/exporter.ts';
import { timeOfUptime } from '../formats/uptime.ts';
import { exporterName } from '../intervals/given-rates.ts';
import { isIcmp } from '../protocols.ts';
import { FlowRecord, passBothDirections } from '../record.ts';
import { RecordValues } from '../values/record-values.ts';
import type { Destination } from './flow-input.ts';
import { readTextValues, VALUE_NAMES, type ValueKey } from './text-values.ts';

const MAX_SHOWN = 5;
const UNNAMED_EXPORTER = 'unnamed exporter';

/** For each thing that we read, its names in lower case. */
const NAMES = {
  exporter: ['exaddr', 'ra', 'routerip', 'ip4_router', 'ip6_router'],
  src: ['srcaddr', 'sa', 'src4_addr', 'src6_addr'],
  dst: ['dstaddr', 'da', 'dst4_addr', 'dst6_addr'],
  packetSrc: ['pkt-srcaddr'],
  packetDst: ['pkt-dstaddr'],
  protocol: ['prot', 'pr', 'proto', 'protocol'],
  sport: ['srcport', 'sp', 'src_port'],
  dport: ['dstport', 'dp', 'dst_port'],
  icmpType: ['icmp_type'],
  icmpCode: ['icmp_code'],
  packets: ['dpkts', 'ipkt', 'packets', 'inpackets', 'in_packets'],
  bytes: ['doctets', 'ibyt', 'bytes', 'inbytes', 'in_bytes'],
  outPackets: ['opkt', 'outpackets', 'out_packets'],
  outBytes: ['obyt', 'outbytes', 'out_bytes'],
  first: ['first', 'ts', 'firstseen', 't_first', 'start'],
  last: ['last', 'te', 'lastseen', 't_last', 'end'],
  eventTime: ['t_event'],
  duration: ['td', 'duration'],
  received: ['tr', 'received', 't_received'],
  seconds: ['unix_secs'],
  nanos: ['unix_nsecs'],
  uptime: ['sysuptime'],
  sampled: ['sampled'],
  event: ['event_id'],
  connection: ['connect_id'],
  interface: ['interface-id'],
  status: ['log-status'],
};

export type Key = keyof typeof NAMES | ValueKey;
export type Fields = Partial<Record<Key, string>>;

const plain = (name: string): string => name.toLowerCase().replace(/[\s_${}-]|^#:/g, '');
const KEYS = new Map(
  Object.entries({ ...NAMES, ...VALUE_NAMES }).flatMap(([key, names]) =>
    names.map((name) => [plain(name), key as Key]),
  ),
);

export function keyOf(name: string): Key | undefined {
  return KEYS.get(name) ?? KEYS.get(plain(name));
}

class BadField extends Error {}

function bad(expected: string, text: string | undefined): never {
  throw new BadField(`${expected}, not ${text ? `"${text.slice(0, 50)}"` : 'nothing'}`);
}

function whole(text: string | undefined, what: string, max = Number.MAX_SAFE_INTEGER): number {
  if (text === undefined) return 0;
  return /^\d+(\.0)?$/.test(text) && Number(text) <= max
    ? Number(text)
    : bad(`${what} as a whole number up to ${max}`, text);
}

/** Milliseconds since 1970. nfdump prints local time, with no zone. */
function dateOf(text: string | undefined): number {
  if (text === undefined) return 0;
  // A smaller number is a spreadsheet's count of days.
  if (/^(0|\d{8,})(\.\d+)?$/.test(text)) return Math.round(Number(text) < 2 ** 32 ? 1000 * Number(text) : Number(text));
  const time = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d/.test(text) ? Date.parse(text.replace(' ', 'T')) : NaN;
  return Number.isNaN(time) ? bad('a time such as 2024-01-31 23:59:59.123', text) : Math.max(0, time);
}

/** When a firewall's event happened, or 0. nfdump leaves the leading zeros off its milliseconds. */
function eventTimeOf({ eventTime }: Fields): number {
  if (eventTime === undefined || eventTime.startsWith('<unknown>')) return 0;
  const [seconds, millis = '0'] = eventTime.split('.');
  const time = dateOf(seconds);
  return time && time + whole(millis, 'milliseconds', 999);
}

function readKey(fields: Fields, record: FlowRecord): void {
  const [srcText, dstText] = [fields.src ?? fields.packetSrc, fields.dst ?? fields.packetDst];
  const src = parseAddress(srcText ?? '') ?? bad('a source address', srcText);
  const dst = parseAddress(dstText ?? '');
  if (dst?.length !== src.length) bad("a destination address of the source's family", dstText);
  record.family = src.length === 4 ? 4 : 6;
  record.addresses.set(src);
  record.addresses.set(dst, src.length);
  const protocol = protocolNumber(fields.protocol ?? '0') ?? bad('an IP protocol by number or name', fields.protocol);
  // nfdump may print an ICMP type and code as 3.4 in the port's column.
  const [type, code] = fields.dport?.includes('.') ? fields.dport.split('.') : [fields.icmpType, fields.icmpCode];
  if (isIcmp(protocol) && type !== undefined) {
    record.setIcmp(protocol, 256 * whole(type, 'an ICMP type', 0xff) + whole(code, 'an ICMP code', 0xff));
  } else record.setTransport(protocol, whole(fields.sport, 'a port', 0xffff), whole(fields.dport, 'a port', 0xffff));
}

function readTimes(fields: Fields, record: FlowRecord): void {
  if (fields.uptime !== undefined) {
    const nanos = whole(fields.nanos, 'nanoseconds', 999_999_999);
    const [uptime, first, last] = [fields.uptime, fields.first, fields.last].map((it) =>
      whole(it, 'an uptime', 0xffffffff),
    );
    const exported = (record.exported = 1000 * whole(fields.seconds, 'seconds', 0xffffffff) + Math.floor(nanos / 1e6));
    return record.setTimes(timeOfUptime(first, uptime, exported), timeOfUptime(last, uptime, exported), nanos % 1e6);
  }
  const first = dateOf(fields.first);
  const duration = 1000 * (fields.duration ?? '0').split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
  if (!(duration >= 0)) bad('a duration in seconds', fields.duration);
  // nfdump prints the start of 1970 for a flow that came with no times.
  const byDuration = first && first + Math.round(duration);
  const last = dateOf(fields.last) || Math.max(byDuration, eventTimeOf(fields)) || dateOf(fields.received);
  record.setTimes(first || last, last);
  record.exported = last;
}

/** Turns one file's fields into records. A bad one is counted and passed over, and `finish` then throws. */
export class TextRecords {
  readonly #name: string;
  readonly #to: Destination;
  readonly #record = new FlowRecord();
  readonly #messages: string[] = [];
  /** For each exporter, how many records have had the same counts in and out; -1 once one has not. */
  readonly #repeats = new Map<Exporter, number>();
  #line = 0;
  #bad = 0;

  constructor(name: string, to: Destination) {
    this.#name = name;
    this.#to = to;
    if (to.decoder.fields.length > 0) this.#record.values = new RecordValues(to.decoder.fields);
    to.decoder.problems.place = () => `${name}:${this.#line}`;
  }

  /** The key, unless it is of an optional field and none is asked for. */
  wanted(key: Key | undefined): Key | undefined {
    return key && (this.#record.values || !(key in VALUE_NAMES)) ? key : undefined;
  }

  add(fields: Fields, line: number): void {
    const record = this.#record;
    this.#line = line;
    try {
      readKey(fields, record);
      readTimes(fields, record);
      const counts: Counts = [
        whole(fields.packets, 'packets'),
        whole(fields.bytes, 'bytes'),
        whole(fields.outPackets, 'packets'),
        whole(fields.outBytes, 'bytes'),
      ];
      const [event, connection] = [whole(fields.event, 'an event'), whole(fields.connection, 'a connection')];
      // nfcapd has scaled what it marks as sampled.
      record.wasScaled = fields.sampled === '1';
      record.rate = record.wasScaled ? 1 : 0;
      const exporter = this.#exporterOf(fields);
      if (!exporter) return;
      record.exporter = exporter;
      if (record.values) {
        record.values.begin(exporter.address);
        exporter.count('badValue', readTextValues(fields, event, record.values));
        record.values.end(record.protocol);
      }
      if (fields.outBytes !== undefined) {
        this.#readOutCounts(exporter, counts);
        // Of the firewalls, only the ASA counts both directions in one event.
        exporter.connections.countOnce(record, event, connection, counts);
      } else if (fields.packets === undefined && fields.bytes === undefined) exporter.count('noCounts');
      passBothDirections(record, counts, this.#to.sink);
    } catch (error) {
      if (!(error instanceof BadField)) throw error;
      this.reject(line, error.message);
    }
  }

  /** Takes a line that holds no flow. */
  addGap(fields: Fields, line: number): void {
    this.#line = line;
    if (fields.status === 'SKIPDATA') this.#exporterOf(fields)?.count('skippedByAws');
  }

  reject(line: number, expected: string): void {
    if (++this.#bad <= MAX_SHOWN) this.#messages.push(`${this.#name}:${line}: expected ${expected}`);
  }

  finish(): void {
    if (this.#bad === 0) return;
    const total = `${this.#name}: skipped ${countOf(this.#bad, 'record')} that could not be read`;
    throw new CoralError('CORAL_MALFORMED', [...this.#messages, total].join('\n'));
  }

  #exporterOf({ exporter = '', interface: eni = '' }: Fields): Exporter | undefined {
    const { exporters } = this.#to.decoder;
    if (exporters.has(exporter)) return exporters.named(exporter);
    if (parseAddress(exporter)) return exporters.named(exporterName(exporter));
    // A large VPC has more interfaces than the limit, so the last place is kept for the rest of them.
    const isOwn =
      /^eni-[\da-f]{1,32}$/.test(eni) && (exporters.has(eni) || exporters.size < exporters.limits.exporters - 1);
    return exporters.named(isOwn ? eni : UNNAMED_EXPORTER);
  }

  #readOutCounts(exporter: Exporter, counts: Counts): void {
    const { outCounts } = this.#to.decoder;
    const [packets, bytes, outPackets, outBytes] = counts;
    if (outCounts === 'same') {
      if (packets + bytes === 0) [counts[0], counts[1]] = [outPackets, outBytes];
      counts.fill(0, 2);
    }
    const repeats = this.#repeats.get(exporter) ?? 0;
    if (outCounts !== undefined || repeats < 0 || bytes + outBytes === 0) return;
    const isRepeat = packets === outPackets && bytes === outBytes;
    exporter.count('repeatedOut', isRepeat ? 1 : -repeats);
    this.#repeats.set(exporter, isRepeat ? repeats + 1 : -1);
  }
}
