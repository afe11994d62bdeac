import { CoralError, groupDigits } from '@coral/base';
import { MAX_GROUPS } from '@coral/native';
import {
  BATCH_CAPACITY,
  IpColumns,
  IpDecoder,
  PacketKind,
  type IpDecoderOptions,
  type PacketBatch,
} from '@coral/proto';

export interface TupleOptions extends IpDecoderOptions {
  /** Count one family only. */
  readonly family?: 4 | 6;
  /** Keep only this many bits of each IPv4 address. */
  readonly prefixLength?: number;
  /** Count all interfaces and subinterfaces as `0[0]`. */
  readonly mergeInterfaces?: boolean;
}

/** One family's packets as CounterTable samples. A key is a t2 tuple key, then its group's number. */
export interface TupleSamples {
  readonly keyBytes: number;
  readonly words: Uint32Array;
  count: number;
}

/** An interface and subinterface, with the packets that made no tuple. The owner resets the counts. */
export interface Group {
  readonly iface: number;
  readonly subinterface: number;
  nonIp: number;
  unknown: number;
}

function samples(keyBytes: number): TupleSamples {
  return { keyBytes, words: new Uint32Array(BATCH_CAPACITY * (keyBytes / 4 + 3)), count: 0 };
}

/** Turns a batch into five-tuples. Each `extract` writes over the last one's. */
export class TupleExtractor {
  readonly ipv4 = samples(16);
  readonly ipv6 = samples(40);
  readonly columns = new IpColumns();
  /** By group number. */
  readonly groups: Group[] = [];
  readonly #numbers: Map<number, number>[] = [];
  readonly #groupColumn = new Uint16Array(BATCH_CAPACITY);
  readonly #options: TupleOptions;
  readonly #decoder: IpDecoder;
  readonly #mask: number;

  constructor(options: TupleOptions = {}) {
    const { prefixLength = 32 } = options;
    this.#options = options;
    this.#decoder = new IpDecoder(options);
    // Keys hold bytes in network order, read here as little-endian words.
    const mask = Buffer.alloc(4);
    mask.writeUInt32BE(2 ** 32 - 2 ** (32 - prefixLength));
    this.#mask = mask.readInt32LE();
  }

  extract(batch: PacketBatch): void {
    this.#decoder.decode(batch, this.columns);
    this.#findGroups(batch);
    const tuples = this.#writeTuples(batch);
    if (tuples < batch.count) this.#countOthers(batch.count);
  }

  #findGroups({ count, iface }: PacketBatch): void {
    const { subinterface } = this.columns;
    const groups = this.#groupColumn;
    if (this.#options.mergeInterfaces) return void groups.fill(this.#groupOf(0, 0), 0, count);
    for (let from = 0; from < count;) {
      const group = this.#groupOf(iface[from], subinterface[from]);
      from = fillRun(groups, group, iface, subinterface, from, count);
    }
  }

  /** Makes no call, which lets the compiler keep the arrays in registers. Returns how many packets were IP. */
  #writeTuples({ count, view, seconds, nanos }: PacketBatch): number {
    const { kind, ipOffset, ipLength, protocol, portsOk, ports } = this.columns;
    const groups = this.#groupColumn;
    const words4 = this.ipv4.words;
    const words6 = this.ipv6.words;
    const mask = this.#mask | 0;
    let at4 = 0;
    let at6 = 0;
    for (let i = 0; i < count; i++) {
      const ip = ipOffset[i];
      const both = ports[i];
      const protocolAndSport = protocol[i] | (portsOk[i] << 8) | ((both >>> 8) & 0xff0000) | ((both << 8) & 0xff000000);
      const dportAndGroup = ((both >>> 8) & 0xff) | ((both & 0xff) << 8) | (groups[i] << 16);
      const length = ipLength[i];
      const second = seconds[i];
      const nano = nanos[i];
      if (kind[i] === PacketKind.IPV4) {
        words4[at4] = view.getInt32(ip + 12, true) & mask;
        words4[at4 + 1] = view.getInt32(ip + 16, true) & mask;
        words4[at4 + 2] = protocolAndSport;
        words4[at4 + 3] = dportAndGroup;
        words4[at4 + 4] = length;
        words4[at4 + 5] = second;
        words4[at4 + 6] = nano;
        at4 = at4 + 7;
      } else if (kind[i] === PacketKind.IPV6) {
        words6[at6] = view.getInt32(ip + 8, true);
        words6[at6 + 1] = view.getInt32(ip + 12, true);
        words6[at6 + 2] = view.getInt32(ip + 16, true);
        words6[at6 + 3] = view.getInt32(ip + 20, true);
        words6[at6 + 4] = view.getInt32(ip + 24, true);
        words6[at6 + 5] = view.getInt32(ip + 28, true);
        words6[at6 + 6] = view.getInt32(ip + 32, true);
        words6[at6 + 7] = view.getInt32(ip + 36, true);
        words6[at6 + 8] = protocolAndSport;
        words6[at6 + 9] = dportAndGroup;
        words6[at6 + 10] = length;
        words6[at6 + 11] = second;
        words6[at6 + 12] = nano;
        at6 += 13;
      }
    }
    this.ipv4.count = this.#options.family === 6 ? 0 : at4 / 7;
    this.ipv6.count = this.#options.family === 4 ? 0 : at6 / 13;
    return at4 / 7 + at6 / 13;
  }

  #countOthers(count: number): void {
    const { kind } = this.columns;
    for (let i = 0; i < count; i++) {
      if (kind[i] === PacketKind.NON_IP) this.groups[this.#groupColumn[i]].nonIp++;
      if (kind[i] === PacketKind.UNKNOWN) this.groups[this.#groupColumn[i]].unknown++;
    }
  }

  #groupOf(iface: number, subinterface: number): number {
    const numbers = (this.#numbers[iface] ??= new Map());
    const known = numbers.get(subinterface);
    if (known !== undefined) return known;
    if (this.groups.length === MAX_GROUPS) {
      throw new CoralError(
        'CORAL_LIMIT',
        `more than ${groupDigits(MAX_GROUPS)} subinterfaces; -m counts them all as one`,
      );
    }
    numbers.set(subinterface, this.groups.length);
    return this.groups.push({ iface, subinterface, nonIp: 0, unknown: 0 }) - 1;
  }
}

/** Gives `group` to the packets from `from` on that share its interface and subinterface, and returns the next. */
function fillRun(
  groups: Uint16Array,
  group: number,
  iface: Int32Array,
  sub: Int32Array,
  from: number,
  count: number,
): number {
  const firstIface = iface[from];
  const firstSub = sub[from];
  let i = from;
  while (i < count && iface[i] === firstIface && sub[i] === firstSub) groups[i++] = group;
  return i;
}
