import { makeTime, type Time } from '@coral/base';
import { TupleExtractor } from '@coral/flow/internal';
import type { PacketBatch } from '@coral/proto';
import { extremesOf } from '@coral/proto/internal';
import type { Counter } from './counter.ts';
import { FamilySummarizer, type FamilySummary, type SummaryOptions } from './family-summary.ts';

/** The row of a `SummaryCounter`. */
export interface Summary {
  /** All packets, IP or not. */
  readonly packets: number;
  /** The least and the greatest time; absent with no packets. */
  readonly first: Time | undefined;
  readonly last: Time | undefined;
  readonly unknown: number;
  readonly nonIp: number;
  readonly ipv4: FamilySummary;
  readonly ipv6: FamilySummary;
}

/** Totals, and how many distinct flows, addresses and ports there are, over all interfaces together. */
export class SummaryCounter implements Counter<Summary> {
  readonly decodesIp = true;
  readonly #tuples = new TupleExtractor({ mergeInterfaces: true });
  readonly #families: FamilySummarizer[];
  #packets = 0;
  #first: Time | undefined;
  #last: Time | undefined;

  constructor(options: SummaryOptions = {}) {
    this.#families = [this.#tuples.ipv4, this.#tuples.ipv6].map((samples) => new FamilySummarizer(samples, options));
  }

  add(batch: PacketBatch): void {
    if (batch.count === 0) return;
    this.#tuples.extract(batch);
    for (const family of this.#families) family.add();
    this.#packets += batch.count;
    this.#noteTimes(batch);
  }

  /** What has been counted so far. */
  get summary(): Summary {
    const { unknown = 0, nonIp = 0 } = this.#tuples.groups[0] ?? {};
    const [ipv4, ipv6] = this.#families.map(({ summary }) => summary);
    return { packets: this.#packets, first: this.#first, last: this.#last, unknown, nonIp, ipv4, ipv6 };
  }

  take(): Summary[] {
    const { summary } = this;
    for (const family of this.#families) family.clear();
    for (const group of this.#tuples.groups) group.nonIp = group.unknown = 0;
    this.#packets = 0;
    this.#first = this.#last = undefined;
    return [summary];
  }

  close(): void {
    for (const family of this.#families) family.close();
  }

  #noteTimes(batch: PacketBatch): void {
    const [first, last] = extremesOf(batch).map((row) => makeTime(batch.seconds[row], batch.nanos[row]));
    if (this.#first === undefined || first < this.#first) this.#first = first;
    if (this.#last === undefined || last > this.#last) this.#last = last;
  }
}

/** A running summary after every `step` packets, and one more at the end for any packets left. */
export async function* runningSummaries(
  batches: AsyncIterable<PacketBatch>,
  step: number,
  options?: SummaryOptions,
): AsyncGenerator<Summary> {
  const counter = new SummaryCounter(options);
  let due = step;
  try {
    for await (const batch of batches) {
      for (let from = 0; from < batch.count;) {
        const taken = Math.min(due, batch.count - from);
        counter.add(batch.slice(from, (from += taken)));
        if ((due -= taken) > 0) continue;
        due = step;
        yield counter.summary;
      }
    }
  } catch (error) {
    if (due < step) yield counter.summary;
    throw error;
  } finally {
    counter.close();
  }
  if (due < step) yield counter.summary;
}
