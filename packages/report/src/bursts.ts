// Traffic that fills little of a range, such as two captures years apart, is lost in the range's own points.
import type { Selection, TimeRange, Totals } from '@coral/store';
import type { Answers } from './answers.ts';

/** A silence of this share of the range parts two bursts, so there are at most 11. */
const SILENCE = 0.1;
/** Together, bursts fill less of the range than this. */
const SPARSE = 0.1;
/** Each look is about 300 times closer. */
const MAX_LOOKS = 5;

function busyStretches({ points }: Totals, silence: number): TimeRange[] {
  const stretches: { from: number; to: number }[] = [];
  for (const { from, to, packets, bytes } of points) {
    if (packets + bytes === 0) continue;
    // An interval of one packet has no length.
    const end = Math.max(to, from + 1e-3);
    const last = stretches.at(-1);
    if (last && from - last.to < silence) last.to = Math.max(last.to, end);
    else stretches.push({ from, to: end });
  }
  return stretches;
}

/** Cuts the idle time off both ends. */
async function narrowed(answers: Answers, selection: Selection, looks = MAX_LOOKS): Promise<Totals> {
  const totals = await answers.totals(selection);
  const [busy] = busyStretches(totals, Infinity);
  const isNarrower = busy && (busy.from > selection.from || busy.to < selection.to);
  return isNarrower && looks > 1 ? narrowed(answers, { ...selection, ...busy }, looks - 1) : totals;
}

/** Each burst's own totals, in order of time. None where the traffic is spread out, or a closer look shows no more. */
export function burstsIn(answers: Answers, selection: Selection): Promise<Totals[]> {
  return answers.once(['bursts', selection], async () => {
    const totals = await answers.totals(selection);
    const length = totals.to - totals.from;
    const stretches = busyStretches(totals, SILENCE * length);
    if (stretches.reduce((sum, { from, to }) => sum + to - from, 0) >= SPARSE * length) return [];
    const bursts = await Promise.all(stretches.map((stretch) => narrowed(answers, { ...selection, ...stretch })));
    return bursts.some(({ step }) => step < totals.step) ? bursts : [];
  });
}
