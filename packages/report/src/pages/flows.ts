import { groupDigits } from '@coral/base/internal';
import type { Field, FlowRecord } from '@coral/table';
import { breakdownOf, keyMaker } from '../explore/breakdown.ts';
import { listFlows, MAX_LISTED, sortOf } from '../explore/flow-list.ts';
import { link, markup, type Content } from '../html.ts';
import { labelOf } from '../labels.ts';
import type { Page } from '../page.ts';
import { card, lengthPicker, picker } from '../parts/controls.ts';
import { narrowLinks } from '../parts/narrow.ts';
import { formatDuration } from '../time.ts';
import { formatCount } from '../units.ts';
import { clockTime } from '../zone.ts';

/** The columns that name something, in their order. One that no listed flow has a value for is left out. */
const NAMING: Readonly<Record<string, string>> = {
  ...{ src: 'Source', sport: 'Port', dst: 'Destination', dport: 'Port', pro: 'Protocol', app: 'Application' },
  ...{ server_name: 'Server name', tcp_flags: 'Flags', src_as: 'Source AS', dst_as: 'Destination AS' },
  ...{ exporter: 'Router', in_if: 'In', out_if: 'Out', monitor: 'Monitor' },
};

function nameCell(page: Page, field: Field, row: FlowRecord): Content {
  if (row[field.name] === null || (row.ok === 0 && /^[sd]port$/.test(field.name))) return markup`<td></td>`;
  const by = breakdownOf([{ field }]);
  const key = keyMaker(by)(row);
  const { name, note } = labelOf(by, key, page.answers.report.names);
  // An address is the one thing here that must be seen whole, and its network may follow.
  const text = field.type === 'address' && field.group === 'key' ? key : name;
  return markup`<td class="named"${note && markup` title="${note}"`}>${link(page.url({ page: 'entry', by, key }), markup`<bdi>${text}</bdi>`)}${narrowLinks(page, by, key, text)}</td>`;
}

function heading(page: Page, text: string, sort: string): Content {
  const isSorted = sortOf(page.view) === sort;
  const order = sort === 'first' ? 'ascending' : 'descending';
  return markup`<th${isSorted && markup` aria-sort="${order}"`}>${link(page.url({ sort }), text)}${isSorted && (sort === 'first' ? ' ▲' : ' ▼')}</th>`;
}

function pager(page: Page, hasMore: boolean): Content {
  const { offset = 0, top } = page.view;
  const choices = [
    { text: '‹ Previous', href: offset > 0 ? page.url({ offset: Math.max(0, offset - top) || undefined }) : undefined },
    { text: 'Next ›', href: hasMore && offset + top < MAX_LISTED ? page.url({ offset: offset + top }) : undefined },
  ];
  return choices.map((choice) => picker(choice.text.replace(/\W/g, ''), [choice]));
}

export async function flowsPage(page: Page): Promise<Content> {
  const { answers, view } = page;
  const { offset = 0, zone } = view;
  const { fields, rows, more, missing } = await listFlows(answers, view, view.top);
  page.noteMissing(missing);
  const isShown = (name: string): boolean =>
    rows.some((row) => (row[name] ?? null) !== null) && (name !== 'monitor' || answers.monitors.length > 1);
  const named = Object.keys(NAMING).flatMap((name) => fields.filter((it) => it.name === name && isShown(name)));
  const lines = rows.map((row) => {
    const [first, latest] = [row.first, row.latest].map((time) => Number((time as bigint) / 1000n) / 1e6);
    const counts = (['bytes', 'packets'] as const).map((counter) => {
      const count = Number(counter === 'bytes' ? row.bytes : row.pkts);
      return markup`<td title="${groupDigits(count)} ${counter}">${formatCount(count, counter)}</td>`;
    });
    return markup`<tr><td class="named">${clockTime(first, zone, 3).replace('T', ' ')}</td><td>${latest > first ? formatDuration(latest - first) : '0 s'}</td>${counts}${named.map((field) => nameCell(page, field, row))}</tr>`;
  });
  const sortable = Object.entries({ Start: 'first', Duration: 'duration', Bytes: 'bytes', Packets: 'pkts' });
  const table = markup`<div class="wide" tabindex="0" role="group" aria-label="Flows"><table class="flows"><thead><tr>${sortable.map(([text, sort]) => heading(page, text, sort))}${named.map(({ name }) => markup`<th class="named">${NAMING[name]}</th>`)}</tr></thead>
<tbody>${lines}</tbody></table></div>`;
  const title =
    rows.length > 0 ? `Flows ${groupDigits(offset + 1)} to ${groupDigits(offset + rows.length)}` : 'No flows';
  const csv = markup`<a class="button" href="${page.site.csvUrl('flows', view)}" download>CSV</a>`;
  const note = markup`<p class="note">A flow that lasts over several intervals is listed once for each. CSV has every field, and up to ${groupDigits(MAX_LISTED)} flows.</p>`;
  return card(title, rows.length > 0 && [table, note], [pager(page, more), lengthPicker(page), csv]);
}
