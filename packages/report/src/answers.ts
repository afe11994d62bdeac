import { usageError } from '@coral/base/internal';
import type { Counts, Dimension, Monitor, Ranking, Selection, Series, Store, Totals } from '@coral/store';
import { plus } from '@coral/store/internal';
import { drawingsOf, type Report } from './report.ts';
import { LAST_TIME, parseSpan, parseZone } from './time.ts';
import { counterOf } from './units.ts';
import type { View } from './view.ts';

/** How many entries a chart colours. */
export const CHART_ENTRIES = 8;

/** Whether all that a monitor has is stamped in the future. */
export function isAllAhead({ to, ahead }: Monitor): boolean {
  return to === ahead;
}

/** The remainder at each point, with every entry but the nth added to it. */
function allBut(n: number, { entries, other }: Series['rates']): Counts[] {
  const rest = entries.toSpliced(n, 1);
  return other.map((counts, at) => rest.reduce((sum, points) => plus(sum, points[at]), counts));
}

/** The series of the nth entry alone. Its remainders are summed only if they are read, which an entry's page does not. */
function alone(n: number, all: Series): Series {
  return {
    ...all,
    entries: [all.entries[n]],
    get other() {
      return allBut(n, { entries: all.entries.map(({ points }) => points), other: all.other });
    },
    rates: {
      entries: [all.rates.entries[n]],
      get other() {
        return allBut(n, all.rates);
      },
    },
  };
}

/** Asks the store what views need, and each question once. It lives for one request, or one static report. */
export class Answers {
  readonly report: Report;
  readonly monitors: readonly Monitor[];
  readonly monitorNames: readonly string[];
  readonly #kept = new Map<string, unknown>();

  private constructor(report: Report, monitors: readonly Monitor[], names = monitors.map(({ name }) => name)) {
    this.report = report;
    this.monitors = monitors;
    this.monitorNames = names;
  }

  static async open(report: Report): Promise<Answers> {
    if (report.zone !== undefined) parseZone(report.zone);
    if ('monitorNames' in report.store) return new Answers(report, [], await report.store.monitorNames());
    return new Answers(report, await report.store.monitors(report.monitor));
  }

  get store(): Store {
    if (!drawingsOf(this.report)) return this.report.store as Store;
    throw usageError('this report has only graphs that were drawn beforehand, and no store to ask');
  }

  once<Value>(question: readonly unknown[], answer: () => Value): Value {
    const key = JSON.stringify(question);
    if (!this.#kept.has(key)) this.#kept.set(key, answer());
    return this.#kept.get(key) as Value;
  }

  /** All that is stored for a monitor, or for all of them. It ends after `to` where some is stamped in the future. */
  extent(monitor: string | undefined): { from: number; to: number; end: number } {
    const chosen = this.monitors.filter(({ name }) => (monitor ?? name) === name);
    if (chosen.length === 0 && monitor !== undefined) throw usageError(`nothing is stored for the monitor ${monitor}`);
    if (chosen.length === 0) return { from: 0, to: 1, end: 1 };
    const from = Math.min(...chosen.map((each) => each.from));
    // An interval of one packet has no length, and must still lie inside.
    const endOf = (each: Monitor): number => Math.max(each.to, each.latest.from + 1e-3);
    const present = chosen.filter((each) => !isAllAhead(each));
    const to = Math.max(...(present.length > 0 ? present : chosen).map(endOf));
    return { from, to, end: Math.max(...chosen.map((each) => Math.max(endOf(each), each.ahead ?? 0))) };
  }

  selection(view: View): Selection {
    const monitor = this.report.monitor ?? view.monitor;
    const stored = this.extent(view.sharesRange ? undefined : monitor);
    const length = parseSpan(view.range);
    const newest = length && view.from === undefined ? stored.to : stored.end;
    const to = view.to ?? Math.max(newest, (view.from ?? 0) + 1);
    return { monitor, from: view.from ?? Math.max(0, length ? to - length : Math.min(stored.from, to - 1e-3)), to };
  }

  /** The period of the same length that ends where the view's first interval begins. */
  async before(view: View): Promise<Selection> {
    const selection = this.selection(view);
    const { monitor } = selection;
    const { from, to } = await this.totals(selection);
    return { monitor, from: Math.max(0, 2 * from - to), to: from };
  }

  totals(selection: Selection): Promise<Totals> {
    return this.once(['totals', selection], () => this.store.totals(selection));
  }

  top(view: View, limit = view.top): Promise<Ranking> {
    const question = { ...this.selection(view), dimension: view.by, by: counterOf(view.counter), limit };
    return this.once(['top', question], () => this.store.top(question));
  }

  /** The keys that were stored at any time: so many of the greatest, or those of a list. */
  async storedKeys(dimension: Dimension, wanted: number | string[]): Promise<string[]> {
    const among = typeof wanted === 'number' ? { limit: wanted } : { limit: wanted.length, keys: wanted };
    const { monitor } = this.report;
    const question = { monitor, from: 0, to: LAST_TIME, dimension, by: 'bytes', ...among } as const;
    const { entries } = await this.once(['top', question], () => this.store.top(question));
    return entries.map(({ key }) => key);
  }

  series(selection: Selection, dimension: Dimension, keys: string[], points?: number): Promise<Series> {
    return this.once(['series', selection, dimension, keys, points], () =>
      this.store.series({ ...selection, dimension, keys, points }),
    );
  }

  /** The most by which one key's counts can be short. */
  shortfall(selection: Selection, dimension: Dimension, key: string, among = [key]): Promise<Counts> {
    return this.once(['shortfall', selection, dimension, key], async () => {
      const question = { ...selection, dimension, keys: among, by: 'bytes', limit: among.length } as const;
      const ranking = await this.once(['top', question], () => this.store.top(question));
      return (ranking.entries.find((entry) => entry.key === key) ?? ranking).shortfall;
    });
  }

  /** Asks the store at once what `series` and `shortfall` will be asked for each key alone. */
  async prepareEntries(selection: Selection, dimension: Dimension, keys: string[]): Promise<void> {
    const all = await this.store.series({ ...selection, dimension, keys });
    for (const [n, entry] of all.entries.entries()) {
      void this.once(['series', selection, dimension, [entry.key], undefined], () => Promise.resolve(alone(n, all)));
      await this.shortfall(selection, dimension, entry.key, keys);
    }
  }
}
