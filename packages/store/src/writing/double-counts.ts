import { countOf } from '@coral/base/internal';
import { headOf, type Head } from '../summaries/heads.ts';
import { ROUNDING, timeText } from '../levels.ts';
import type { StoredSummary } from '../summaries/summary.ts';

/**
 * Pieces that differ are all counted, so a capture that is stored again with other intervals or another filter counts
 * twice. This words a warning if any of the fresh pieces shares time with other traffic.
 */
export function describeOverlaps(stored: readonly Head[], fresh: readonly StoredSummary[]): string | undefined {
  const suspects = fresh.filter(({ isPart }) => !isPart).map(headOf);
  const isFresh = new Set(suspects);
  const busy = [...stored, ...suspects].filter(
    ({ total, duration }) => duration > 0 && total.packets + total.bytes > 0,
  );
  const overlapping = new Set<Head>();
  let furthest: Head | undefined;
  for (const head of busy.sort((a, b) => a.begins - b.begins)) {
    if (furthest && head.begins + ROUNDING < furthest.ends) {
      for (const each of [furthest, head]) if (isFresh.has(each)) overlapping.add(each);
    }
    if (!furthest || head.ends > furthest.ends) furthest = head;
  }
  if (overlapping.size === 0) return undefined;
  const from = [...overlapping].reduce((least, { begins }) => Math.min(least, begins), Infinity);
  const to = [...overlapping].reduce((most, { ends }) => Math.max(most, ends), 0);
  const which = countOf(overlapping.size, 'new interval overlaps', 'new intervals overlap');
  return `${fresh[0].monitor}: ${which} others between ${timeText(from)} and ${timeText(to)}; all are added, so any packet that is in two of them counts twice`;
}
