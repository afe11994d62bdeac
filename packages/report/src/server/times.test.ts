// Traffic stands at its own time and rate, on pages, in downloads and in graphs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore, storeIntervals } from '@coral/store';
import { scratchDir } from '@coral/testing';
import { DAY, intervalOf, lookups, sectionOf, START } from '../../../store/src/traffic.fixture.ts';
import { drawGraphs, reportHandler } from '../index.ts';
import { parseTimescale } from '../report.ts';

function interval(time, seconds, bytes, packets = 30) {
  const cells = ['10.0.0.1', '10.0.0.2', 6, 1, 1024, 1, packets, bytes, 1];
  return intervalOf(time, seconds, bytes > 0 ? [sectionOf([{ family: 4, cells }])] : []);
}

async function storeOf(monitors) {
  const store = await openStore();
  for (const [monitor, intervals] of Object.entries(monitors))
    await storeIntervals(store, intervals, { monitor, lookups });
  return store;
}

async function siteOf(store) {
  const handler = await reportHandler({ store });
  return async (path) => (await handler(new Request(`http://localhost${path}`))).text();
}

const words = (html) => html.replace(/<.*?>/g, ' ').replace(/\s+/g, ' ');

/** The left and right ends of each piece of the first area, of 4000. */
function drawnSpans(html) {
  const [, path] = /class="area [^"]*" d="(.*?)"/.exec(html);
  return [...path.matchAll(/M(\d+) [^V]*?(\d+) \d+V/g)].map(([, left, right]) => [+left, +right]);
}

describe('intervals that begin at 00:04:00.25', () => {
  let store, get;
  beforeAll(async () => {
    store = await storeOf({ m: [interval(START + 240.25, 300, 37_500), interval(START + 540.25, 300, 75_000)] });
    get = await siteOf(store);
  });

  test('are drawn and exported at their own time', async () => {
    const page = await get(`/?page=series&from=${START}&to=${START + 1000}`);
    expect(drawnSpans(page)).toEqual([[961, 3361]]);
    expect(page).toContain('spans&quot;:[[240.25,540.25],[540.25,840.25]]');
    expect(page).not.toContain('widened');
    expect((await get('/api/series.csv')).split('\n')[1]).toBe(
      '2026-01-06T00:04:00.250000Z,300,HTTPS,HTTPS,37500,30,1,2026-01-06T00:04:00.250000Z,2026-01-06T00:09:00.250000Z,1000,0.1,0.00333333333',
    );
  });

  test('widen a range that lies inside one, and the heading and the API say so', async () => {
    const range = `from=${START + 600}&to=${START + 660}`;
    const page = words(await get(`/?${range}&compare=1`));
    expect(page).toContain(
      '00:09:00 – 00:14:01 UTC, widened to whole intervals from 2026-01-06 00:10:00 – 00:11:00 UTC',
    );
    // The period before is the other interval alone.
    expect(page).toContain('Mean traffic 2 kb/s 75 kB in all ▲ 100%');
    for (const path of ['totals', 'top', 'series']) {
      expect(JSON.parse(await get(`/api/${path}?${range}`))).toMatchObject({
        ...{ from: START + 540.25, to: START + 840.25, asked: { from: START + 600, to: START + 660 } },
        total: { bytes: 75_000 },
      });
    }
  });

  test('widen a graph too', async () => {
    const directory = scratchDir();
    const choices = {
      types: ['timeseries', 'table'],
      timescales: [parseTimescale('1m')],
      counters: ['bits'],
      sources: ['protocol'],
    };
    const files = await drawGraphs({ store }, { directory, choices });
    expect(files.map((name) => readFileSync(join(directory, name), 'utf8'))).toEqual(
      Array(2).fill(expect.stringContaining('00:09:00 – 00:14:01 UTC, widened')),
    );
  });
});

test('a burst in a long range can be seen, at either end', async () => {
  const get = await siteOf(await storeOf({ m: [interval(START, 1, 100), interval(START + 20 * DAY, 1, 100)] }));
  expect(drawnSpans(await get('/?page=series'))).toEqual([
    [0, 8],
    [3992, 4000],
  ]);
});

test('a peak names the time that it lasted, not a step that was mostly unmeasured', async () => {
  const get = await siteOf(await storeOf({ m: [interval(START, 60, 7500), interval(START + 20 * DAY, 60, 75)] }));
  expect(words(await get('/'))).toContain('Peak 1 kb/s over 1 min');
  const cutShort = await siteOf(await storeOf({ m: [interval(START, 300, 75), interval(START + 300, 180, 22_500)] }));
  expect(words(await cutShort(`/?from=${START + 300}&to=${START + 480}`))).toContain('Peak 1 kb/s over up to 3 min');
});

test('bursts are offered where they fill little of the time, and give the peak', async () => {
  const idle = { ...interval(START + 60, 60, 0), repeats: 20 * 1440 - 1 };
  const get = await siteOf(await storeOf({ m: [interval(START, 60, 7500), idle, interval(START + 20 * DAY, 60, 75)] }));
  const page = await get('/');
  expect(page.match(/(?<=<li><a href="\.\/\?)from[^"]*/g)).toEqual(
    [START, START + 20 * DAY].map((from) => `from=${from}&amp;to=${from + 60}`),
  );
  expect(words(page)).toContain('Peak 1 kb/s over 1 min');
  expect(await get(`/?from=${START}&to=${START + 3600}`)).not.toContain('burst');
  expect(await get(`/?from=${START + DAY}&to=${START + 2 * DAY}`)).toContain('no IPv4 or IPv6 packet');
});

test('a capture of one packet says why it has no rates', async () => {
  const get = await siteOf(await storeOf({ m: [interval(START, 0, 100, 1)] }));
  expect(await get('/')).toContain('counts and no rates');
});

test('a comparison says what would make its change misleading', async () => {
  const steady = (...steps) => steps.map((n) => interval(START + 300 * n, 300, 300));
  const get = await siteOf(await storeOf({ old: steady(0, 1, 2, 3), young: steady(2, 3) }));
  const page = async (query) => words(await get(`/?compare=1&${query}`));
  expect(await page('range=10m')).toMatch(/Compared with 2026-01-06 00:00:00 – 00:10:00 UTC\. .* from young, .*▲ 100%/);
  const unfair = {
    'range=15m&monitor=old': 'only 5 min in 15 min is stored',
    'range=10m&monitor=young': 'nothing is stored',
    [`from=${START + 900}&to=${START + 1500}`]: 'of the time shown, only 5 min in 10 min',
  };
  for (const [query, reason] of Object.entries(unfair)) {
    for (const kind of ['overview', 'series', 'top', 'entry&key=HTTPS']) {
      expect(await page(`${query}&page=${kind}`)).toContain(reason);
      expect(await get(`/?compare=1&${query}&page=${kind}`)).not.toContain('class="change">');
    }
  }
});

test("a typed time is in the address's zone, and a mistake in a form keeps the view", async () => {
  const handler = await reportHandler({ store: await storeOf({ m: [interval(START, 300, 100)] }), zone: 'Asia/Tokyo' });
  const get = (query) => handler(new Request(`http://localhost/?${query}`));
  const target = async (query) => (await get(`${query}&was=`)).headers.get('location');
  expect(await target('from=2026-01-06')).toBe(`./?from=${START}`);
  expect(await target('from=2026-01-06T09:00&zone=Asia/Tokyo')).toBe(`./?from=${START}`);
  expect(await (await get('')).text()).toMatch(/name="zone" value="Asia\/Tokyo">.*value="2026-01-06T09:00:00"/s);
  const refused = await get('page=top&from=2026-02-30T00:00&was=range%3D5m');
  expect(refused.status).toBe(400);
  expect(await refused.text()).toMatch(
    /page=top&amp;counter=flows&amp;range=5m.*class="dates" open>.*role="alert"><p>from=2026-02-30/s,
  );
});

test('rounding leaves no "Other" where the entries are all there is', async () => {
  const flows = [1, 2, 3].map((n) => ({ family: 4, cells: ['10.0.0.1', '10.0.0.2', 6, 1, 1024, n, 1, n, 1] }));
  const get = await siteOf(
    await storeOf({ m: [3, 7, 10, 11].map((n) => intervalOf(START + 15 * n, n, [sectionOf(flows)])) }),
  );
  expect(await get('/?page=series')).not.toContain('Other');
  const { rates } = JSON.parse(await get('/api/series'));
  expect(rates.other).toEqual(Array(4).fill({ bytes: 0, packets: 0, flows: 0 }));
});

test('the rate of all monitors is the sum of their rates, in every unit', async () => {
  const get = await siteOf(
    await storeOf({
      // 10 kb/s and 1 pps, until it stops; 400 b/s and 10 pps.
      fast: [interval(START, 300, 375_000, 300), interval(START + 300, 30, 37_500, 30)],
      slow: [interval(START, 300, 15_000, 3000), interval(START + 300, 300, 15_000, 3000)],
    }),
  );
  for (const [counter, rate] of Object.entries({ bits: '10.4 kb/s', packets: '11 pps' })) {
    const page = async (query) => words(await get(`/?counter=${counter}&${query}`));
    expect(await page('')).toContain(`Peak ${rate}`);
    expect(await page('page=series')).toContain(`HTTPS ${rate} ${rate} ${rate} Total ${rate} ${rate} ${rate}`);
    expect(await page('page=entry&key=HTTPS')).toContain(`Mean ${rate} 95th ${rate} Peak ${rate}`);
    expect(await page('page=top')).toContain(`${rate} 100.0%`);
  }
});

test('data from the future is named, and only "all" includes it', async () => {
  const now = 300 * Math.floor(Date.now() / 300_000);
  const store = await storeOf({ m: [interval(now - 600, 300, 600), interval(now + 1800 * DAY, 300, 3)] });
  const get = await siteOf(store);
  const bytes = async (range) => JSON.parse(await get(`/api/totals?range=${range}`)).total.bytes;
  expect([await bytes('1d'), await bytes('all')]).toEqual([600, 603]);
  expect(await get('/?range=1d')).toContain('m has data stamped in the future, up to ');
  expect(await get('/')).toContain('href="./?range=1d"');
});

test('a monitor that has only data from the future does not take the others there, nor look alive', async () => {
  const now = 300 * Math.floor(Date.now() / 300_000);
  const get = await siteOf(
    await storeOf({ right: [interval(now - 600, 300, 600)], wrong: [interval(now + 1800 * DAY, 300, 3)] }),
  );
  const bytes = async (query) => JSON.parse(await get(`/api/totals?${query}`)).total.bytes;
  expect(await Promise.all(['range=1d', 'range=all', 'range=1d&monitor=wrong'].map(bytes))).toEqual([600, 603, 3]);
  expect(await get('/?range=1d')).toContain('All the data of wrong is stamped in the future');
  expect(await get('/metrics')).toContain('coral_last_interval_timestamp_seconds{monitor="wrong"} 0\n');
});

test('the idle time that leads up to a stamp in the future is not the latest data', async () => {
  const begin = 300 * Math.floor(Date.now() / 300_000) - 3 * DAY;
  const idle = { ...interval(begin + 300, 300, 0), repeats: 1800 * 288 - 1 };
  const get = await siteOf(
    await storeOf({ m: [interval(begin, 300, 600), idle, interval(begin + 1800 * DAY, 300, 3)] }),
  );
  expect(JSON.parse(await get('/api/totals?range=1d')).total.bytes).toBe(600);
  expect(await get('/metrics')).toContain(`coral_last_interval_timestamp_seconds{monitor="m"} ${begin + 300}\n`);
});

test('a point ends when its interval does, to the microsecond', async () => {
  const nanos = { begin: BigInt(START) * 10n ** 9n + 600n, duration: 10n ** 9n + 600n };
  const get = await siteOf(await storeOf({ m: [{ ...interval(START, 1, 100), ...nanos }] }));
  expect(JSON.parse(await get('/api/totals')).points).toMatchObject([{ from: START, to: START + 1.000001 }]);
});

test('/metrics tells a silent link from a monitor that has stopped', async () => {
  const idle = interval(START + 300, 300, 0);
  const metrics = await (await siteOf(await storeOf({ a: [interval(START, 300, 100), idle], b: [idle] })))('/metrics');
  expect(metrics.split('\n').filter((line) => /^coral_(last|damaged)/.test(line))).toEqual([
    `coral_last_data_timestamp_seconds{monitor="a"} ${START + 300}`,
    'coral_last_data_timestamp_seconds{monitor="b"} 0',
    `coral_last_interval_timestamp_seconds{monitor="a"} ${START + 600}`,
    `coral_last_interval_timestamp_seconds{monitor="b"} ${START + 600}`,
    'coral_damaged_spans{monitor="a"} 0',
    'coral_damaged_spans{monitor="b"} 0',
  ]);
});

test('a CSV download that has gaps says so in its name', async () => {
  const store = await storeOf({ m: [interval(START, 300, 100)] });
  const gaps = [{ monitor: 'm', from: START, to: START + 60, lost: 'all' }];
  const nameWith = async (more) => {
    const damaged = {
      monitors: () => store.monitors(),
      settings: () => store.settings(),
      exporters: () => store.exporters(),
      top: async (query) => ({ ...(await store.top(query)), ...more }),
    };
    const response = await (
      await reportHandler({ store: damaged })
    )(new Request('http://localhost/api/top.csv?by=protocol'));
    return response.headers.get('Content-Disposition');
  };
  expect(await nameWith({})).toContain('"coral-top-protocol-bits-20260106T000000Z-20260106T000500Z.csv"');
  expect(await nameWith({ gaps })).toContain('"coral-incomplete-top-protocol-');
});

test("the store's gaps are on the page, even where nothing is left, and in /metrics", async () => {
  const store = await storeOf({ m: [interval(START, 300, 100)] });
  const gaps = [{ monitor: 'm', from: START - DAY, to: START, lost: 'all' }];
  const get = await siteOf({
    monitors: async () => (await store.monitors()).map((monitor) => ({ ...monitor, gaps })),
    settings: () => store.settings(),
    exporters: () => store.exporters(),
    totals: async (query) => ({ ...(await store.totals(query)), gaps }),
  });
  expect(words(await get(`/?from=${START - 600}&to=${START}`))).toContain(
    'm, 2026-01-05 00:00 – 2026-01-06 00:00 UTC: a file of the store was damaged, and its traffic is missing here. Nothing is stored',
  );
  expect(await get('/metrics')).toContain('coral_damaged_spans{monitor="m"} 1\n');
});
