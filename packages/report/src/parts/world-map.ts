import { loadWorld, MAP_HEIGHT, MAP_WIDTH } from '../charts/world.ts';
import { link, markup, type Markup } from '../html.ts';
import { kindOf, labelOf } from '../labels.ts';
import type { Page } from '../page.ts';
import { counterOf, formatCount, formatShare } from '../units.ts';
import { swatch } from './controls.ts';

/** More than there are. */
const ALL_COUNTRIES = 300;
/** The least share of each shade. */
const SHADES = [0, 0.001, 0.01, 0.05, 0.2];

export async function worldMap(page: Page): Promise<Markup> {
  const { view } = page;
  const counter = counterOf(view.counter);
  const { entries, total } = await page.answers.top(view, ALL_COUNTRIES);
  const { outlines, placeOf } = await loadWorld();
  const unplaced = new Map(entries.filter((entry) => entry[counter] > 0).map((entry) => [entry.key, entry[counter]]));
  const mark = (key: string, count: number, element: string, geometry: Markup): Markup => {
    const shade = SHADES.findLastIndex((least) => count >= least * total[counter]);
    const title = `${labelOf(view.by, key).name}: ${formatCount(count, counter)}, ${formatShare(count, total[counter])}`;
    const shape = markup`<${element} class="land s${shade}" ${geometry}><title>${title}</title></${element}>`;
    return link(page.url({ page: 'entry', key }), shape);
  };
  const lands = outlines.map(({ code = '', path }) => {
    const count = unplaced.get(code);
    unplaced.delete(code);
    return count ? mark(code, count, 'path', markup`d="${path}"`) : markup`<path class="land" d="${path}"/>`;
  });
  const dots: Markup[] = [];
  const elsewhere: Markup[] = [];
  for (const [key, count] of unplaced) {
    const place = key === '??' || kindOf(view.by, key) ? undefined : placeOf(key);
    if (place) {
      dots.push(mark(key, count, 'circle', markup`cx="${place[0].toFixed(1)}" cy="${place[1].toFixed(1)}" r="4"`));
    } else {
      const name = link(page.url({ page: 'entry', key }), labelOf(view.by, key).name);
      elsewhere.push(markup`${elsewhere.length > 0 && ', '}${name} ${formatShare(count, total[counter])}`);
    }
  }
  const key = SHADES.map(
    (least, n) => markup`<li>${swatch(`s${n}`)}${n === 0 ? `under ${100 * SHADES[1]}%` : `from ${100 * least}%`}</li>`,
  );
  return markup`<svg class="world" viewBox="0 0 ${MAP_WIDTH} ${MAP_HEIGHT}" role="group" aria-label="World map">${lands}${dots}</svg><ul class="legend">${key}</ul>
${elsewhere.length > 0 && markup`<p class="note">Not on the map: ${elsewhere}.</p>`}`;
}
