// What goes on the shelves, and what leaves them.
import { CLOCK_SLACK, DAY, floorTo, HOUR, SECOND } from '../levels.ts';
import { keepsFlows, type Settings } from '../settings.ts';
import type { MonitorState } from '../state.ts';
import { asStored, type Summary } from '../summaries/summary.ts';
import { ageCutoff, NEW_CLOCK } from '../writing/age.ts';
import type { Holding, Piece, ShelfLayout, Shelves } from './shelf.ts';

const NAMES = ['flows', 'series'] as const;
/** What is due is looked for this often, and whenever the flows may have grown by a hundredth of their bound. */
const SWEEP_EVERY = 60 * SECOND;
/** More than a flow and a file take. */
const [ROW_BYTES, FILE_BYTES] = [100, 10_000];

/** The time before which a monitor's rows are too old for a shelf. */
function cutoffOf(
  shelf: ShelfLayout['name'],
  { clock = NEW_CLOCK }: MonitorState,
  settings: Settings,
  now: number,
): number {
  if (shelf === 'series') return floorTo(ageCutoff(clock, settings.days[1], now), DAY);
  if (!settings.flows) return 0;
  return keepsFlows(settings) ? floorTo(ageCutoff(clock, settings.flows.days, now), HOUR) : Infinity;
}

/**
 * Each monitor's data ages by its own newest interval, so that an old trace can be stored. But the flows of a live
 * monitor that has stopped must go too, so they age with any other monitor's.
 */
function isDue(
  { to, monitors, isLive }: Holding,
  cutoffs: ReadonlyMap<string | undefined, number>,
  latest: number,
): boolean {
  return (isLive && to <= latest) || monitors.every((monitor) => to <= (cutoffs.get(monitor) ?? latest));
}

/** The oldest that must go for the rest to fit. The newest always stays. */
function overBound(holdings: readonly Holding[], bytes: number, now: number): Holding[] {
  // What a wrong clock has stamped in the future would otherwise outlast all that is right.
  const ageOrder = ({ from }: Holding): number => (from > now + CLOCK_SLACK ? -1 : from);
  const oldestFirst = holdings.toSorted((a, b) => ageOrder(a) - ageOrder(b));
  let excess = holdings.reduce((sum, holding) => sum + holding.bytes, -bytes);
  return oldestFirst.slice(0, -1).filter((holding) => (excess -= holding.bytes) + holding.bytes > 0);
}

export class Keeper {
  readonly #shelves: Shelves;
  #swept: { at: number; rules: string } | undefined;
  #grown = 0;

  constructor(shelves: Shelves) {
    this.#shelves = shelves;
  }

  /** Under the monitor's lock, and before the summaries, so that whatever a summary counts can be asked about. */
  async add(state: MonitorState, summaries: readonly Summary[], settings: Settings, now: number): Promise<void> {
    const isLive = (time: number): boolean => Math.abs(now - time) < DAY;
    for (const name of NAMES) {
      if (name === 'flows' && !settings.flows) continue;
      const cutoff = cutoffOf(name, state, settings, now);
      const pieces = summaries.flatMap((summary): Piece[] => {
        const piece = summary.detail?.[name];
        // An idle interval that stood for several comes here as each of them.
        const { time, ends, pieces } = asStored(summary, 0);
        if (!piece || time < cutoff) return [];
        const [first, latest] = [Math.min(piece.first, time), Math.max(piece.latest, ends)];
        return [{ ...piece, time, ends, first, latest, id: pieces[0] }];
      });
      if (pieces.length === 0) continue;
      this.#grown += pieces.reduce((sum, { rows }) => sum + rows * ROW_BYTES, FILE_BYTES);
      await this.#shelves[name].add(state.name, pieces, isLive);
    }
  }

  /** Deletes what is too old, or over the bound on size. Most calls find that it is not yet time to look. */
  async sweep(states: readonly MonitorState[], settings: Settings, now: number): Promise<void> {
    const bound = 1e9 * (settings.flows?.gigabytes ?? Infinity);
    const cutoffs = NAMES.map((shelf) => new Map(states.map((it) => [it.name, cutoffOf(shelf, it, settings, now)])));
    const latest = cutoffs.map((each) => [...each.values()].reduce((a, b) => Math.max(a, b), 0));
    const rules = String([bound, ...latest]);
    const isRecent = this.#swept?.rules === rules && Math.abs(now - this.#swept.at) < SWEEP_EVERY;
    if (isRecent && this.#grown < bound / 100) return;
    for (const [n, name] of NAMES.entries()) {
      const holdings = await this.#shelves[name].holdings(states.map((state) => state.name));
      const due = new Set(holdings.filter((holding) => isDue(holding, cutoffs[n], latest[n])));
      const rest = holdings.filter((holding) => !due.has(holding));
      for (const holding of [...due, ...(name === 'flows' ? overBound(rest, bound, now) : [])]) await holding.drop();
    }
    [this.#swept, this.#grown] = [{ at: now, rules }, 0];
  }
}
