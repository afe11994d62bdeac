import { openStore, storeIntervals } from '@coral/store';
import fc from 'fast-check';
import {
  AWKWARD,
  intervalOf,
  lookups,
  randomFlows,
  randomTraffic,
  sectionOf,
  seeded,
  START,
} from '../../../store/src/traffic.fixture.ts';
import { reportHandler } from '../index.ts';

const MARKUP = `</text></title><script>alert("'")</script>`;
const names = {
  asName: (origin) => (origin === '7' ? '=cmd|calc' : MARKUP),
  applicationName: () => MARKUP,
  hostNames: async (addresses) => new Map([...addresses].map((address) => [address, MARKUP])),
};
let store, handler;
const get = (path, headers = {}, by = handler) => by(new Request(`http://localhost${path}`, { headers }));
const text = async (path) => (await get(path)).text();

beforeAll(async () => {
  store = await openStore();
  const intervals = randomTraffic({ count: 6 }).map(({ interval }) => interval);
  await storeIntervals(store, intervals, { monitor: MARKUP, lookups });
  // 1 to 20 kb/s in turn, and one interval that lost packets.
  const [{ cells, ...flow }] = randomFlows(seeded(1), 1);
  const ramp = Array.from({ length: 20 }, (_, n) => {
    const section = sectionOf([{ ...flow, cells: [...cells.slice(0, 6), 300, 37_500 * (n + 1), 3] }]);
    return intervalOf(START + 300 * n, 300, [section], { droppedPackets: n === 3 ? 1234 : 0 });
  });
  await storeIntervals(store, ramp, { monitor: 'ramp', lookups });
  const describe = () => ({ title: MARKUP, description: MARKUP });
  handler = await reportHandler({
    store,
    names,
    title: MARKUP,
    describe,
    credits: [{ text: MARKUP, url: 'javascript:1' }],
  });
});

test('the overview gives the mean, the 95th percentile, the peak and the drops', async () => {
  const tiles = [...(await text('/?monitor=ramp')).matchAll(/<dt>(.*?)<\/dt><dd><b>(.*?)<\/b> (.*?)</g)].map((it) =>
    it.slice(1).join(' ').trim(),
  );
  expect(tiles).toEqual(
    expect.arrayContaining([
      'Mean traffic 10.5 kb/s',
      '95th percentile 19 kb/s',
      'Peak 20 kb/s',
      'Packets 1 pps',
      'Dropped 1,234',
    ]),
  );
});

test('a comparison is with the period of the same length before', async () => {
  // 15.5 kb/s against 5.5.
  for (const page of ['overview', 'series', 'top']) {
    expect(await text(`/?page=${page}&monitor=ramp&range=50m&compare=1`)).toContain('▲ 182%');
  }
});

test.each([
  '',
  'page=series&by=src_as&compare=1',
  'page=top&by=src_address',
  'page=top&by=application',
  'page=sankey',
  'page=map',
  'page=grid&rows=monitor',
  `page=entry&key=${encodeURIComponent(MARKUP)}&monitor=${encodeURIComponent(MARKUP)}`,
  `page=${encodeURIComponent(MARKUP)}`,
])('names stay text in ?%s', async (query) => {
  const page = await text(`/?${query}`);
  expect(page).toContain('&lt;script&gt;');
  expect(page).not.toMatch(/<script>|javascript:|<b>&[^a-z]| style=/);
});

test('CSV holds exact counts that add up, and no formula', async () => {
  const { total } = await (await get('/api/totals')).json();
  const rows = (await text('/api/top.csv?by=src_as&top=6')).trim().split('\n');
  expect(rows[0]).toBe('src_as,name,bytes,packets,flows,bytes_shortfall,packets_shortfall,flows_shortfall');
  expect(rows.slice(1).reduce((sum, row) => sum + Number(row.split(',').at(-6)), 0)).toBe(total.bytes);
  expect(await text('/api/series.csv?by=src_as&key=7')).toContain(",300,7,'=cmd|calc,");
});

test('the API takes any key, and /metrics any monitor', async () => {
  const query = new URLSearchParams([['points', '1'], ...AWKWARD.map((key) => ['key', key])]);
  const { entries } = await (await get(`/api/series?${query}`)).json();
  expect(entries.filter(({ points }) => points[0].bytes > 0).map(({ key }) => key)).toEqual(AWKWARD);
  const metrics = await text('/metrics');
  expect(metrics).toContain('coral_bytes_per_second{monitor="ramp"} 2500\n');
  expect(metrics).toContain(`coral_interval_seconds{monitor="${MARKUP.replaceAll('"', '\\"')}"} 300\n`);
});

test('every answer has a content security policy, and no path leads to a file', async () => {
  const absent = [
    '/../package.json',
    '/%2e%2e/%2e%2e/etc/passwd',
    '/style.css/..%2f..%2fpackage.json',
    '/graph?file=pie-a-b-1d.svg&monitor=ramp',
  ];
  for (const path of ['/', '/style.css', '/api/monitors', ...absent]) {
    const { status, headers } = await get(path);
    expect(status).toBe(absent.includes(path) ? 404 : 200);
    expect(headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self'/);
  }
  expect((await handler(new Request('http://localhost/', { method: 'POST' }))).status).toBe(405);
});

test.each([
  ['localhost:8340', 200],
  ['127.0.0.1', 200],
  ['[::1]:80', 200],
  ['rebound.test', 403],
  ['127.0.0.1.rebound.test', 403],
  ['localhost:1@rebound.test', 403],
])('Host: %s gets %i', async (host, status) => {
  expect((await get('/api/monitors', { host })).status).toBe(status);
});

test('a token in the address moves to a cookie, and nothing is served without it', async () => {
  const guarded = await reportHandler({ store }, { token: 'secret' });
  for (const path of ['/', '/metrics', '/style.css', '/api/top', '/?token=secre', '/?token=']) {
    expect((await get(path, {}, guarded)).status).toBe(401);
  }
  const { status, headers } = await get('/?page=map&token=secret', {}, guarded);
  expect([status, headers.get('location')]).toEqual([303, './?page=map']);
  expect(headers.get('set-cookie')).toMatch(/HttpOnly/);
  expect((await get('/', { cookie: headers.get('set-cookie').split(';')[0] }, guarded)).status).toBe(200);
});

test('a token is taken as it was pasted or as a form sends it, and a wrong one is called wrong', async () => {
  const guarded = await reportHandler({ store }, { token: 'a+b=' });
  const answer = async (path, headers = {}) => {
    const response = await get(path, headers, guarded);
    return `${response.status} ${await response.text()}`;
  };
  for (const token of ['a+b=', 'a%2Bb%3D', '+a%2Bb%3D+'])
    expect(await answer(`/metrics?token=${token}`)).toMatch(/^200/);
  expect(await answer('/metrics')).toMatch(/^401 .*add \?token=/);
  expect(await answer('/metrics', { authorization: 'Bearer a b=' })).toBe("401 That is not this report's token.\n");
  const page = await answer(`/?token=a&${new URLSearchParams({ [MARKUP]: MARKUP })}`);
  expect(page).toMatch(/^401 .*<form.*&lt;script&gt;.*not this report’s token/s);
  expect(page).not.toContain('<script');
});

test("a download's name holds nothing of a monitor's name but its letters", async () => {
  const { headers } = await get(`/api/top.csv?${new URLSearchParams({ monitor: MARKUP })}`);
  expect(headers.get('content-disposition')).toMatch(
    /^attachment; filename="coral-top-application-bits-_text_[\w-]+\.csv"$/,
  );
});

test('no query makes a page fail or draw nonsense', async () => {
  const time = fc.constantFrom(
    '0',
    '0.5',
    `${START + 1}`,
    `${START + 1.0001}`,
    '2026-01-06T00:30',
    '2026-02-30',
    '9999-12-31',
    '1e9',
    '',
  );
  const query = fc.record(
    {
      page: fc.constantFrom('overview', 'series', 'top', 'sankey', 'map', 'grid', 'entry'),
      by: fc.constantFrom('', '', 'as_pair', 'src_country'),
      key: fc.constantFrom('HTTPS', '>', '??', '\0', '__proto__'),
      counter: fc.constantFrom('bits', 'flows', 'BYTES'),
      range: fc.constantFrom('1s', '1h', '999999y', 'all'),
      compare: fc.constant('1'),
      zone: fc.constantFrom('Pacific/Kiritimati', 'Africa/Monrovia', 'America/Adak', 'Nowhere/Else'),
      top: fc.constantFrom('1', '1000'),
      ...{ from: time, to: time },
    },
    { requiredKeys: ['page'] },
  );
  const check = async (fields) => {
    const response = await get(`/?${new URLSearchParams(fields)}`);
    expect([200, 400]).toContain(response.status);
    expect((await response.text()).match(/.{0,60}(NaN|undefined|Infinity)/)?.[0]).toBeUndefined();
  };
  await fc.assert(fc.asyncProperty(query, check), { numRuns: 200 });
});
