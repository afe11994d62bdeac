import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describeWith, run, waitFor } from '@coral/testing';
import { startResolver } from '../../../packages/io/src/resolver.fixture.ts';
import { choose, follow, queryOf, review, useBrowser } from './browser.fixture.ts';
import { folderWith, intervalText, served, START, T2_HEADER } from './report.fixture.ts';

const TABS = ['Over time', 'Rankings', 'Sankey', 'Map', 'Grid', 'Overview'];
const MARKUP = `<img src=x onerror=alert(1)>'"&amp;`;

describeWith(['chromium'], 'in Chromium', () => {
  const cwd = folderWith({
    'subinterfaces.conf': '[subinterfaces]\n"0[0]" = "east"\n"*" = "west"',
    ports: `description: ${MARKUP}\nname: ${MARKUP}\nsport: *\ndport: 443\nprotocol: 6\n`,
  });
  const open = useBrowser();
  let server;

  beforeAll(async () => {
    // Two sources are two interfaces.
    const args = ['--subinterfaces', 'subinterfaces.conf', '-Cd=3:00', 'sample:', 'sample:'];
    server = await served('coral', ['report', '--port', '0', ...args], { cwd });
  });

  async function expectEveryPageToDraw(page) {
    for (const tab of TABS) {
      await choose(page, 'Pages', tab);
      expect(await page.title()).toMatch(new RegExp(`^${tab} · `));
      expect((await page.locator(':is(main, .late) svg a path').first().boundingBox()).width).toBeGreaterThan(1);
      expect((await page.locator('main').boundingBox()).width).toBeLessThanOrEqual(page.viewportSize().width);
    }
  }

  test('without JavaScript every page draws, and links and forms hold all state in the address', async () => {
    const page = await open(server.url, { javaScriptEnabled: false });
    await expectEveryPageToDraw(page);
    await page.selectOption('select', 'east');
    await follow(page, page.locator('select + button'));
    await choose(page, 'Counter', 'Packets');
    await page.click('.dates summary');
    await page.fill('input[name=from]', '2026-01-06T01:00');
    await page.fill('input[name=to]', '2026-01-06T03:00');
    await follow(page, page.locator('.dates button'));
    await choose(page, 'Move in time', '+');
    await choose(page, 'Comparison', 'Compare');
    await follow(page, page.locator('.legend a:text-is("HTTPS"), .legend a:has(bdi:text-is("HTTPS"))'));
    expect(queryOf(page)).toEqual({
      ...{ page: 'entry', key: 'HTTPS', monitor: 'east', counter: 'packets', compare: '1' },
      ...{ from: `${START + 5400}`, to: `${START + 9000}` },
    });
    expect(await page.locator('path.before').count()).toBe(3);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('a[download]')]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(
      /^time,seconds,application,.*\n2026-01-06T01:30:00Z,300,HTTPS,/,
    );

    await choose(page, 'Pages', 'Grid');
    await choose(page, 'Rows', 'Monitor');
    await choose(page, 'Columns', 'Counter');
    const cells = ['east', 'west'].flatMap((monitor) =>
      ['Bits', 'Packets', 'Flows'].map((counter) => `${monitor} · ${counter}`),
    );
    expect(await page.locator('.line h2').allTextContents()).toEqual(cells);
  });

  test.each([
    ['overview', 'compare=1&range=1h'],
    ['series', 'page=series&by=src_as'],
    ['top', 'page=top&by=as_pair'],
    ['sankey', 'page=sankey'],
    ['map', 'page=map'],
    ['grid', 'page=grid&rows=monitor'],
    ['entry', 'page=entry&key=HTTPS&zone=Asia/Kolkata'],
  ])('axe finds nothing serious on the page %s, and nothing is cut off', async (name, query) => {
    expect(await review(await open(`${server.url}?${query}`), name)).toEqual([]);
  });

  test('with JavaScript, on a phone in the dark, every page draws', async () => {
    const page = await open(server.url, { viewport: { width: 360, height: 700 }, colorScheme: 'dark' });
    await expectEveryPageToDraw(page);
    expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(14, 19, 26)');
  });

  test('JavaScript adds tooltips, zooming by dragging, and a monitor list that needs no button', async () => {
    const page = await open(`${server.url}?page=series`);
    const { x, y, width } = await page.locator('.time').boundingBox();
    await page.mouse.move(x + 0.35 * width, y + 50);
    expect(await page.textContent('.tip')).toMatch(/^2026-01-06 01:00 UTC.*HTTPS[\d.]+ k?b\/s.*Total/);
    await page.mouse.down();
    await page.mouse.move(x + 0.65 * width, y + 50);
    await page.mouse.up();
    await page.waitForURL(/from=/);
    await page.selectOption('select', 'east');
    await page.waitForURL(/monitor=/);
    expect(queryOf(page)).toEqual({ page: 'series', monitor: 'east', from: `${START + 3600}`, to: `${START + 7200}` });
  });

  test('the static report opens from disk', async () => {
    run('coral', ['report', '--out', 'out', '-Cd=0:15', 'sample:'], { cwd });
    const page = await open(pathToFileURL(join(cwd, 'out/index.html')).href);
    await expectEveryPageToDraw(page);
    await follow(page, page.locator('.ranking tbody a'));
    expect(await page.locator('.time').count()).toBe(3);
    await page.locator('.time').first().hover();
    expect(await page.textContent('.tip')).toContain('UTC');
  });

  test('a live page refreshes itself, and names from rules, options and DNS stay text', async () => {
    const { env } = await startResolver(() => ['gateway', 'test']);
    const names = ['--title', MARKUP, '--monitor', MARKUP, '--ports', 'ports', '--names'];
    const live = await served('coral', ['report', '--port', '0', ...names, '-'], { cwd, env });
    const page = await open(live.url, { prepare: (it) => it.clock.install() });
    expect(await page.textContent('main')).toContain('Nothing is stored yet');
    live.child.stdin.write(T2_HEADER + intervalText(0) + intervalText(1));
    await waitFor(() => page.clock.runFor(10_000).then(() => page.locator('.tiles').count()));
    expect(await page.textContent('h1')).toBe(MARKUP);
    expect(await page.textContent('main')).toContain('gateway.test 192.0.2.1');
    await page.locator('.time').hover();
    expect(await page.textContent('.tip span')).toBe(MARKUP);
    await follow(page, page.locator('.legend a'));
    expect(await page.textContent('.subject-line bdi')).toBe(MARKUP);
    expect(await page.locator('img').count()).toBe(0);
    await page.close();
    await live.stop();
  });
});
