import { groupDigits } from '@coral/base/internal';
import { ccdf, histogram, rankChart } from '../charts/distribution-charts.ts';
import { logChart, type LogChart } from '../charts/log-chart.ts';
import { CUT_NOTE, type DistributionFile } from '../distribution-files.ts';
import { binFilter, distributionOf, QUANTITIES, ranksOf } from '../explore/distributions.ts';
import type { Bin, Distribution, Quantity, QuantityName } from '../explore/distributions.ts';
import { NoAnswer } from '../explore/flow-answers.ts';
import { markup, type Content } from '../html.ts';
import type { Page } from '../page.ts';
import { card, dimensionPicker } from '../parts/controls.ts';
import { narrowedUrl } from '../parts/narrow.ts';
import { formatSpan } from '../time.ts';
import { homeView } from '../view.ts';

const RANKS = 'Rank against size';
const NO_FLOWS = 'No flow passes.';

const note = (text: Content): Content => markup`<p class="note">${text}</p>`;

function figure(label: string, chart: LogChart): Content {
  return markup`<figure class="log"><svg class="plot" role="group" aria-label="${label}">${logChart(chart)}</svg></figure>`;
}

function button(page: Page, text: string, file: DistributionFile): Content {
  return markup`<a class="button" href="${page.site.fileUrl(file, page.view)}" download>${text}</a>`;
}

/** Bins give bounds, and no exact percentile. */
function summary({ counter, counted, format }: Quantity, { bins, total }: Distribution): string {
  const [half, most] = [0.5, 0.01].map((above) =>
    format(bins.findLast(({ atLeast }) => atLeast[counter] > above * total[counter])?.to ?? bins[0].to),
  );
  return `Of ${groupDigits(total[counter])} ${counted}, at least half are under ${half}, and at least 99% under ${most}.`;
}

async function quantityCard(page: Page, of: QuantityName): Promise<Content> {
  const { answers, view } = page;
  const quantity: Quantity = QUANTITIES[of];
  const { title, advice, caveat } = quantity;
  const distribution = await distributionOf(answers, view, quantity).catch((error: unknown) => {
    if (advice && error instanceof NoAnswer && error.code === 'CORAL_USAGE') return undefined;
    throw error;
  });
  page.noteMissing(distribution?.missing);
  if (!distribution?.bins.length) return card(title, note(advice ?? NO_FLOWS));

  const hrefOf = (bin: Bin): string | undefined =>
    page.canFilter ? narrowedUrl(page, binFilter(distribution.field, bin)) : undefined;
  const charts = [
    figure(`${title}: histogram`, histogram(quantity, distribution, hrefOf)),
    figure(`${title}: CCDF`, ccdf(quantity, distribution)),
  ];
  const isCut = of === 'flow_size' || of === 'duration';
  const length =
    isCut &&
    ` Intervals here last ${formatSpan(answers.intervalOf(answers.selection(view).monitor))}; for a trace, -Ci sets that.`;
  return card(
    title,
    [markup`<p>${summary(quantity, distribution)}</p><div class="panels">${charts}</div>`, note([caveat, length])],
    [
      button(page, 'Histogram SVG', { name: 'histogram.svg', of }),
      button(page, 'CCDF SVG', { name: 'ccdf.svg', of }),
      button(page, 'CSV', { name: 'distribution.csv', of }),
    ],
  );
}

async function ranksCard(page: Page): Promise<Content> {
  const ranks = await ranksOf(page.answers, page.view);
  page.noteMissing(ranks.missing);
  if (ranks.entries.length === 0) return card(RANKS, note(NO_FLOWS));
  const extent = ranks.more ? CUT_NOTE : `The curve has every entry: ${groupDigits(ranks.entries.length)}.`;
  return card(
    RANKS,
    [figure(RANKS, rankChart(ranks, page.view)), note(extent)],
    [button(page, 'SVG', { name: 'ranks.svg' }), button(page, 'CSV', { name: 'ranks.csv' })],
  );
}

/** A folder has one such page for each monitor. */
export function distributionsUrl(page: Page): string | undefined {
  const { counter, range } = homeView(page.answers.report);
  const usual = !page.site.isServed && { counter, range, from: undefined, to: undefined };
  return page.url({ page: 'distributions', by: 'src_address', ...usual });
}

export function distributionsPage(page: Page): Promise<Content> {
  const names = Object.keys(QUANTITIES) as QuantityName[];
  return Promise.all([
    ...names.map((name) => page.panel(QUANTITIES[name].title, () => quantityCard(page, name))),
    Promise.resolve(page.site.isServed && dimensionPicker(page)),
    page.panel(RANKS, () => ranksCard(page)),
  ]);
}
