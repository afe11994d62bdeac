// The report as an explorer, in Chromium: from any figure to a filter, and from there to the flows.
import { readFileSync } from 'node:fs';
import { serveReport } from '@coral/report';
import { openStore } from '@coral/store';
import { describeWith, waitFor } from '@coral/testing';
import { choose, follow, queryOf, review, SCRIPTING, useBrowser } from './browser.fixture.ts';
import { folderWith, served, START, storeIn, T2_HEADER } from './report.fixture.ts';

const MARKUP = `</bdi><img/src=x/onerror=alert(1)>'"&amp;`;
const [CLIENT, VICTIM, WEB, BRAZIL] = ['192.0.2.1', '192.0.2.77', '8.8.8.8', '200.160.2.3'];
const INCIDENT = `from=${START + 1800}&to=${START + 2400}`;

/** Each interval has 16 MB in these, and the seventh and eighth have a flood of 50 MB too. */
const USUAL = [
  [WEB, CLIENT, 6, 443, 50000, 8e6, 'HTTPS', 'www.example.org', 'example.org'],
  [BRAZIL, CLIENT, 6, 22, 50001, 4e6, 'SSH'],
  [CLIENT, WEB, 6, 50000, 443, 3e6, 'HTTPS', 'www.example.org', 'example.org'],
  ['192.0.2.2', '8.8.8.4', 17, 50002, 53, 1e6, 'DNS', MARKUP, MARKUP],
];
const FLOOD = ['8.8.8.123', VICTIM, 17, 123, 50003, 50e6, 'NTP'];

function intervalText(n) {
  const begin = START + 300 * n;
  const rows = [...USUAL, ...(n === 6 || n === 7 ? [FLOOD] : [])].map(
    ([src, dst, pro, sport, dport, bytes, app, name = '-', domain = '-'], at) =>
      [
        ...[src, dst, pro, 1, sport, dport, 10_000 * (at + 1), bytes, 1, `${begin + at}.0`, `${begin + 200}.0`],
        ...[name, name === '-' ? '-' : 'tls', domain, app, 'port'],
      ].join('\t'),
  );
  return `
# begin trace interval: ${begin}.000000
# trace interval duration: 300.000000 s
# begin Tuple Table (expired) ID: 0[0] (${rows.length} entries)
#src\tdst\tpro\tok\tsport\tdport\tpkts\tbytes\tflows\tfirst\tlatest\tserver_name\tname_from\tdomain\tapp\tapp_from
${rows.join('\n')}
# end of text table
# end trace interval
`;
}

const textsOf = (page, selector) => page.locator(selector).allTextContents();
const cardOf = (page, title) => page.locator(`.card:has(> header h2:has-text("${title}"))`);
const chipsOf = (page) => textsOf(page, '.filter li code');
const rankedOf = (page) => textsOf(page, '.ranking tbody th a > bdi');
const totalOf = (page) => page.locator('.ranking tfoot tr:last-child td[title$=bytes]').getAttribute('title');

async function submit(page, label, text) {
  const [before, box] = [page.url(), page.locator(`input[aria-label="${label}"]`)];
  await box.fill(text);
  await box.press('Enter');
  await page.waitForURL((url) => url.href !== before);
}

/** The middle of a shape's box may lie outside it, as a ring's does. */
async function followShape(page, shape) {
  await shape.scrollIntoViewIfNeeded();
  const [x, y] = await shape.evaluate((it) => {
    const { left, top, width, height } = it.getBoundingClientRect();
    const places = Array.from({ length: 400 }, (_, n) => [
      Math.round(left + (width * ((n % 20) + 0.5)) / 20),
      Math.round(top + (height * (Math.floor(n / 20) + 0.5)) / 20),
    ]);
    const inside = places.filter((place) => it.ownerDocument.elementFromPoint(...place) === it);
    return inside[inside.length >> 1];
  });
  await page.mouse.click(x, y);
  await page.waitForURL(/page=entry/);
}

describeWith(['chromium'], 'the explorer in Chromium', () => {
  const cwd = folderWith({
    'hour.t2': T2_HEADER + Array.from({ length: 12 }, (_, n) => intervalText(n)).join(''),
    networks: '192.0.2.0/24 Library\n',
    routes: '8.8.8.0\t24\t15169\n200.160.0.0\t20\t22548\n',
  });
  const open = useBrowser();
  let server;

  beforeAll(async () => {
    const args = ['--store', 'store', '--networks', 'networks', '--routes', 'routes', 'hour.t2'];
    server = await served('coral', ['report', '--port', '0', ...args], { cwd });
  });

  describe.each(SCRIPTING)('%s', (_, scripting) => {
    const visit = (query, options) => open(`${server.url}?${query}`, { ...scripting, ...options });

    test('a typed filter becomes chips, a mistake is shown in place, and a chip can be removed', async () => {
      const page = await visit('page=top&range=30m', { allow: /400/ });
      await submit(page, 'Filter', 'proto tcp');
      await submit(page, 'Filter', 'src prot 22');
      expect(await page.innerText('.filter-form [role=alert]')).toMatch(/did you mean port\?.*src prot 22\n +\^{4}/s);
      expect(await page.inputValue('[aria-invalid]')).toBe('src prot 22');
      expect([await chipsOf(page), await rankedOf(page)]).toEqual([['proto tcp'], ['HTTPS', 'SSH']]);
      await submit(page, 'Filter', 'src port 22');
      expect([await chipsOf(page), await totalOf(page)]).toEqual([['proto tcp', 'src port 22'], '24,000,000 bytes']);
      await follow(page, page.getByLabel('Remove proto tcp'));
      expect(queryOf(page)).toEqual({ page: 'top', range: '30m', where: 'src port 22' });
    });

    test('a band, a slice, a ribbon and a country each lead to a filter', async () => {
      const page = await visit('page=flows');
      for (const [query, shape, action, where, megabytes] of [
        ['page=series', 'a[href*="key=SSH"] .area', 'Only this', 'app = SSH', 48],
        ['page=top&by=protocol', 'a[href*="key=17"] .slice', 'Without this', 'not proto udp', 180],
        ['page=sankey&by=app,dst', 'a[href*=NTP] .ribbon', 'Only this', `app = NTP and dst host ${VICTIM}`, 100],
        ['page=map', 'a[href*="key=BR"] .land', 'Without this', 'not src country BR', 244],
      ]) {
        await page.goto(`${server.url}?${query}`);
        await followShape(page, page.locator(shape).first());
        await follow(page, page.getByText(action));
        expect(queryOf(page)).toEqual({ where });
        expect(await page.textContent('.tiles')).toContain(`${megabytes} MB in all`);
      }
    });

    test('flows are sorted and paged, and their CSV has all of them in that order', async () => {
      const page = await visit('page=flows&where=proto+udp&top=10');
      const column = (n) => textsOf(page, `.flows td:nth-child(${n})`);
      expect((await column(3)).slice(0, 3)).toEqual(['50 MB', '50 MB', '1 MB']);
      await follow(page, page.getByText('Next ›'));
      expect([await page.textContent('main h2'), await page.getByText('Next ›').count()]).toEqual([
        'Flows 11 to 14',
        0,
      ]);
      await follow(page, page.locator('.flows th a:text-is("Start")'));
      expect(queryOf(page)).toEqual({ page: 'flows', where: 'proto udp', top: '10', sort: 'first' });
      expect((await column(1)).slice(0, 2)).toEqual(['2026-01-06 00:00:03.000', '2026-01-06 00:05:03.000']);
      await follow(page, page.getByText('Next ›'));
      const [download] = await Promise.all([page.waitForEvent('download'), page.click('a[download]')]);
      expect(download.suggestedFilename()).toBe('coral-flows-proto_udp-20260106T000000Z-20260106T010000Z.csv');
      const [names, ...rows] = readFileSync(await download.path(), 'utf8').match(/.+/g);
      const bytes = rows.map((row) => row.split(',')[names.split(',').indexOf('bytes')] / 1e6);
      expect(bytes).toEqual([1, 1, 1, 1, 1, 1, 1, 50, 1, 50, 1, 1, 1, 1]);
    });

    test('markup in a server name and in a filter stays text', async () => {
      const page = await visit('page=top&by=server_name', { allow: /400/ });
      const images = () => page.locator('img').count();
      await follow(page, page.locator('.ranking').getByLabel(`Only ${MARKUP}`));
      expect([await rankedOf(page), await totalOf(page), await images()]).toEqual([[MARKUP], '12,000,000 bytes', 0]);
      await submit(page, 'Filter', MARKUP);
      expect([await page.inputValue('[aria-invalid]'), await images()]).toEqual([MARKUP, 0]);
      await follow(page, page.locator('.ranking tbody a'));
      expect([await page.textContent('.subject-line bdi'), await images()]).toEqual([MARKUP, 0]);
      await choose(page, 'Pages', 'Flows');
      expect([await textsOf(page, '.flows bdi'), await images()]).toEqual([expect.arrayContaining([MARKUP]), 0]);
    });

    test('a slow panel arrives after the rest', async () => {
      const store = await openStore({ ...storeIn(cwd), readOnly: true });
      const query = store.query.bind(store);
      let release;
      const released = new Promise((resolve) => (release = resolve));
      store.query = async (asked) => {
        if (asked.by?.[0]?.field.name === 'src_country') await released;
        return query(asked);
      };
      const slow = await serveReport({ store }, { port: 0 });
      try {
        const page = await open(`${slow.url}?page=flows`, scripting);
        await page.goto(`${slow.url}?where=proto+tcp`, { waitUntil: 'commit' });
        const place = page.locator('.waiting', { hasText: 'Source country' });
        await cardOf(page, 'Destination address').waitFor();
        const note = scripting.javaScriptEnabled ? 'Still counting' : 'follows at the end';
        await waitFor(async () => (await place.innerText()).includes(note));
        expect(await page.locator('body').textContent()).not.toContain('Brazil');
        release();
        await page.waitForLoadState();
        const home = scripting.javaScriptEnabled ? '.panels' : await place.locator('a').getAttribute('href');
        expect(await page.textContent(home)).toContain('Brazil');
        expect(await place.count()).toBe(scripting.javaScriptEnabled ? 0 : 1);
      } finally {
        release();
        await slow.close();
        await store.close();
      }
    });
  });

  // These are plain links and forms. The reviews below open the same pages with JavaScript.
  describe('without JavaScript', () => {
    const visit = (query, options) => open(`${server.url}?${query}`, { javaScriptEnabled: false, ...options });

    test('the signs beside a name keep it or leave it out', async () => {
      const page = await visit('page=top');
      await follow(page, page.locator('.ranking').getByLabel('Without NTP'));
      expect([await rankedOf(page), await totalOf(page)]).toEqual([['HTTPS', 'SSH', 'DNS'], '192,000,000 bytes']);
      await follow(page, page.locator('.share').getByLabel('Only SSH'));
      expect([await chipsOf(page), await totalOf(page)]).toEqual([['not app = NTP', 'app = SSH'], '48,000,000 bytes']);
    });

    test('a ranking takes several fields, and a Sankey diagram three and four', async () => {
      const page = await visit('page=top', { allow: /400/ });
      await submit(page, 'Other fields', 'src/24, prot');
      expect(await page.innerText('.fields-form [role=alert]')).toContain('prot');
      await submit(page, 'Other fields', 'src/24, pro');
      expect(queryOf(page)).toEqual({ page: 'top', by: 'src/24,pro' });
      expect((await rankedOf(page))[0]).toMatch(/^8\.8\.8\.0\/24.*UDP$/);
      await choose(page, 'Pages', 'Sankey');
      for (const by of ['src, app, dst', 'src, pro, app, dst']) {
        await submit(page, 'Other fields', by);
        const names = await page.locator('.sankey .name').all();
        const places = await Promise.all(names.map((name) => name.getAttribute('x')));
        expect(new Set(places).size).toBe(by.split(',').length);
        expect(await page.locator('.ribbon').count()).toBe(5);
      }
    });

    test('the search box takes each kind of thing, and says what it expects of any other', async () => {
      const page = await visit('page=flows', { allow: /400/ });
      await submit(page, 'Search', 'no such thing');
      expect(await page.innerText('.search-form [role=alert]')).toContain('expected an address, a prefix');
      for (const [text, by, key, megabytes] of [
        [CLIENT, 'src_address', CLIENT, '36'],
        ['192.0.2.0/24', 'src/24', '192.0.2.0/24', '48'],
        ['as15169', 'src_as', '15169', '196'],
        ['22', 'src_port', '22', '48'],
        ['Example.org', 'domain', 'example.org', '132'],
        ['ntp', undefined, 'NTP', '100'],
        ['Brazil', 'src_country', 'BR', '48'],
        ['library', 'src_net', 'Library', '48'],
      ]) {
        await submit(page, 'Search', text);
        expect([queryOf(page), await page.textContent('.tiles b')]).toEqual([{ page: 'entry', by, key }, megabytes]);
      }
    });

    test("an entry's page says who it is and whom it talked to, and leads to its flows", async () => {
      const page = await visit(`page=entry&by=src_address&key=${WEB}`);
      expect((await textsOf(page, '.facts div')).join('|')).toMatch(/15169.*\|CountryUnited States.*www\.example\.org/);
      await follow(page, cardOf(page, 'Sent to').locator('tbody a'));
      expect([await chipsOf(page), await page.textContent('.tiles b')]).toEqual([[`src host ${WEB}`], '96']);
      await follow(page, page.getByLabel('Remove'));
      expect(await page.textContent('.facts')).toContain('NetworkLibrary');
      expect(await page.textContent('.tiles')).toMatch(/Bytes received144 MB.*Bytes sent36 MB/);
      const listed = (title) => cardOf(page, title).locator('tbody th a > bdi').allTextContents();
      expect(await Promise.all(['Sent to', 'Received from', 'Application'].map(listed))).toEqual([
        [WEB],
        [WEB, BRAZIL],
        ['HTTPS', 'SSH'],
      ]);
      await follow(page, page.locator('.subject-line a:text-is("Flows")'));
      expect(queryOf(page)).toEqual({ page: 'flows', where: `host ${CLIENT}` });
    });

    test('the overview mirrors in and out, and its peak leads to what changed', async () => {
      const page = await visit('');
      const card = cardOf(page, 'Into and out of');
      expect(await card.locator('.legend small').allTextContents()).toEqual(['542 kb/s mean', '107 kb/s mean']);
      const [above, below] = await Promise.all(
        ['in', 'out'].map((way) => card.locator(`a[href$="key=${way}"] .area`).boundingBox()),
      );
      expect(Math.abs(above.y + above.height - below.y)).toBeLessThan(4);
      expect(above.height / below.height).toBeGreaterThan(5);
      expect(await page.locator('.changes').count()).toBe(0);

      await follow(page, page.locator('.tiles .card:has(dt:text-is("Peak")) a'));
      expect(await page.textContent('.changes')).toContain(VICTIM);
      await page.goto(`${server.url}?page=changes&by=dst,src_port&${INCIDENT}`);
      expect(await textsOf(page, '.changes tbody td')).toEqual(['0 b/s', '1.33 Mb/s', '+1.33 Mb/s']);
    });
  });

  test('the filter box offers words and stored values as they are typed', async () => {
    const page = await open(`${server.url}?page=flows`);
    const offered = () => page.locator('#completions option').evaluateAll((all) => all.map(({ value }) => value));
    for (const [typed, whole] of [
      ['dst po', 'dst port'],
      ['ipv4 and server_name = ww', 'ipv4 and server_name = www.example.org'],
    ]) {
      await page.fill('input[aria-label=Filter]', typed);
      await page
        .locator('#completions option:only-child')
        .and(page.locator(`[value="${whole}"]`))
        .waitFor({ state: 'attached' });
      expect(await offered()).toEqual([whole]);
    }
  });

  test.each([
    ['filtered', `where=not+app+%3D+SSH+and+ipv4&${INCIDENT}`],
    ['filter-mistake', 'page=top&by=src/24,dst_port&was=&where=src+prot+22'],
    ['paths', 'page=sankey&by=src_as,pro,app,dst_net'],
    ['address', `page=entry&by=src_address&key=${WEB}`],
    ['flows', 'page=flows&top=10&offset=10'],
    ['changes', `page=changes&${INCIDENT}`],
  ])('axe finds nothing serious on the page %s, and nothing is cut off', async (name, query) => {
    expect(await review(await open(`${server.url}?${query}`, { allow: /400/ }), name)).toEqual([]);
  });
});
