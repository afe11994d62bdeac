import { readFileSync } from 'node:fs';
import { describeWith } from '@coral/testing';
import { choose, follow, queryOf, review, SCRIPTING, useBrowser } from './browser.fixture.ts';
import { served } from './report.fixture.ts';

describeWith(['chromium'], 'distributions in Chromium', () => {
  const open = useBrowser();
  let server;
  beforeAll(async () => void (server = await served('coral', ['report', '--port', '0', '-Cd=1:00', 'sample:'])));

  test.each(SCRIPTING)('%s, a bar narrows the page to its range, and its chart can be saved', async (_, options) => {
    const page = await open(server.url, options);
    await choose(page, 'Pages', 'Distributions');
    const bars = page.locator('[aria-label="Flow size: histogram"] a');
    await follow(page, bars.nth(2));
    expect(queryOf(page)).toEqual({
      page: 'distributions',
      where: expect.stringMatching(/^bytes >= \d+ and bytes < \d+$/),
    });
    await bars.first().waitFor();
    expect(await bars.count()).toBe(1);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.locator('text=CCDF SVG').first().click(),
    ]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^<svg.*Filter: bytes &gt;=/s);
  });

  test('a bar has a tooltip, and the page passes review', async () => {
    const page = await open(`${server.url}?page=distributions`);
    await page.locator('.column').first().hover();
    expect(await page.locator('.tip').textContent()).toMatch(/ to under .* packets?/);
    expect(await review(page, 'distributions')).toEqual([]);
  });
});
