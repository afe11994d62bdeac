// A flow from named fields, as flowd, flow-tools and nfdump print them.
import { CoralError, countOf, parseAddress } from '@coral/base';
import { timeOfUptime } from '../formats/fixed.ts';
import { FlowRecord, isIcmp } from '../record.ts';
import type { Destination } from './flow-input.ts';
import { protocolNumber } from './protocol-names.ts';

const MAX_SHOWN = 5;
const UNNAMED_EXPORTER = 'unnamed exporter';

/** For each thing that we read, its names in lower case. */
const NAMES = {
  exporter: ['exaddr', 'ra', 'routerip', 'ip4_router', 'ip6_router'],
  src: ['srcaddr', 'sa', 'src4_addr', 'src6_addr'],
  dst: ['dstaddr', 'da', 'dst4_addr', 'dst6_addr'],
  protocol: ['prot', 'pr', 'proto'],
  sport: ['srcport', 'sp', 'src_port'],
  dport: ['dstport', 'dp', 'dst_port'],
  icmpType: ['icmp_type'],
  icmpCode: ['icmp_code'],
  packets: ['dpkts', 'ipkt', 'packets', 'inpackets', 'in_packets'],
  bytes: ['doctets', 'ibyt', 'bytes', 'inbytes', 'in_bytes'],
  outPackets: ['opkt', 'outpackets', 'out_packets'],
  outBytes: ['obyt', 'outbytes', 'out_bytes'],
  first: ['first', 'ts', 'firstseen', 't_first', 't_event'],
  last: ['last', 'te', 'lastseen', 't_last'],
  duration: ['td', 'duration'],
  received: ['tr', 'received', 't_received'],
  seconds: ['unix_secs'],
  nanos: ['unix_nsecs'],
  uptime: ['sysuptime'],
  sampled: ['sampled'],
};

export type Key = keyof typeof NAMES;
export type Fields = Partial<Record<Key, string>>;

const plain = (name: string): string => name.toLowerCase().replace(/[\s_]|^#:/g, '');
const KEYS = new Map(Object.entries(NAMES).flatMap(([key, names]) => names.map((name) => [plain(name), key as Key])));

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

function readKey(fields: Fields, record: FlowRecord): void {
  const src = parseAddress(fields.src ?? '') ?? bad('a source address', fields.src);
  const dst = parseAddress(fields.dst ?? '');
  if (dst?.length !== src.length) bad("a destination address of the source's family", fields.dst);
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
  const last = dateOf(fields.last) || (first && first + Math.round(duration)) || dateOf(fields.received);
  record.setTimes(first || last, last);
  record.exported = last;
}

/** Turns one file's fields into records. A bad one is counted and passed over, and `finish` then throws. */
export class TextRecords {
  readonly #name: string;
  readonly #to: Destination;
  readonly #record = new FlowRecord();
  readonly #messages: string[] = [];
  #line = 0;
  #bad = 0;

  constructor(name: string, to: Destination) {
    this.#name = name;
    this.#to = to;
    to.decoder.problems.place = () => `${name}:${this.#line}`;
  }

  add(fields: Fields, line: number): void {
    const record = this.#record;
    this.#line = line;
    try {
      readKey(fields, record);
      readTimes(fields, record);
      record.packets = whole(fields.packets, 'packets');
      record.bytes = whole(fields.bytes, 'bytes');
      const [outPackets, outBytes] = [whole(fields.outPackets, 'packets'), whole(fields.outBytes, 'bytes')];
      // nfcapd has scaled what it marks as sampled.
      record.rate = fields.sampled === '1' ? 1 : 0;
      const exporter = this.#to.decoder.exporters.named(
        parseAddress(fields.exporter ?? '') ? fields.exporter! : UNNAMED_EXPORTER,
      );
      if (!exporter) return;
      record.exporter = exporter;
      this.#to.sink(record);
      if (outPackets + outBytes === 0) return;
      record.reverse(outPackets, outBytes);
      this.#to.sink(record);
    } catch (error) {
      if (!(error instanceof BadField)) throw error;
      this.reject(line, error.message);
    }
  }

  reject(line: number, expected: string): void {
    if (++this.#bad <= MAX_SHOWN) this.#messages.push(`${this.#name}:${line}: expected ${expected}`);
  }

  finish(): void {
    if (this.#bad === 0) return;
    const total = `${this.#name}: skipped ${countOf(this.#bad, 'record')} that could not be read`;
    throw new CoralError('CORAL_MALFORMED', [...this.#messages, total].join('\n'));
  }
}
