import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { formatId, type Interval, type LookupLoaders, type Lookups, type Section, type TableId } from '@coral/table';
import { NOTHING, plus, type Counts } from '../dimensions.ts';
import { checkMonitorName } from '../monitor-name.ts';
import { partsFrom, WHOLE, type Summary } from './summary.ts';
import { entriesOf, topEntries, trafficOf } from './table-entries.ts';
import { identityOf } from './identity.ts';
import { checkTop } from '../top.ts';

/** Which monitor each interface and subinterface belongs to. Several may share one. */
export interface MonitorMap {
  /** Each gets a summary of every interval, so that its rates fall to zero when it is idle. */
  readonly monitors: readonly string[];
  monitorOf(id: TableId): string | undefined;
}

export interface SummaryOptions {
  /** A name takes all the traffic. */
  readonly monitor: string | MonitorMap;
  /** Without one, its dimensions have no entries. */
  readonly lookups?: Partial<LookupLoaders>;
  /** How many keys to keep by each counter. The default is the store's setting, or where there is no store 50. */
  readonly top?: number;
}

const IDLE_PARTS = partsFrom((part) =>
  entriesOf((part === 'total' ? [WHOLE, 'ipv6', 'dropped'] : [WHOLE]).map((key) => [key, NOTHING])),
);

/** Makes summaries of one stream's intervals, in which each packet must stand once: see `countedOnce` of @coral/table. */
export class Summarizer {
  readonly #log: Log;
  readonly #warned = new Set<string>();
  #last: { time: number; ends: number } | undefined;

  constructor(log = silentLog) {
    this.#log = log;
  }

  /** One for each monitor. */
  async summarize(interval: Interval, { monitor, lookups: loaders = {}, top }: SummaryOptions): Promise<Summary[]> {
    const map = typeof monitor === 'string' ? { monitors: [monitor], monitorOf: () => monitor } : monitor;
    const lookups: Lookups = {
      asFinder: await loaders.asFinder?.(),
      countries: await loaders.countries?.(),
      appPorts: await loaders.appPorts?.(),
    };
    // The flows that outlive the input are stored just after the last interval's beginning, and so in its step.
    const follows = interval.pseudo ? this.#last : undefined;
    const time = follows ? follows.time + 1 : Number(interval.begin / 1000n);
    const duration = interval.pseudo ? 0 : Number(interval.duration / 1000n);
    const ends = interval.pseudo
      ? Math.max(time, follows?.ends ?? 0)
      : Number((interval.begin + interval.duration) / 1000n);
    this.#last = { time, ends };
    const onUnknownFlows = (): void => this.#warn('flow counts that overflowed are stored as 0');

    return [...this.#sectionsByMonitor(interval, map)].map(([name, sections], n) => {
      const traffic = sections.flatMap((section) => trafficOf(section, lookups, onUnknownFlows));
      const head = { monitor: checkMonitorName(name), time, duration, ends, intervals: 1 };
      // Drops belong to the capture, and must count once when monitors are added up.
      const dropped = n === 0 ? interval.droppedPackets : 0;
      if (traffic.length === 0 && dropped === 0) return { ...head, parts: IDLE_PARTS, repeats: interval.repeats };

      const sum = (some: typeof traffic): Counts => some.map(({ total }) => total).reduce(plus, NOTHING);
      const total = entriesOf([
        [WHOLE, sum(traffic)],
        ['ipv6', sum(traffic.filter(({ isIpv6 }) => isIpv6))],
        ['dropped', { ...NOTHING, packets: dropped }],
      ]);
      const parts = partsFrom((part) => (part === 'total' ? total : topEntries(traffic, part, checkTop(top))));
      return { ...head, parts, pieces: [identityOf(time, duration, sections)] };
    });
  }

  #sectionsByMonitor({ sections, pseudo }: Interval, map: MonitorMap): Map<string, Section[]> {
    const groups = new Map<string, Section[]>((pseudo ? [] : map.monitors).map((name) => [name, []]));
    for (const section of sections) {
      const name = map.monitorOf(section.id);
      if (name === undefined) this.#warn(`${formatId(section.id)} belongs to no monitor, so its traffic is left out`);
      else groups.set(name, [...(groups.get(name) ?? []), section]);
    }
    return groups;
  }

  #warn(message: string): void {
    if (!this.#warned.has(message)) this.#log.warn(message);
    this.#warned.add(message);
  }
}
