import type { Backend, Sum, SumRow } from '../backend.ts';
import { BYTES_FIRST } from '../dimensions.ts';
import type { ExportersRecord } from '../backend.ts';
import type { ParquetShelves } from '../flows/parquet/open-shelves.ts';
import { intervalsOf } from '../summaries/heads.ts';
import { DAY, floorTo, groupByTime, holds, LEVELS, type Level, type Span } from '../levels.ts';
import { addEntries } from '../summaries/roll-up.ts';
import type { Settings } from '../settings.ts';
import type { MonitorState } from '../state.ts';
import { WHOLE, WIDTH, type Entries, type StoredSummary } from '../summaries/summary.ts';

/** It holds at least the wanted keys, after the whole. Most steps have one summary, which needs no adding. */
function sumOf(all: readonly Entries[], wanted: ReadonlySet<string> | undefined): Entries {
  return all.length === 1 && all[0].keys[0] === WHOLE ? all[0] : addEntries(all, wanted);
}

/** What a row says of the summaries, or other rows, that were added to make it. */
function spanOf(all: readonly (StoredSummary | SumRow)[]): Pick<SumRow, 'duration' | 'intervals' | 'begins' | 'ends'> {
  let duration = 0;
  let begins = Infinity;
  let ends = 0;
  for (const it of all) {
    duration += it.duration;
    begins = Math.min(begins, it.begins);
    ends = Math.max(ends, it.ends);
  }
  return { duration, intervals: intervalsOf(all), begins, ends };
}

/** The numbers of the rows that a query keeps. */
function greatestRows({ keys, values }: Entries, greatest: Sum['greatest'], wanted?: ReadonlySet<string>): number[] {
  const rows: number[] = [];
  for (let row = 0; row < keys.length; row++) if (!wanted || row === 0 || wanted.has(keys[row])) rows.push(row);
  if (!greatest) return rows;
  const at = BYTES_FIRST.indexOf(greatest.by);
  rows.sort((a, b) => values[b * WIDTH + at] - values[a * WIDTH + at] || (keys[a] < keys[b] ? -1 : 1));
  return rows.slice(0, greatest.limit);
}

type Step = Pick<SumRow, 'monitor' | 'time'> & Pick<Sum, 'part' | 'greatest'> & { wanted?: ReadonlySet<string> };

function addRows(rows: SumRow[], step: Step, summaries: readonly StoredSummary[]): void {
  const { monitor, time, part, wanted, greatest } = step;
  const entries: Entries[] = [];
  for (const { parts } of summaries) entries.push(parts[part]);
  const sums = sumOf(entries, wanted);
  const { duration, intervals, begins, ends } = spanOf(summaries);
  for (const row of greatestRows(sums, greatest, wanted)) {
    const values = sums.values.subarray(row * WIDTH, (row + 1) * WIDTH);
    rows.push({ monitor, time, key: sums.keys[row], values, duration, intervals, begins, ends });
  }
}

/** The answers of two back ends to one query, as one. */
export function combineRows(rows: readonly SumRow[], greatest: Sum['greatest']): SumRow[] {
  const groups = new Map<string, SumRow[]>();
  for (const row of rows) {
    const name = `${row.time}\n${row.monitor}\n${row.key}`;
    groups.set(name, [...(groups.get(name) ?? []), row]);
  }
  const combined = [...groups.values()].map((group) => {
    const values = Array.from(group[0].values, (_, at) => group.reduce((sum, row) => sum + row.values[at], 0));
    return { ...group[0], ...spanOf(group), values };
  });
  const values = Float64Array.from(combined.flatMap((row) => row.values));
  return greatestRows({ keys: combined.map(({ key }) => key), values }, greatest).map((row) => combined[row]);
}

/** One level of one monitor, by day and then by time. */
type Days = Map<number, Map<number, StoredSummary>>;

/** For a report that ends with its process. Without shelves it needs no DuckDB. */
export class MemoryBackend implements Backend {
  readonly shelves: ParquetShelves | undefined;
  readonly #states = new Map<string, MonitorState>();
  readonly #exporters = new Map<string, ExportersRecord>();
  readonly #summaries = new Map<string, Days[]>();
  #settings: Settings | undefined;

  constructor(shelves?: ParquetShelves) {
    this.shelves = shelves;
  }

  async settings(): Promise<{ settings?: Settings }> {
    return { settings: this.#settings };
  }

  async saveSettings(settings: Settings): Promise<void> {
    this.#settings = settings;
  }

  async states(monitor?: string): Promise<MonitorState[]> {
    return [...this.#states.values()].filter(({ name }) => name === (monitor ?? name));
  }

  async saveState(state: MonitorState): Promise<void> {
    this.#states.set(state.name, state);
  }

  async exporters(only?: string): Promise<ExportersRecord[]> {
    return [...this.#exporters.values()].filter(({ monitor }) => monitor === (only ?? monitor));
  }

  async saveExporters(record: ExportersRecord): Promise<void> {
    this.#exporters.set(record.monitor, record);
  }

  async read(monitor: string, spans: readonly Span[]): Promise<StoredSummary[]> {
    return this.#within(monitor, spans);
  }

  async write(monitor: string, level: Level, summaries: readonly StoredSummary[]): Promise<void> {
    const levels = this.#summaries.get(monitor) ?? LEVELS.map((): Days => new Map());
    this.#summaries.set(monitor, levels);
    for (const summary of summaries) {
      const day = floorTo(summary.time, DAY);
      levels[level].set(day, (levels[level].get(day) ?? new Map<number, StoredSummary>()).set(summary.time, summary));
    }
  }

  async expire({ name, horizons }: MonitorState): Promise<void> {
    this.#summaries.get(name)?.forEach((days, level) => {
      for (const day of days.keys()) if (day < horizons[level]) days.delete(day);
    });
  }

  async sum({ monitor, spans, part, keys: chosen, step, apart = [], greatest }: Sum): Promise<SumRow[]> {
    const names = monitor === undefined ? [...this.#summaries.keys()] : [monitor];
    const isApart = (name: string): boolean => apart === 'all' || apart.includes(name);
    const groups: [string, string[]][] = names.filter(isApart).map((name) => [name, [name]]);
    groups.push(['', names.filter((name) => !isApart(name))]);
    const wanted = chosen && new Set(chosen);
    const rows: SumRow[] = [];
    for (const [label, members] of groups) {
      const all = members.flatMap((name) => this.#within(name, spans));
      for (const [time, summaries] of groupByTime(all, step ?? Infinity)) {
        addRows(rows, { monitor: label, time, part, wanted, greatest }, summaries);
      }
    }
    return rows;
  }

  async close(): Promise<void> {
    await this.shelves?.close();
    this.#summaries.clear();
    this.#states.clear();
    this.#exporters.clear();
  }

  #within(monitor: string, spans: readonly Span[]): StoredSummary[] {
    const found: StoredSummary[] = [];
    for (const span of spans) {
      const { level, from, to, endsAfter = -1 } = span;
      for (const [day, summaries] of this.#summaries.get(monitor)?.[level] ?? []) {
        if (day >= to || day + DAY <= from) continue;
        for (const it of summaries.values()) if (holds(span, it.time) && it.ends > endsAfter) found.push(it);
      }
    }
    return found;
  }
}
