// The pages for statements, interfaces and exporters, in Chromium.
import { openStore } from '@coral/store';
import { describeWith, run, scratchDir } from '@coral/testing';
import { add } from '../../../packages/store/src/flows/flows-suite.fixture.ts';
import { randomIntervals } from '../../../packages/store/src/flows/flows.fixture.ts';
import { choose, follow, queryOf, review, SCRIPTING, useBrowser } from './browser.fixture.ts';
import { served } from './report.fixture.ts';

const FEBRUARY = Date.UTC(2026, 1) / 1000;
const directory = scratchDir();

beforeAll(async () => {
  const routers = [{ address: '192.0.2.1', name: 'edge', interfaces: [{ index: 1, name: 'Transit', speed: 1e10 }] }];
  const store = await openStore({ directory, routers });
  await add(
    store,
    [FEBRUARY - 86_400, FEBRUARY].flatMap((from) => randomIntervals({ from, count: 4, flows: 40 })),
  );
  const health = {
    iface: 0,
    asOf: FEBRUARY,
    lastDatagram: FEBRUARY,
    datagrams: 90,
    records: 900,
    lostDatagrams: 0,
    lostRecords: 0,
    droppedSamples: 0,
    setsAwaitingTemplate: 0,
    setsWithoutTemplate: 0,
  };
  await store.recordExporters('uplink', [
    {
      ...health,
      exporter: '192.0.2.1',
      samplingRate: 1000,
      clockSkew: 0,
      interfaces: [{ index: 2, name: 'xe-0/0/2' }],
    },
    {
      ...health,
      exporter: '2001:db8::ffff',
      lostDatagrams: 10,
      setsAwaitingTemplate: 2,
      clockSkew: 90,
      interfaces: [],
    },
  ]);
  await store.close();
});

test('coral flows has the same names for routers and interfaces as the report', () => {
  const { stdout } = run('coral', ['flows', '--store', directory, '--by', 'exporter,in_if']);
  expect(stdout).toMatch(/^192\.0\.2\.1 edge +1 Transit /m);
  expect(stdout).toMatch(/^192\.0\.2\.1 edge +2 xe-0\/0\/2 /m);
});

describeWith(['chromium'], 'in Chromium', () => {
  const open = useBrowser();
  let server;
  beforeAll(async () => void (server = await served('coral', ['report', '--port', '0', '--store', directory])));
  afterAll(() => server.stop());

  test.each(SCRIPTING)('%s, a month is chosen, and an interface narrows the view', async (_, options) => {
    const page = await open(`${server.url}?page=exporters`, options);
    expect(await page.locator('.problem').count()).toBe(3);
    await choose(page, 'Pages', 'Statement');
    await choose(page, 'Month', 'Jan 2026');
    expect(await page.locator('.subject-line h2').textContent()).toBe('Statement for January 2026');
    await page.getByLabel('Any month').fill('2026-02');
    await follow(page, page.locator('form:has([type=month]) button'));
    expect(queryOf(page)).toEqual({ page: 'statement', month: '2026-02' });
    await choose(page, 'Pages', 'Interfaces');
    await follow(page, page.getByLabel('Only edge Transit'));
    expect(queryOf(page).where).toBe('(exporter = 192.0.2.1 and in_if = 1 or exporter = 192.0.2.1 and out_if = 1)');
    await follow(page, page.locator('.figures a:has-text("edge Transit")'));
    expect(queryOf(page)).toMatchObject({ page: 'entry', by: 'exporter,in_if', key: '192.0.2.1>1' });
  });

  test.each(['statement', 'interfaces', 'exporters'])('page=%s is accessible, and fits', async (name) => {
    const page = await open(`${server.url}?page=${name}`);
    await page.locator('main .figures').first().waitFor();
    expect(await review(page, name)).toEqual([]);
  });
});
