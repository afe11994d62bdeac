import { CoralError, makeTime } from '@coral/base';
import { isOutOfMemory, groupDigits } from '@coral/base/internal';
import type { PacketBatch } from '@coral/proto';
import { readDirectly, type CaptureEvent } from '@coral/proto/internal';
import { familyNames, intervalOf, TupleExtractor, type FamilyName, type TupleOptions } from '@coral/flow/internal';
import type { Implementation, SketchCore, SketchReport } from '@coral/native/internal';
import { formatId, type FamilyTotals, type Interval, type Table } from '@coral/table';
import { GroupSplitter, Tally, type Samples } from './groups.ts';
import type { Seeded } from './random.ts';
import { Rounds } from './rounds.ts';

export type Events = AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>;

export interface EstimateOptions extends TupleOptions, Seeded {
  /** Given lines about each ID's tables at the end of each interval. */
  readonly onStatistics?: (line: string) => void;
  readonly implementation?: Implementation;
}

/** One family's part of an ID's section. */
export interface FamilyReport {
  readonly flows: number;
  readonly tables: Table[];
  readonly statistics: string[];
}

export interface Method {
  createCore(): SketchCore;
  /** May put into the samples what they lack: before they are tallied, or after, when their times are spare. */
  annotate?(batch: PacketBatch, tuples: TupleExtractor): void;
  prepare?(samples: Samples): void;
  report(family: FamilyName, totals: Tally, tableOf: (table: number) => SketchReport): FamilyReport;
}

export function describeRate(rate: number): string {
  if (rate === 0) return 'none';
  return `1 in ${1 / rate < 1000 ? Number((1 / rate).toFixed(3)) : groupDigits(Math.round(1 / rate))}`;
}

/** Estimates each interface and subinterface by itself. The totals of packets and bytes are exact. */
export async function* runEstimator(
  events: Events,
  options: EstimateOptions,
  method: Method,
): AsyncGenerator<Interval> {
  try {
    yield* intervals(events, options, method);
  } catch (cause) {
    if (!isOutOfMemory(cause)) throw cause;
    throw new CoralError('CORAL_LIMIT', 'out of memory; -A bounds the tables, and -m makes one set of them', { cause });
  }
}

async function* intervals(events: Events, options: EstimateOptions, method: Method): AsyncGenerator<Interval> {
  const core = method.createCore();
  const tuples = new TupleExtractor(options);
  const splitter = new GroupSplitter();
  const families = familyNames(options.family);
  let tallies: Record<FamilyName, Tally>[] = [];
  const talliesOf = (group: number): Record<FamilyName, Tally> =>
    (tallies[group] ??= { ipv4: new Tally(), ipv6: new Tally() });

  const rounds = new Rounds(core);
  const count = (batch: PacketBatch): void => {
    tuples.extract(batch);
    method.annotate?.(batch, tuples);
    for (const family of families) {
      splitter.split(tuples[family], tuples.groups.length, (group, samples) => {
        talliesOf(group)[family].add(samples);
        method.prepare?.(samples);
        rounds.add(group, samples);
      });
    }
  };

  readDirectly(events, (batch) => (rounds.cut(batch, count), true));
  for await (const event of events) {
    if (event.type === 'packets' && event.countsAt !== undefined) event.batch.restamp(event.countsAt);
    if (event.type === 'packets') rounds.cut(event.batch, count);
    if (event.type !== 'end') continue;
    rounds.end();
    const statistics: Set<string>[] = [];
    const interval = intervalOf(event, families, tuples.groups, (group, needed) => {
      if (!needed && !tallies[group]) return undefined;
      const tally = talliesOf(group);
      const reports = families.map((family) =>
        method.report(family, tally[family], (table) => core.report(group, tuples[family].keyBytes, table)),
      );
      const totals = families.map((family, n) => [family, totalsOf(tally[family], reports[n].flows)] as const);
      statistics.push(new Set(reports.flatMap((report) => report.statistics)));
      return { ...Object.fromEntries(totals), tables: reports.flatMap(({ tables }) => tables) };
    });
    core.clear();
    tallies = [];
    statistics.forEach((lines, n) => {
      for (const line of lines) options.onStatistics?.(`${formatId(interval.sections[n].id)} ${line}`);
    });
    yield interval;
  }
}

function totalsOf({ packets, bytes, first, latest }: Tally, flows: number): FamilyTotals {
  return { packets, bytes, flows, first: packets > 0 ? makeTime(...first) : 0n, latest: makeTime(...latest) };
}
