import type { Stretch } from '../levels.ts';
import { addEntries } from '../summaries/roll-up.ts';
import { intervalsOf } from '../summaries/heads.ts';
import { COVER, partsFrom, WHOLE, WIDTH, type Entries, type Part, type StoredSummary } from '../summaries/summary.ts';

function subtract(part: Part, whole: StoredSummary, known: readonly StoredSummary[]): Entries {
  const negated = known.map(({ parts }) => ({ ...parts[part], values: parts[part].values.map((value) => -value) }));
  const { keys, values } = addEntries([whole.parts[part], ...negated]);
  if (part === 'total') return { keys, values: values.map((value) => Math.max(0, value)) };
  // Both sides dropped keys, so only the whole is exact. Any key may have had all of it.
  const counts = values.slice(0, COVER).map((value) => Math.max(0, value));
  const row = new Float64Array(WIDTH);
  row.set(counts);
  row.set(counts, COVER);
  return { keys: [WHOLE], values: row };
}

/**
 * One long interval in place of lost ones: what an hour or a day holds beyond the finer summaries that are left.
 * It keeps the totals right, and lets the roll-ups be made anew when more data comes.
 */
export function standIn(whole: StoredSummary, known: readonly StoredSummary[], { from, to }: Stretch): StoredSummary {
  const knownPieces = new Set(known.flatMap(({ pieces }) => pieces));
  const knownDuration = known.reduce((sum, { duration }) => sum + duration, 0);
  return {
    monitor: whole.monitor,
    time: from,
    begins: from,
    ends: to,
    duration: Math.max(0, whole.duration - knownDuration),
    intervals: whole.intervals - intervalsOf(known),
    pieces: whole.pieces.filter((identity) => !knownPieces.has(identity)),
    parts: known.length === 0 ? whole.parts : partsFrom((part) => subtract(part, whole, known)),
  };
}
