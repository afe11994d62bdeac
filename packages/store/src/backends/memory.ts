import type { Backend, Sum, SumRow } from '../backend.ts';
import { BYTES_FIRST } from '../dimensions.ts';
import { intervalsOf } from '../summaries/heads.ts';
import { DAY, floorTo, groupByTime, holds, LEVELS, type Level, type Span } from '../levels.ts';
import { addEntries } from '../summaries/roll-up.ts';
import type { Settings } from '../settings.ts';
import type { MonitorState } from '../state.ts';
import { WIDTH, type Entries, type StoredSummary } from '../summaries/summary.ts';

function only(wanted: ReadonlySet<string>, { keys, values }: Entries): Entries {
  const rows: number[] = [];
  for (let row = 0; row < keys.length; row++) if (wanted.has(keys[row])) rows.push(row);
  const kept = new Float64Array(rows.length * WIDTH);
  for (let at = 0; at < kept.length; at++) kept[at] = values[rows[(at / WIDTH) | 0] * WIDTH + (at % WIDTH)];
  return { keys: rows.map((row) => keys[row]), values: kept };
}

/** What a row says of the summaries, or other rows, that were added to make it. */
function spanOf(all: readonly (StoredSummary | SumRow)[]): Pick<SumRow, 'duration' | 'intervals' | 'begins' | 'ends'> {
  return {
    duration: all.reduce((sum, { duration }) => sum + duration, 0),
    intervals: intervalsOf(all),
    begins: all.reduce((least, { begins }) => Math.min(least, begins), Infinity),
    ends: all.reduce((most, { ends }) => Math.max(most, ends), 0),
  };
}

/** The numbers of the rows that a query keeps. */
function greatestRows({ keys, values }: Entries, greatest: Sum['greatest']): number[] {
  const rows = keys.map((_, row) => row);
  if (!greatest) return rows;
  const at = BYTES_FIRST.indexOf(greatest.by);
  rows.sort((a, b) => values[b * WIDTH + at] - values[a * WIDTH + at] || (keys[a] < keys[b] ? -1 : 1));
  return rows.slice(0, greatest.limit);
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
type Shelf = Map<number, Map<number, StoredSummary>>;

/** For a report that ends with its process. It needs no DuckDB. */
export class MemoryBackend implements Backend {
  readonly #states = new Map<string, MonitorState>();
  readonly #shelves = new Map<string, Shelf[]>();
  #settings: Settings | undefined;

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

  async read(monitor: string, spans: readonly Span[]): Promise<StoredSummary[]> {
    return this.#within(monitor, spans);
  }

  async write(monitor: string, level: Level, summaries: readonly StoredSummary[]): Promise<void> {
    const shelves = this.#shelves.get(monitor) ?? LEVELS.map((): Shelf => new Map());
    this.#shelves.set(monitor, shelves);
    for (const summary of summaries) {
      const day = floorTo(summary.time, DAY);
      shelves[level].set(day, (shelves[level].get(day) ?? new Map<number, StoredSummary>()).set(summary.time, summary));
    }
  }

  async expire({ name, horizons }: MonitorState): Promise<void> {
    this.#shelves.get(name)?.forEach((shelf, level) => {
      for (const day of shelf.keys()) if (day < horizons[level]) shelf.delete(day);
    });
  }

  async sum({ monitor, spans, part, keys: chosen, step, apart = [], greatest }: Sum): Promise<SumRow[]> {
    const names = monitor === undefined ? [...this.#shelves.keys()] : [monitor];
    const isApart = (name: string): boolean => apart === 'all' || apart.includes(name);
    const groups: [string, string[]][] = names.filter(isApart).map((name) => [name, [name]]);
    groups.push(['', names.filter((name) => !isApart(name))]);
    const wanted = chosen && new Set(chosen);
    return groups.flatMap(([label, members]) => {
      const all = members.flatMap((name) => this.#within(name, spans));
      return [...groupByTime(all, step ?? Infinity)].flatMap(([time, summaries]) => {
        const sums = addEntries(summaries.map(({ parts }) => (wanted ? only(wanted, parts[part]) : parts[part])));
        const { duration, intervals, begins, ends } = spanOf(summaries);
        return greatestRows(sums, greatest).map((row) => {
          const values = sums.values.subarray(row * WIDTH, (row + 1) * WIDTH);
          return { monitor: label, time, key: sums.keys[row], values, duration, intervals, begins, ends };
        });
      });
    });
  }

  async close(): Promise<void> {
    this.#shelves.clear();
    this.#states.clear();
  }

  #within(monitor: string, spans: readonly Span[]): StoredSummary[] {
    const found: StoredSummary[] = [];
    for (const span of spans) {
      const { level, from, to, endsAfter = -1 } = span;
      for (const [day, summaries] of this.#shelves.get(monitor)?.[level] ?? []) {
        if (day >= to || day + DAY <= from) continue;
        for (const it of summaries.values()) if (holds(span, it.time) && it.ends > endsAfter) found.push(it);
      }
    }
    return found;
  }
}
