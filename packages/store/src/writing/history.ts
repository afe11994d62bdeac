// Intervals that are too old to be kept as such go straight into the hours or the days that still hold their time.
import type { Backend } from '../backend.ts';
import { floorTo, GRAIN, groupByTime, ROUNDING, stretchesOf } from '../levels.ts';
import { rollUp } from '../summaries/roll-up.ts';
import { asStored, identityByTotals, isIdle, type StoredSummary, type Summary } from '../summaries/summary.ts';

export interface History {
  /** The hours or days as they become. */
  readonly writes: StoredSummary[];
  readonly fresh: Summary[];
  readonly known: Summary[];
  /** Those that may be in the store already, which it can no longer tell. */
  readonly doubtful: Summary[];
}

/** An hour has the identities of all its intervals, unless it is of format 1. A day has only those of history. */
function mayHold(stored: StoredSummary | undefined, piece: StoredSummary): boolean {
  if (!stored || stored.pieces.length >= stored.intervals) return false;
  return (
    piece.begins + ROUNDING < stored.ends &&
    stored.begins + ROUNDING < Math.max(piece.ends, piece.begins + 2 * ROUNDING)
  );
}

/** Works out what these intervals add to a level. It changes nothing. */
export async function planHistory(
  backend: Backend,
  monitor: string,
  level: 1 | 2,
  arrivals: readonly Summary[],
  top: number,
): Promise<History> {
  const history: History = { writes: [], fresh: [], known: [], doubtful: [] };
  if (arrivals.length === 0) return history;
  const groups = groupByTime(arrivals, GRAIN[level]);
  const spans = stretchesOf(groups.keys(), GRAIN[level]).map((stretch) => ({ level, ...stretch }));
  const stored = new Map((await backend.read(monitor, spans)).map((it) => [floorTo(it.time, GRAIN[level]), it]));
  for (const [time, own] of groups) {
    const before = stored.get(time);
    const known = new Set(before?.pieces);
    const fresh = own.flatMap((arrival) => {
      const piece = asStored({ ...arrival, detail: undefined }, 0);
      const isKnown = [...piece.pieces, identityByTotals(piece)].some((identity) => known.has(identity));
      const isDoubtful = !isKnown && mayHold(before, piece);
      history[isKnown || (isDoubtful && isIdle(piece)) ? 'known' : isDoubtful ? 'doubtful' : 'fresh'].push(
        known.has(identityByTotals(piece)) ? { ...arrival, pieces: undefined } : arrival,
      );
      if (isKnown || isDoubtful) return [];
      for (const identity of piece.pieces) known.add(identity);
      return piece;
    });
    if (fresh.length > 0)
      history.writes.push({ ...rollUp(before ? [before, ...fresh] : fresh, level, top), pieces: [...known] });
  }
  return history;
}
