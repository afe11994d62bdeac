import { formatIpv4, formatIpv6 } from '@coral/base/internal';
import { TupleExtractor, type TupleSamples } from '@coral/flow/internal';
import { CounterTable, type CounterStatistics } from '@coral/native/internal';
import { formatSubinterface, type PacketBatch } from '@coral/proto';
import type { TableId } from '@coral/table';
import type { Counter } from './counter.ts';
import type { Amount } from './sums.ts';

export interface MatrixRow extends Amount {
  readonly id: TableId;
  readonly src: string;
  readonly dst: string;
}

/** The options of a `MatrixCounter`. */
export interface MatrixOptions {
  /** Keep this many bits of IPv4 addresses, and four times as many of IPv6 ones. */
  readonly prefixLength?: number;
  /** Count all interfaces and subinterfaces as `0[0]`. */
  readonly mergeInterfaces?: boolean;
  /** Given the size of each hash table just before it is emptied. */
  readonly onStatistics?: (family: string, statistics: CounterStatistics) => void;
}

/** The traffic of a `MatrixCounter`: its totals, and its pairs of source and destination. */
export interface Matrix extends Amount {
  /** By ID, IPv4 before IPv6, and then in the order first seen. It may be read more than once. */
  readonly pairs: Iterable<MatrixRow>;
}

interface Family {
  readonly name: string;
  readonly samples: TupleSamples;
  readonly table: CounterTable;
  /** What stays of each word of a tuple's key. */
  readonly mask: Uint32Array;
  readonly format: (key: Uint8Array, at: number) => string;
}

function family(samples: TupleSamples, prefixLength: number): Family {
  const { keyBytes } = samples;
  const size = keyBytes / 2 - 4;
  const bits = (prefixLength * size) / 4;
  const mask = new Uint8Array(keyBytes).fill(0xff, keyBytes - 2);
  for (let at = 0; at < size; at++) mask[at] = mask[size + at] = 0xff00 >> Math.max(0, Math.min(8, bits - 8 * at));
  const [name, format] = size === 4 ? ['ipv4', formatIpv4] : ['ipv6', formatIpv6];
  return { name, samples, table: new CounterTable({ keyBytes }), mask: new Uint32Array(mask.buffer), format };
}

/** Traffic from each address or network to each other. */
export class MatrixCounter implements Counter<Matrix> {
  readonly #options: MatrixOptions;
  readonly #tuples: TupleExtractor;
  readonly #families: Family[];

  constructor(options: MatrixOptions = {}) {
    this.#options = options;
    this.#tuples = new TupleExtractor({ mergeInterfaces: options.mergeInterfaces });
    this.#families = [this.#tuples.ipv4, this.#tuples.ipv6].map((samples) =>
      family(samples, options.prefixLength ?? 32),
    );
  }

  add(batch: PacketBatch): void {
    this.#tuples.extract(batch);
    for (const { samples, table, mask } of this.#families) {
      const { words, count } = samples;
      const stride = mask.length + 3;
      for (let word = 0; word < mask.length; word++) {
        for (let at = word; at < count * stride; at += stride) words[at] &= mask[word];
      }
      table.add(words, count);
    }
  }

  take(): Matrix[] {
    const families = this.#families;
    for (const { name, table } of families) this.#options.onStatistics?.(name, table.statistics());
    const periods = families.map(({ table }) => table.endPeriod({ now: 0n, expireAll: true }));
    const groups = [...this.#tuples.groups.entries()];
    groups.sort(([, a], [, b]) => a.iface - b.iface || a.subinterface - b.subinterface);

    function* pairs(): Generator<MatrixRow> {
      for (const [number, { iface, subinterface }] of groups) {
        const id = { iface, subinterface: formatSubinterface(subinterface) };
        for (const [n, { format, samples }] of families.entries()) {
          const rows = periods[n][number]?.expired;
          for (let row = 0, at = 0; rows && row < rows.count; row++, at += rows.keyStride) {
            const [src, dst] = [format(rows.keys, at), format(rows.keys, at + samples.keyBytes / 2 - 4)];
            yield { id, src, dst, packets: rows.packets[row], bytes: rows.bytes[row] };
          }
        }
      }
    }
    const sum = (key: keyof Amount): number =>
      periods.flat().reduce((total, report) => total + (report?.[key] ?? 0), 0);
    return [{ packets: sum('packets'), bytes: sum('bytes'), pairs: { [Symbol.iterator]: pairs } }];
  }

  close(): void {
    for (const { table } of this.#families) table.close();
  }
}
