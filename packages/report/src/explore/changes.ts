// What grew in a span of time, against the time before and after it.
import type { Answers } from '../answers.ts';
import { counterOf, measuredSeconds, rateOf } from '../units.ts';
import type { View } from '../view.ts';
import type { Breakdown } from './breakdown.ts';
import type { FromFlows } from './flow-answers.ts';

/** An entry cannot have grown by more than it has, so those that grew most are among the greatest. */
const CANDIDATES = 50;
/** Against less than this share of the span's own time, everything would look new. */
const LEAST_AROUND = 0.01;

export interface Change {
  readonly by: Breakdown;
  readonly key: string;
  /** Mean rates in the view's unit. */
  readonly during: number;
  readonly around: number;
}

export interface Changes extends Pick<FromFlows, 'missing'> {
  /** Those that grew, the most first. */
  readonly entries: readonly Change[];
  /** How much of the time around was measured. With none, nothing can be said. */
  readonly secondsAround: number;
}

export async function changesOf(answers: Answers, view: View, limit: number): Promise<Changes> {
  const [scope, { by, counter: unit }] = [answers.selection(view), view];
  const greatest = await answers.top(view, Math.max(CANDIDATES, limit));
  const [totals, { entries, missing }] = [await answers.totalsBehind(scope, by, greatest), greatest];
  const { from, to } = totals;
  const keys = entries.map(({ key }) => key);
  const sides = [
    { ...scope, from: Math.max(0, 2 * from - to), to: from },
    { ...scope, from: to, to: 2 * to - from },
  ];
  const around = await Promise.all(
    sides.map(async (side) => {
      const whole = await answers.unlessUnanswered(() => answers.totals(side));
      // A side whose flows are missing would make everything look new.
      if (!whole || whole.missing || whole.points.length === 0 || keys.length === 0) return [];
      const ranking = await answers.unlessUnanswered(() => answers.rank(side, by, counterOf(unit), keys.length, keys));
      return ranking && !ranking.missing ? [{ seconds: measuredSeconds(whole, unit), ranking }] : [];
    }),
  ).then((all) => all.flat());
  const secondsAround = around.reduce((sum, { seconds }) => sum + seconds, 0);
  if (secondsAround < LEAST_AROUND * measuredSeconds(totals, unit)) return { entries: [], secondsAround: 0, missing };
  const changes = entries.map((entry): Change => {
    // What a summary may hide is counted, so that no growth is claimed that may not be there.
    const amounts = around.map(({ ranking }) => {
      const own = ranking.entries.find(({ key }) => key === entry.key);
      return (own ? rateOf(own, unit) : 0) + rateOf((own ?? ranking).shortfall, unit);
    });
    const during = rateOf(entry, unit, measuredSeconds(totals, unit));
    return { by, key: entry.key, during, around: amounts.reduce((sum, amount) => sum + amount, 0) / secondsAround };
  });
  const grown = changes.filter((it) => it.during > it.around).sort(byGrowth);
  return { entries: grown.slice(0, limit), secondsAround, missing };
}

export function byGrowth(a: Change, b: Change): number {
  return b.during - b.around - (a.during - a.around);
}
