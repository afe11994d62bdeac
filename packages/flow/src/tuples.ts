import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { MAX_GROUPS } from '@coral/native/internal';
import { IpColumns, IpDecoder, PacketKind, type IpDecoderOptions, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import type { FieldGroup } from '@coral/table';
import { ColumnPlan, USUAL_WORDS } from './column-plan.ts';
import { tupleWriter, type TupleWriter } from './tuple-writer.ts';

export interface TupleOptions extends IpDecoderOptions {
  /** Count one family only. */
  readonly family?: 4 | 6;
  /** Keep only this many bits of each IPv4 address. */
  readonly prefixLength?: number;
  /** Count all interfaces and subinterfaces as `0[0]`. */
  readonly mergeInterfaces?: boolean;
  /**
   * The groups of optional columns to measure. Those of `lookups` come from `addLookups` of `@coral/table`, and
   * those of `names` from the option `names`.
   */
  readonly with?: readonly FieldGroup[];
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

function samples(keyBytes: number, extraWords: number): TupleSamples {
  return { keyBytes, words: new Uint32Array(BATCH_CAPACITY * (keyBytes / 4 + USUAL_WORDS + extraWords)), count: 0 };
}

/** Turns a batch into five-tuples. Each `extract` writes over the last one's. */
export class TupleExtractor {
  readonly plan: ColumnPlan;
  readonly ipv4: TupleSamples;
  readonly ipv6: TupleSamples;
  readonly columns = new IpColumns();
  /** By group number. */
  readonly groups: Group[] = [];
  readonly #numbers: Map<number, number>[] = [];
  readonly #groupColumn = new Uint16Array(BATCH_CAPACITY);
  readonly #options: TupleOptions;
  readonly #decoder: IpDecoder;
  readonly #readWords: readonly ((batch: PacketBatch) => void)[];
  readonly #extras: readonly Int32Array[];
  readonly #writeTuples: TupleWriter;

  constructor(options: TupleOptions = {}) {
    this.#options = options;
    this.#decoder = new IpDecoder(options);
    this.plan = new ColumnPlan(options.with);
    const { readers } = this.plan;
    this.ipv4 = samples(16, readers.length);
    this.ipv6 = samples(40, readers.length);
    const extras = (this.#extras = readers.map(() => new Int32Array(BATCH_CAPACITY)));
    this.#readWords = readers.map((reader, n) => reader(this.columns, extras[n]));
    this.#writeTuples = tupleWriter(
      this.columns,
      this.#groupColumn,
      this.ipv4.words,
      this.ipv6.words,
      options.prefixLength,
      extras,
    );
  }

  extract(batch: PacketBatch): void {
    this.#decoder.decode(batch, this.columns);
    this.#findGroups(batch);
    for (const readWords of this.#readWords) readWords(batch);
    const [ipv4, ipv6] = this.#writeTuples(batch);
    this.ipv4.count = this.#options.family === 6 ? 0 : ipv4;
    this.ipv6.count = this.#options.family === 4 ? 0 : ipv6;
    if (ipv4 + ipv6 < batch.count) this.#countOthers(batch.count);
  }

  /** The words that the plan's readers add to each packet's sample, for a caller that has the rest from elsewhere. */
  readExtras(batch: PacketBatch): readonly Int32Array[] {
    if (this.#extras.length > 0) this.#decoder.decode(batch, this.columns);
    for (const readWords of this.#readWords) readWords(batch);
    return this.#extras;
  }

  /** Counts a packet that made no tuple. */
  countOther(kind: PacketKind, group: number): void {
    this.groups[group][kind === PacketKind.NON_IP ? 'nonIp' : 'unknown']++;
  }

  #findGroups({ count, iface }: PacketBatch): void {
    const { subinterface } = this.columns;
    const groups = this.#groupColumn;
    if (this.#options.mergeInterfaces) return void groups.fill(this.groupOf(0, 0), 0, count);
    for (let from = 0; from < count;) {
      const group = this.groupOf(iface[from], subinterface[from]);
      const to = endOfRun(iface, subinterface, from, count);
      if (to - from > 16) groups.fill(group, from, to);
      else while (from < to) groups[from++] = group;
      from = to;
    }
  }

  #countOthers(count: number): void {
    const { kind } = this.columns;
    for (let i = 0; i < count; i++) if (kind[i] < PacketKind.IPV4) this.countOther(kind[i], this.#groupColumn[i]);
  }

  /** A group's number, which it is given when it is first asked for. */
  groupOf(iface: number, subinterface: number): number {
    if (this.#options.mergeInterfaces) iface = subinterface = 0;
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

/** The first packet after `from` that is of another interface or subinterface. */
function endOfRun(iface: Int32Array, sub: Int32Array, from: number, count: number): number {
  if (from === 0 && isConstant(iface, count) && isConstant(sub, count)) return count;
  let i = from + 1;
  while (i < count && iface[i] === iface[from] && sub[i] === sub[from]) i++;
  return i;
}

/** By memcmp against itself one place on, which is many times as quick as a loop. */
function isConstant({ buffer, byteOffset }: Int32Array, count: number): boolean {
  const shifted = (places: number): Uint8Array => new Uint8Array(buffer, byteOffset + 4 * places, 4 * (count - 1));
  return Buffer.compare(shifted(0), shifted(1)) === 0;
}
