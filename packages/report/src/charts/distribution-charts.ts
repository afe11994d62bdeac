// What the histogram, the CCDF and the curve of ranks have on their axes.
import { formatSi, groupDigits } from '@coral/base/internal';
import type { Counter } from '@coral/store';
import type { Bin, Distribution, Quantity, Ranks } from '../explore/distributions.ts';
import { inSentence, titleOf } from '../explore/titles.ts';
import { capitalize, counterOf, formatCount, formatShare } from '../units.ts';
import type { View } from '../view.ts';
import type { Curve, LogChart } from './log-chart.ts';

function formatFraction(fraction: number): string {
  const percent = Number((100 * fraction).toPrecision(1));
  return `${percent < 1e-3 ? percent.toExponential() : percent}%`;
}

export function histogram(
  quantity: Quantity,
  { bins, total }: Distribution,
  hrefOf?: (bin: Bin) => string | undefined,
): LogChart {
  const { title, format, counter, counted } = quantity;
  const bars = bins.map((bin) => {
    const range = bin.to < Infinity ? `${format(bin.from)} to under ${format(bin.to)}` : `From ${format(bin.from)}`;
    const amount = `${groupDigits(bin[counter])} ${bin[counter] === 1 ? counted.slice(0, -1) : counted}`;
    const share = formatShare(bin[counter], total[counter]);
    return { ...bin, height: bin[counter], title: `${range}: ${amount}, ${share}`, href: hrefOf?.(bin) };
  });
  return { x: { title, format }, y: { title: `${capitalize(counted)} in each bin`, format: formatSi }, bars };
}

/** It is exact at the edges of the bins, and straight between them. */
export function ccdf({ title, format, counter, counted }: Quantity, { field, bins, total }: Distribution): LogChart {
  const pointsOf = (of: Counter): Curve['points'] =>
    bins.flatMap((bin): Curve['points'] => {
      if (bin.from === 0) return [];
      const [before, after] = [bin.atLeast[of] / total[of], (bin.atLeast[of] - bin[of]) / total[of]];
      return [
        [bin.from, before],
        [bin.to, after],
      ];
    });
  const own = { name: capitalize(counted), colour: 'c0', points: pointsOf(counter) };
  const bytes = { name: 'Their bytes', colour: 'c6', isDashed: true, points: pointsOf('bytes') };
  // The row that has a round trip holds only some of its connection's bytes.
  const curves = field === 'rtt' ? [own] : [own, bytes];
  return { x: { title, format }, y: { title: 'Share at or above (CCDF)', format: formatFraction }, curves };
}

export function rankChart({ entries }: Ranks, view: View): LogChart {
  const counter = counterOf(view.counter);
  const points = entries.map((entry, n) => [n + 1, entry[counter]] as const);
  return {
    x: { title: `Rank by ${inSentence(titleOf(view.by))}`, format: groupDigits },
    y: { title: capitalize(counter), format: (count) => formatCount(count, counter) },
    curves: [{ name: capitalize(counter), colour: 'c0', points }],
  };
}
