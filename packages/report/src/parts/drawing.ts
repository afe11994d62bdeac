// A cell of the grid that `drawGraphs` drew beforehand.
import { BYTES_FIRST } from '@coral/store/internal';
import { graphFile } from '../graph-file.ts';
import { link, markup, type Content } from '../html.ts';
import { titleOf } from '../explore/titles.ts';
import type { Site } from '../page.ts';
import type { Drawings } from '../report.ts';
import { capitalize, counterOf } from '../units.ts';
import type { View } from '../view.ts';

/** A share, three counts and a name. */
const ROW = /^ *(\S+%) +([\d,.]+) +([\d,.]+) +([\d,.]+) {2}(.*)$/;

/** The text has its names last, where a cell would cut them off. */
function tableOf(text: string, view: View): Content {
  const lines = text.split('\n');
  const minor = (n: number): string => (BYTES_FIRST[n] === counterOf(view.counter) ? '' : 'minor');
  const rows = lines.map((line) => {
    const [, share, ...cells] = ROW.exec(line) ?? [];
    const counts = cells.slice(0, 3).map((count, n) => markup`<td class="${minor(n)}">${count}</td>`);
    return share && markup`<tr><th scope="row"><bdi>${cells[3]}</bdi></th>${counts}<td>${share}</td></tr>`;
  });
  const headings = BYTES_FIRST.map((counter, n) => markup`<th class="${minor(n)}">${capitalize(counter)}</th>`);
  const [, ...remarks] = lines.filter((line) => line.startsWith('# '));
  return markup`<table><thead><tr><th class="subject">${titleOf(view.by)}</th>${headings}<th>Share</th></tr></thead><tbody>${rows}</tbody></table>
<p class="note">${remarks.map((line) => markup`${line.slice(2)}<br>`)}</p>`;
}

export function drawing(site: Site, drawings: Drawings, view: View, title: string): Content {
  const { monitor = '', type = 'table' } = view;
  const file = graphFile(type, view);
  const text = drawings.read(monitor, file);
  if (text === undefined) return markup`<p class="note">This was not drawn for ${monitor}.</p>`;
  if (type === 'table') return tableOf(text, view);
  const address = `${site.root}graph?${new URLSearchParams({ monitor, file })}`;
  return link(address, markup`<img src="${address}" alt="${title}">`);
}
