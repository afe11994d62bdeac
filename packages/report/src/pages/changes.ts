import { byGrowth, changesOf, type Change } from '../explore/changes.ts';
import { titleOf } from '../explore/titles.ts';
import { link, markup, type Content } from '../html.ts';
import { labelOf } from '../labels.ts';
import type { Page } from '../page.ts';
import { card, dimensionPicker, lengthPicker } from '../parts/controls.ts';
import { entryName } from '../parts/entries.ts';
import { narrowLinks } from '../parts/narrow.ts';
import { formatRate } from '../units.ts';

/** The fields that the overview looks through. */
const USUAL = [
  'dst_address',
  'src_address',
  'application',
  'src_port',
  'dst_port',
  'src_as',
  'dst_as',
  'src_country',
  'domain',
];
const SHOWN = 8;
const TITLE = 'What changed';
const NOTHING_AROUND =
  'Little or nothing is stored just before or after this time, so there is nothing to compare it with.';
const METHOD = 'Mean rates, against those of as long a time before and after.';

function changeTable(page: Page, changes: readonly Change[], { namesFields }: { namesFields: boolean }): Content {
  const { counter: unit } = page.view;
  if (changes.length === 0) return markup`<p class="note">Nothing grew.</p>`;
  const rows = changes.map(({ by, key, during, around }) => {
    const label = labelOf(by, key, page.answers.report.names);
    const field = namesFields && markup`<small>${link(page.url({ page: 'changes', by }), titleOf(by))}</small> `;
    const name = entryName({ ...label, href: page.url({ page: 'entry', by, key }) });
    const rates = [around, during].map((rate) => markup`<td class="minor">${formatRate(rate, unit)}</td>`);
    return markup`<tr><th scope="row">${field}${name}${narrowLinks(page, by, key, label.name)}</th>${rates}<td>+${formatRate(during - around, unit)}</td></tr>`;
  });
  return markup`<table class="changes"><thead><tr><th class="subject">${namesFields ? 'Entry' : titleOf(page.view.by)}</th><th class="minor">Around</th><th class="minor">During</th><th>Growth</th></tr></thead>
<tbody>${rows}</tbody></table><p class="note">${METHOD}</p>`;
}

/** For a span that the reader has selected: what grew most in it, of whatever field. */
export function changesCard(page: Page): Promise<Content> {
  const { answers, view } = page;
  return page.panel(TITLE, async () => {
    const all = await Promise.all(
      USUAL.map((by) => answers.unlessUnanswered(() => changesOf(answers, { ...view, by }, 2))),
    );
    if (!all.some((changes) => changes?.secondsAround)) return undefined;
    const changes = all.flatMap((each) => each?.entries ?? []).filter(({ key }) => key !== '-');
    const table = changeTable(page, changes.sort(byGrowth).slice(0, SHOWN), { namesFields: true });
    return card(link(page.url({ page: 'changes' }), TITLE), table);
  });
}

export async function changesPage(page: Page): Promise<Content> {
  const { entries, secondsAround, missing } = await changesOf(page.answers, page.view, page.view.top);
  page.noteMissing(missing);
  const advice = markup`<p class="note">${NOTHING_AROUND} Choose a shorter span, by Dates or by dragging across a chart.</p>`;
  const body = secondsAround > 0 ? changeTable(page, entries, { namesFields: false }) : advice;
  return [dimensionPicker(page), card(TITLE, body, lengthPicker(page))];
}
