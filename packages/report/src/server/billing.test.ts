import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { makeTime } from '@coral/base';
import { openStore } from '@coral/store';
import { Dice, scratchDir } from '@coral/testing';
import { add } from '../../../store/src/flows/flows-suite.fixture.ts';
import { intervalOfFlows } from '../../../store/src/flows/flows.fixture.ts';
import { lookups } from '../../../store/src/traffic.fixture.ts';
import { reportHandler, writeReport } from '../index.ts';
import { DEFAULT_CHOICES } from '../report.ts';
import { formatRate } from '../units.ts';

const [DAY, MARCH] = [86_400, Date.UTC(2025, 2) / 1000];
const FEBRUARY = MARCH - 28 * DAY;
const [ROUTER, OTHER] = ['192.0.2.1', '192.0.2.2'];
const NAMED = {
  ...lookups,
  networks: async () => ({ names: ['', '=Labs <b>'], find: (key, at) => Number(key[at] === 10) }),
};
const ROUTERS = [
  { address: ROUTER, name: 'edge', interfaces: [{ index: 1, name: 'Transit', speed: 2e9, boundary: true }] },
];

function flow(time, bytes, way, exporter = ROUTER) {
  const [inside, outside, at] = ['10.0.0.1', '203.0.113.1', makeTime(time, 0)];
  const ends =
    way === 'in'
      ? { src: outside, dst: inside, in_if: 1, out_if: 2 }
      : { src: inside, dst: outside, in_if: 2, out_if: 1 };
  return {
    ...ends,
    pro: way === 'in' ? 6 : 17,
    ok: 1,
    sport: 443,
    dport: 5000,
    pkts: 1000,
    bytes,
    flows: 1,
    first: at,
    latest: at,
    exporter,
  };
}

/** Short bursts, which hourly means would hide. */
function bursty(from, count, seconds = 300) {
  const dice = new Dice(from);
  return Array.from({ length: count }, (_, n) => {
    const [time, amount] = [from + n * seconds, () => (1e6 + dice.below(1e7)) * (dice.oneIn(12) ? 11 : 1) * seconds];
    const [inward, outward] = [amount(), amount() / 4];
    return {
      time,
      in: inward,
      out: outward,
      interval: intervalOfFlows(time, seconds, [flow(time, inward, 'in'), flow(time, outward, 'out')]),
    };
  });
}

/** Sums the bytes of each step, drops the top twentieth, and takes the highest that is left. */
function percentile(traffic, ways, step = 300) {
  const sums = new Map();
  for (const it of traffic)
    for (const way of ways) sums.set(Math.floor(it.time / step), (sums.get(Math.floor(it.time / step)) ?? 0) + it[way]);
  return expect.closeTo((8 * [...sums.values()].sort((a, b) => b - a)[Math.floor(sums.size / 20)]) / step, 2);
}

const stores = [];
afterAll(() => Promise.all(stores.map((store) => store.close())));

async function reportOf(options, monitors, given = NAMED) {
  const store = await openStore(options);
  stores.push(store);
  for (const [name, traffic] of Object.entries(monitors)) await add(store, traffic, name, given);
  const handler = await reportHandler({ store });
  const get = (path) => handler(new Request(`http://localhost/${path}`));
  return {
    store,
    get,
    text: async (path) => (await get(path)).text(),
    json: async (query) => (await get(`api/percentile?${query}`)).json(),
  };
}

const tileOf = (html) => /95th percentile<\/dt><dd><b>(.*?)<\/b>(.*?)<\/dd><dd class="note">(.*?)</.exec(html).slice(1);
const retention = (intervalDays) => ({ intervalDays, hourlyDays: 400, dailyDays: 3660 });

describe('a month, some of whose intervals have expired from the summaries', () => {
  // Little of it is measured, since files take long to write. Nothing expires until a day after the long silence.
  const hourly = bursty(MARCH - 29 * 3600, 288).filter((_, n) => n % 12 === 0);
  const traffic = [...bursty(FEBRUARY - 3600, 72), ...hourly, ...bursty(MARCH - 5 * 3600, 72)];
  const within = (from, to) => traffic.filter(({ time }) => time >= from && time < to);
  const month = within(FEBRUARY, MARCH);
  const [inward, outward] = [percentile(month, ['in']), percentile(month, ['out'])];
  let report;
  beforeAll(async () => {
    const options = {
      directory: scratchDir(),
      retention: retention(1),
      flows: { days: 1, gigabytes: 1 },
      routers: ROUTERS,
    };
    report = await reportOf(options, { uplink: traffic });
  });

  test('has the percentiles of its five-minute samples', async () => {
    expect((await report.store.totals({ from: FEBRUARY, to: MARCH, points: 10_000 })).step).toBe(3600);
    const ways = { in: inward, out: outward, greater: inward, missing_samples: 7920 };
    expect(await report.json('month=2025-02')).toMatchObject({
      ...{ from: FEBRUARY, to: MARCH, bits_per_second: percentile(month, ['in', 'out']), ...ways },
      ...{ samples: 144, sample_seconds: 300, notes: [], in_out_by: 'boundary' },
      monitors: [{ name: 'uplink', ...ways }],
      networks: [{ name: '=Labs <b>', ...ways }],
      interfaces: [
        { name: 'edge Transit', ...ways },
        { name: 'edge interface 2', ...ways, in: outward, out: inward },
      ],
    });
  });

  test("the overview's tile agrees", async () => {
    const [number, unit, note] = tileOf(await report.text('?month=2025-02'));
    expect([number + unit, note]).toEqual([
      formatRate((await report.json('month=2025-02')).bits_per_second, 'bits'),
      'of 5 min intervals',
    ]);
  });

  test('a month is that of the zone', async () => {
    expect(await report.json('month=2025-03&zone=Europe/Berlin')).toMatchObject({
      ...{ from: MARCH - 3600, samples: 24, missing_samples: 31 * 288 - 12 - 24 },
      bits_per_second: percentile(within(MARCH - 3600, Infinity), ['in', 'out']),
    });
  });

  test('a filter is answered from the series, or from the flows while they are held', async () => {
    expect((await report.json('month=2025-02&where=direction = out')).bits_per_second).toEqual(outward);
    expect((await report.json('range=6h&where=proto udp')).bits_per_second).toEqual(
      percentile(traffic.slice(-72), ['out']),
    );
    expect((await report.json('month=2025-02&where=proto udp')).error).toMatch(
      /cannot be given: the flows are not held before/,
    );
  });

  test('the page and the CSV keep names as text', async () => {
    const html = await report.text('?page=statement&month=2025-02');
    expect(html).toMatch(/Statement for February 2025[^]*=Labs &lt;b&gt;[^]*edge Transit/);
    expect(await report.text('api/percentile.csv?month=2025-02')).toMatch(
      /^network,"?'=Labs <b>"?,.*,144,7920,300,2025-02-01T00:00:00Z,/m,
    );
  });

  test.each([
    ['month=2025-13', 400],
    ['month=2025-02&from=1', 400],
    ['month=2024-02', 422],
  ])('%s is refused', async (query, status) =>
    expect((await report.get(`api/percentile?${query}`)).status).toBe(status),
  );
});

describe('with only summaries', () => {
  test('a whole bursty month with an outage has the percentile of its samples', async () => {
    const traffic = bursty(FEBRUARY, 28 * 288).toSpliced(3000, 1000);
    const { json } = await reportOf({ retention: retention(40) }, { uplink: traffic });
    expect(await json('month=2025-02')).toMatchObject({
      bits_per_second: percentile(traffic, ['in', 'out']),
      samples: 7064,
      missing_samples: 1000,
    });
  });

  test('short intervals are put together, and the tile agrees', async () => {
    const traffic = bursty(MARCH, 1500, 60);
    const { json, text } = await reportOf({ retention: retention(14) }, { uplink: traffic });
    const brief = await json(`from=${MARCH}&to=${MARCH + 120}`);
    expect(brief.bits_per_second).toEqual(percentile(traffic.slice(0, 2), ['in', 'out'], 120));
    const answer = await json('month=2025-03');
    expect(answer).toMatchObject({
      bits_per_second: percentile(traffic, ['in', 'out']),
      samples: 300,
      in: null,
      greater: null,
      notes: [],
    });
    expect(
      tileOf(await text(''))
        .slice(0, 2)
        .join(''),
    ).toBe(formatRate(answer.bits_per_second, 'bits'));
  });

  test('long intervals, and ones that do not divide five minutes, are said to be so', async () => {
    const long = bursty(MARCH, 40, 900);
    const { json } = await reportOf({}, { long, odd: bursty(MARCH, 40, 120) });
    expect(await json('monitor=long')).toMatchObject({
      ...{ bits_per_second: percentile(long, ['in', 'out'], 900), sample_seconds: 900, missing_samples: 0 },
      notes: [expect.stringContaining('last 15 min')],
    });
    expect((await json('monitor=odd')).notes).toEqual([expect.stringContaining('does not divide')]);
  });

  test('all monitors are summed in each sample', async () => {
    const [a, b] = [bursty(MARCH, 60), bursty(MARCH + 3000, 60)];
    const { json } = await reportOf({}, { a, b });
    expect(await json('')).toMatchObject({
      bits_per_second: percentile([...a, ...b], ['in', 'out']),
      samples: 70,
      partial_samples: 20,
    });
  });

  test('there is no figure once the intervals have expired', async () => {
    const { json, text } = await reportOf(
      { retention: retention(1) },
      { uplink: [...bursty(MARCH, 24), ...bursty(MARCH + 3 * DAY, 400)] },
    );
    expect((await json('month=2025-03')).error).toMatch(/cannot be given: only sums of 1 h are left/);
    expect(await text('?page=statement')).toContain('cannot be given');
  });
});

describe('routers', () => {
  const health = {
    iface: 0,
    asOf: MARCH,
    lastDatagram: MARCH - 1,
    datagrams: 90,
    records: 900,
    lostDatagrams: 0,
    lostRecords: 0,
    droppedSamples: 0,
    setsAwaitingTemplate: 0,
    setsWithoutTemplate: 0,
    interfaces: [],
  };
  let report;
  beforeAll(async () => {
    // The second router is silent in the first half.
    const traffic = Array.from({ length: 20 }, (_, n) => {
      const time = MARCH + 300 * n;
      const flows = [flow(time, 375e8, 'in'), ...(n < 10 ? [] : [flow(time, 375e6 * n, 'out', OTHER)])];
      return { interval: intervalOfFlows(time, 300, flows) };
    });
    const routers = [{ ...ROUTERS[0], interfaces: [{ index: 1, name: 'Transit', speed: 2e9 }] }];
    report = await reportOf({ directory: scratchDir(), routers }, { uplink: traffic });
    await report.store.recordExporters('uplink', [
      {
        ...health,
        exporter: ROUTER,
        samplingRate: 4096,
        interfaces: [
          { index: 1, name: 'xe-0', speed: 1e10 },
          { index: 2, name: '<i>', speed: 1e9 },
        ],
      },
      {
        ...health,
        exporter: OTHER,
        lastDatagram: MARCH - 900,
        lostDatagrams: 10,
        setsWithoutTemplate: 3,
        clockSkew: -120,
      },
    ]);
  });

  test("a silent router's samples are missing, and without boundaries a monitor goes by direction", async () => {
    const { interfaces, monitors } = await report.json('');
    expect(interfaces.find(({ key }) => key === `${OTHER}>1`)).toMatchObject({ in: 0, out: 19e7, missing_samples: 10 });
    expect(monitors).toMatchObject([{ in_out_by: 'direction', in: 1e9, out: 18e7 }]);
  });

  test('interfaces have the configured names and speeds, or else the exporter’s, and take a filter', async () => {
    expect(await report.text('?page=interfaces')).toMatch(
      /edge Transit[^]*?50\.0%[^]*edge &lt;i&gt;[^]*?wrong">100\.0%[^]*isMirrored/,
    );
    expect(await report.text('?page=interfaces&where=proto udp')).not.toContain('Transit');
    expect(await report.text('api/top?by=exporter,out_if')).toContain('edge → <i>');
  });

  test('the exporters that have something wrong come first, and say what', async () => {
    expect(await report.text('?page=exporters')).toMatch(
      /1 of 2 with something wrong[^]*nothing for 15 min[^]*10 datagrams \(10\.0%\)[^]*3 data sets[^]*2 min behind[^]*edge[^]*1 in 4,096/,
    );
  });

  test('/metrics has the exporters and the interfaces', async () => {
    const labels = `{monitor="uplink",exporter="${ROUTER}",if_index="1",name="Transit",direction="in"}`;
    expect((await report.text('metrics')).split('\n')).toEqual(
      expect.arrayContaining([
        `coral_interface_bytes_per_second${labels} 125000000`,
        `coral_interface_utilisation_ratio${labels} 0.5`,
        `coral_exporter_lost_datagrams{monitor="uplink",exporter="${OTHER}"} 10`,
      ]),
    );
  });

  test('a tab is offered only where its page has something to show', async () => {
    const tabsOf = async ({ text }) => (await text('')).match(/>(Interfaces|Exporters|Statement)(?=<\/a>)/g);
    expect(await tabsOf(report)).toEqual(['>Interfaces', '>Exporters']);
    expect(await tabsOf(await reportOf({}, { uplink: bursty(MARCH, 30, 3600) }))).toEqual(['>Statement']);
  });

  test('a folder has each page once', async () => {
    const folder = scratchDir();
    await add(report.store, bursty(MARCH + 2 * DAY, 1), 'uplink', NAMED);
    await writeReport(
      { store: report.store, choices: { ...DEFAULT_CHOICES, counters: ['bits', 'flows'], timescales: [] } },
      folder,
    );
    const names = readdirSync(folder).filter((name) => /^(interfaces|exporters|statement|percentile)-/.test(name));
    expect(names.map((name) => name.split('-')[0])).toEqual(['exporters', 'interfaces', 'percentile', 'statement']);
    expect(readFileSync(join(folder, names[2]), 'utf8')).toContain('edge Transit');
  });
});
