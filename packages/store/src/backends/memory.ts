import type { Backend, MonitorState, Sum, SumRow } from '../backend.ts';
import { COUNTERS } from '../dimensions.ts';
import { groupByTime, LEVELS, type Level, type Span } from '../levels.ts';
import { addEntries } from '../roll-up.ts';
import { WIDTH, type Entries, type Summary } from '../summary.ts';

function only(wanted: ReadonlySet<string>, { keys, values }: Entries): Entries {
  const rows: number[] = [];
  for (let row = 0; row < keys.length; row++) if (wanted.has(keys[row])) rows.push(row);
  const kept = new Float64Array(rows.length * WIDTH);
  for (let at = 0; at < kept.length; at++) kept[at] = values[rows[(at / WIDTH) | 0] * WIDTH + (at % WIDTH)];
  return { keys: rows.map((row) => keys[row]), values: kept };
}

/** For a report that ends with its process. It needs no DuckDB. */
export class MemoryBackend implements Backend {
  readonly #states = new Map<string, MonitorState>();
  /** By monitor, level and time. */
  readonly #summaries = new Map<string, Map<number, Summary>[]>();

  async states(monitor?: string): Promise<MonitorState[]> {
    return [...this.#states.values()].filter(({ name }) => name === (monitor ?? name));
  }

  async saveState(state: MonitorState): Promise<void> {
    this.#states.set(state.name, state);
  }

  async read(monitor: string, span: Span): Promise<Summary[]> {
    return this.#within(monitor, span);
  }

  async write(monitor: string, level: Level, summaries: readonly Summary[]): Promise<void> {
    const levels = this.#summaries.get(monitor) ?? LEVELS.map(() => new Map<number, Summary>());
    this.#summaries.set(monitor, levels);
    for (const summary of summaries) levels[level].set(summary.time, summary);
  }

  async expire({ name, horizons }: MonitorState): Promise<void> {
    this.#summaries.get(name)?.forEach((summaries, level) => {
      for (const time of summaries.keys()) if (time < horizons[level]) summaries.delete(time);
    });
  }

  async sum({ monitor, spans, part, keys: chosen, step, greatest }: Sum): Promise<SumRow[]> {
    const monitors = monitor === undefined ? [...this.#summaries.keys()] : [monitor];
    const all = monitors.flatMap((name) => spans.flatMap((span) => this.#within(name, span)));
    const wanted = chosen && new Set(chosen);
    return [...groupByTime(all, step ?? Infinity)].flatMap(([time, summaries]) => {
      const { keys, values } = addEntries(
        summaries.map(({ parts }) => (wanted ? only(wanted, parts[part]) : parts[part])),
      );
      const measured = summaries.reduce((sum, { duration }) => sum + duration, 0);
      const duration = measured / new Set(summaries.map((summary) => summary.monitor)).size;
      let rows = keys.map((_, row) => row);
      if (greatest) {
        const at = COUNTERS.indexOf(greatest.by);
        rows.sort((a, b) => values[b * WIDTH + at] - values[a * WIDTH + at] || (keys[a] < keys[b] ? -1 : 1));
        rows = rows.slice(0, greatest.limit);
      }
      return rows.map((row) => ({
        time,
        duration,
        key: keys[row],
        values: values.subarray(row * WIDTH, (row + 1) * WIDTH),
      }));
    });
  }

  async close(): Promise<void> {
    this.#summaries.clear();
    this.#states.clear();
  }

  #within(monitor: string, { level, from, to }: Span): Summary[] {
    return [...(this.#summaries.get(monitor)?.[level].values() ?? [])].filter(({ time }) => from <= time && time < to);
  }
}
