import { groupDigits, makeTime } from '@coral/base';
import type { CaptureEvent } from '@coral/capture';
import { familyNames, intervalOf, TupleExtractor, type FamilyName, type TupleOptions } from '@coral/flow';
import type { PacketBatch } from '@coral/proto';
import { formatId, type FamilyTotals, type Interval, type Table } from '@coral/t2';
import { GroupSplitter, Tally, type Samples } from './groups.ts';
import type { Seeded } from './random.ts';

export interface EstimateOptions extends TupleOptions, Seeded {
  /** Given lines about each ID's tables at the end of each interval. */
  readonly onStatistics?: (line: string) => void;
}

/** What estimates the traffic of one interface and subinterface. */
export interface IdEstimator {
  add(family: FamilyName, samples: Samples): void;
  /** The family's flows in this interval, and its tables. The totals of packets and bytes are exact. */
  report(family: FamilyName, totals: Tally): { flows: number; tables: Table[] };
  statistics(): string[];
  clear(): void;
}

export interface Method {
  create(): IdEstimator;
  /** May add to the samples what they lack. */
  annotate?(batch: PacketBatch, tuples: TupleExtractor): void;
  endInterval?(): void;
}

export function describeRate(rate: number): string {
  return rate > 0
    ? `1 in ${1 / rate < 1000 ? Number((1 / rate).toFixed(3)) : groupDigits(Math.round(1 / rate))}`
    : 'none';
}

/** Gives each ID an estimator of its own, and makes an interval of their reports. */
export async function* runEstimators(
  events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
  options: EstimateOptions,
  method: Method,
): AsyncGenerator<Interval> {
  const tuples = new TupleExtractor(options);
  const splitter = new GroupSplitter();
  const families = familyNames(options.family);
  const ids: { estimator: IdEstimator; ipv4: Tally; ipv6: Tally }[] = [];
  const idOf = (group: number): (typeof ids)[number] =>
    (ids[group] ??= { estimator: method.create(), ipv4: new Tally(), ipv6: new Tally() });

  for await (const event of events) {
    if (event.type === 'packets') {
      tuples.extract(event.batch);
      method.annotate?.(event.batch, tuples);
      for (const family of families) {
        splitter.split(tuples[family], (group, samples) => {
          idOf(group)[family].add(samples);
          idOf(group).estimator.add(family, samples);
        });
      }
    }
    if (event.type !== 'end') continue;
    const statistics: string[][] = [];
    const interval = intervalOf(event, families, tuples.groups, (group, needed) => {
      const id = idOf(group);
      if (!needed && id.ipv4.packets + id.ipv6.packets === 0) return undefined;
      const reports = families.map((family) => id.estimator.report(family, id[family]));
      const totals = families.map((family, n) => [family, totalsOf(id[family], reports[n].flows)] as const);
      if (options.onStatistics) statistics.push(id.estimator.statistics());
      id.estimator.clear();
      [id.ipv4, id.ipv6] = [new Tally(), new Tally()];
      return { ...Object.fromEntries(totals), tables: reports.flatMap(({ tables }) => tables) };
    });
    method.endInterval?.();
    statistics.forEach((lines, n) => {
      for (const line of lines) options.onStatistics?.(`${formatId(interval.sections[n].id)} ${line}`);
    });
    yield interval;
  }
}

function totalsOf({ packets, bytes, first, latest }: Tally, flows: number): FamilyTotals {
  return { packets, bytes, flows, first: packets > 0 ? makeTime(...first) : 0n, latest: makeTime(...latest) };
}
