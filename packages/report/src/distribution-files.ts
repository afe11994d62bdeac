// What the page of distributions offers to download, on a server and in a folder.
import { groupDigits } from '@coral/base/internal';
import { BYTES_FIRST } from '@coral/store/internal';
import type { Answers } from './answers.ts';
import { ccdf, histogram, rankChart } from './charts/distribution-charts.ts';
import type { LogChart } from './charts/log-chart.ts';
import { logSvg } from './charts/standalone.ts';
import { cells, csv } from './csv.ts';
import { distributionOf, MAX_RANKS, QUANTITIES, ranksOf } from './explore/distributions.ts';
import type { Quantity, QuantityName } from './explore/distributions.ts';
import { NoAnswer, type FromFlows } from './explore/flow-answers.ts';
import type { View } from './view.ts';

/** Each is a path under /api/. */
export const QUANTITY_FILES = ['distribution.csv', 'histogram.svg', 'ccdf.svg'] as const;
export const RANK_FILES = ['ranks.csv', 'ranks.svg'] as const;

export type DistributionFile =
  | { readonly name: (typeof QUANTITY_FILES)[number]; readonly of: QuantityName }
  | { readonly name: (typeof RANK_FILES)[number]; readonly of?: undefined };

export interface FileContent extends FromFlows {
  readonly text: string;
  readonly isCut?: boolean;
}

export const CUT_NOTE = `The curve is cut at rank ${groupDigits(MAX_RANKS)}; there are more.`;

/** A figure leaves its page, so it says what it is of. */
async function figure(
  answers: Answers,
  view: View,
  { title, chart, note, missing }: { title: string; chart: LogChart; note?: string } & FromFlows,
): Promise<string> {
  const scope = answers.selection(view);
  const notes = [
    scope.monitor && `Monitor: ${scope.monitor}`,
    scope.where && `Filter: ${scope.where}`,
    missing && 'Incomplete: some flows of this time are not held, or lack a field.',
    note,
  ];
  const credits = notes.flatMap((text) => text?.match(/.{1,90}(?: |$)|.{1,90}/gsu) ?? []);
  return logSvg(chart, await answers.unfiltered(scope), { title, zone: view.zone, credits });
}

async function rankFile(answers: Answers, view: View, isCsv: boolean): Promise<FileContent> {
  const ranks = await ranksOf(answers, view);
  const { entries, more, missing } = ranks;
  const note = more ? CUT_NOTE : undefined;
  const text = isCsv
    ? csv([['rank', view.by, ...BYTES_FIRST], ...entries.map((entry, n) => [n + 1, entry.key, ...cells(entry)])])
    : await figure(answers, view, { title: 'Rank against size', chart: rankChart(ranks, view), note, missing });
  return { text, missing, isCut: more };
}

export async function distributionFile(
  answers: Answers,
  view: View,
  { name, of }: DistributionFile,
): Promise<FileContent> {
  if (of === undefined) return rankFile(answers, view, name === 'ranks.csv');
  const quantity: Quantity = QUANTITIES[of];
  const distribution = await distributionOf(answers, view, quantity);
  const { bins, missing } = distribution;
  if (name === 'distribution.csv') {
    const edges = ['from', 'below'].map((edge) => `${edge}_${quantity.unit}`);
    const headings = [...edges, ...BYTES_FIRST, ...BYTES_FIRST.map((counter) => `${counter}_at_or_above`)];
    const rows = bins.map((bin) => [bin.from, bin.to < Infinity ? bin.to : '', ...cells(bin), ...cells(bin.atLeast)]);
    return { text: csv([headings, ...rows]), missing };
  }
  if (bins.length === 0) throw new NoAnswer('CORAL_USAGE', `no flow passes that has a value for ${of}`);
  const chart = (name === 'ccdf.svg' ? ccdf : histogram)(quantity, distribution);
  return {
    text: await figure(answers, view, { title: quantity.title, chart, note: quantity.caveat, missing }),
    missing,
  };
}
