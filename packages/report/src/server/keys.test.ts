// What the keys of the bundled data are called, and how keys and parameters may be written.
import { openStore, storeIntervals } from '@coral/store';
import { tableOf } from '@coral/t2';
import { tableType } from '@coral/table';
import { scratchFile } from '@coral/testing';
import { openLookups } from '../../../geodata/src/index.ts';
import { intervalOf, sectionOf, START } from '../../../store/src/traffic.fixture.ts';
import { reportHandler } from '../index.ts';

const flow = (src, dst, protocol, dport, bytes) => {
  return { family: src.includes(':') ? 6 : 4, cells: [src, dst, protocol, 1, 50_000, dport, 1, bytes, 1] };
};
const lookups = openLookups();
let store, names, handler;
const get = (path, by = handler) => by(new Request(`http://localhost${path}`));
const text = async (path) => (await get(path)).text();
const json = async (path) => (await get(path)).json();
const ranked = async (query) => (await json(`/api/top?${query}`)).entries.map((it) => [it.key, it.name, it.bytes]);

beforeAll(async () => {
  store = await openStore();
  const home = sectionOf([
    flow('8.8.8.8', '192.168.1.7', 6, 443, 500),
    flow('192.168.1.7', '224.0.0.251', 17, 5353, 200),
    flow('fe80::1', 'ff02::fb', 17, 5353, 100),
    flow('129.132.0.1', '192.0.2.1', 1, 0, 50),
  ]);
  await storeIntervals(store, [intervalOf(START, 300, [home])], { monitor: 'home', lookups });
  const tables = [
    tableOf(tableType('src_Prefix_Table'), [['0.0.0.0/0', 1, 70, 1]]),
    tableOf(tableType('App_Table'), [['Ours', 1, 70, 1]]),
  ];
  await storeIntervals(store, [intervalOf(START, 300, [{ ...home, tables }])], { monitor: 'converted', lookups });
  names = { applications: (await lookups.appPorts()).names };
  handler = await reportHandler({ store, names });
});

describe('special addresses', () => {
  test.each(['dst_as', 'dst_country'])('stand under their kind by %s', async (by) => {
    expect(await ranked(`monitor=home&by=${by}`)).toEqual([
      ['private', 'Private', 500],
      ['multicast', 'Multicast', 300],
      ['documentation', 'Documentation', 50],
    ]);
    expect(await text(`/api/top.csv?by=${by}`)).toContain('\nprivate,Private,500,');
  });

  test('are named in pairs, under the map and beside addresses', async () => {
    expect(await ranked('by=country_pair')).toContainEqual(['link-local>multicast', 'Link-local → Multicast', 100]);
    expect(await text('/?page=sankey')).toContain('<title>AS15169 → Private: 500 B');
    expect((await text('/?page=map&monitor=home')).replace(/<.*?>/g, '')).toContain(
      'Not on the map: Private 23.5%, Link-local 11.8%.',
    );
    expect(await text('/?page=top&by=dst_address')).toContain('192.168.1.7</bdi></a> <small><bdi>Private<');
    expect((await json('/api/top?by=src_address&top=2')).entries.map(({ kind }) => kind)).toEqual([
      undefined,
      'private',
    ]);
  });

  test("stand under their kind where a user's files do not cover them", async () => {
    const own = openLookups({
      routes: scratchFile('routes', '192.168.1.0/24 64500\n'),
      countries: scratchFile('countries', 'ripencc|NL|ipv4|192.168.1.0|256|20240101|allocated\n'),
    });
    const flows = ['192.168.1.7', '192.168.2.7', '8.8.8.8'].map((src, n) => flow(src, '8.8.4.4', 6, 443, 300 - n));
    const store = await openStore();
    await storeIntervals(store, [intervalOf(START, 300, [sectionOf(flows)])], { monitor: 'own', lookups: own });
    const site = await reportHandler({ store });
    const namesBy = async (by) => (await (await get(`/api/top?by=${by}`, site)).json()).entries.map(({ name }) => name);
    expect(await namesBy('src_as')).toEqual(['AS64500', 'Private', 'No route']);
    expect(await namesBy('src_country')).toEqual(['Netherlands', 'Private', 'Unknown']);
  });

  test('are not what a table by prefix means by 0.0.0.0/0', async () => {
    expect(await ranked('monitor=converted&by=src_as')).toEqual([['0', 'No route', 70]]);
  });
});

test.each([
  ['application', 'https', 'HTTPS', 500],
  ['application', 'ours', 'Ours', 70],
  ['application', 'ssh', 'SSH', 0],
  ['protocol', 'tcp', '6', 500],
  ['protocol', '017', '17', 300],
  ['src_as', 'AS15169', '15169', 500],
  ['src_as', ' as 0.559 ', '559', 50],
  ['src_as', 'Private', 'private', 200],
  ['src_country', 'ch', 'CH', 50],
  ['src_country', 'united states', 'US', 500],
  ['src_country', 'de', 'DE', 0],
  ['src_address', 'FE80:0:0::0001', 'fe80::1', 100],
  ['as_pair', 'as15169 > PRIVATE', '15169>private', 500],
  ['country_pair', 'us->private', 'US>private', 500],
])('by=%s&key=%s is %s', async (by, typed, key, bytes) => {
  const query = (text) => new URLSearchParams({ by, key: text });
  expect((await json(`/api/series?${query(typed)}`)).entries).toMatchObject([{ key, points: [{ bytes }] }]);
  expect(await ranked(query(typed))).toEqual(bytes > 0 ? [[key, expect.any(String), bytes]] : []);
  expect(await text(`/?page=entry&${query(typed)}`)).toBe(await text(`/?page=entry&${query(key)}`));
});

test.each([
  'key=htps',
  'key=AS15169',
  'by=protocol&key=256',
  'by=src_as&key=google',
  'by=src_as&key=4294967296',
  'by=src_country&key=QQ',
  'by=src_address&key=10.0.0.0/8',
  'by=as_pair&key=15169',
  'by=country_pair&key=US>DE>FR',
])('%s is refused', async (query) => {
  for (const path of ['/api/series?', '/api/top.csv?', '/?page=entry&']) {
    const response = await get(path + query);
    expect([response.status, await response.text()]).toEqual([400, expect.stringMatching(/key=.*: expected /)]);
  }
});

test.each([
  ['/api/top?by=src_as&colour=red', 'colour: not a parameter'],
  ['/api/top.csv?monitors=home', 'monitors: not a parameter'],
  ['/api/totals?key=HTTPS', 'key: this path counts all traffic'],
  ['/api/monitors?key=HTTPS', 'key: this path counts all traffic'],
  ['/api/monitors?monitor=typo', 'nothing is stored for the monitor typo'],
  ['/api/totals?monitor=home&monitor=converted', 'monitor: expected one value'],
  ['/metrics?colour=red', 'colour: not a parameter'],
  ['/metrics?monitor=typo', 'nothing is stored for the monitor typo'],
])('%s is refused', async (path, message) => {
  const response = await get(path);
  expect([response.status, await response.text()]).toEqual([400, expect.stringContaining(message)]);
});

test("the API takes the token, names that begin with _, and every page's links", async () => {
  const guarded = await reportHandler({ store }, { token: 'secret' });
  expect((await get('/api/totals?_=1&_t=2&token=secret', guarded)).status).toBe(200);
  for (const page of ['overview', 'series', 'top', 'sankey', 'map', 'entry&by=src_as&key=559']) {
    const html = await text(`/?page=${page}&counter=flows&monitor=home&compare=1&top=50&from=${START}`);
    const [, link] = /href="(api\/\w+\.csv.*?)"/.exec(html);
    expect((await get(`/${link.replaceAll('&amp;', '&')}`)).status).toBe(200);
  }
});

test.each([...['monitors', 'totals', 'top', 'series', 'top.csv', 'series.csv'].map((it) => `/api/${it}`), '/metrics'])(
  "%s takes the pages' parameters",
  async (path) => {
    const chosen = `by=src_as&counter=flows&monitor=home&range=1d&from=${START}&to=${START + 300}&top=5&points=9`;
    const response = await get(`${path}?${chosen}&page=grid&compare=1&style=a&rows=type&columns=counter&type=pie&key=`);
    expect([response.status, await response.text()]).toEqual([200, await text(`${path}?${chosen}`)]);
  },
);

test('a monitor that is named is never ignored', async () => {
  expect(new Set((await text('/metrics?monitor=home')).match(/monitor=".*?"/g))).toEqual(new Set(['monitor="home"']));
  expect((await json('/api/monitors?monitor=home')).monitors).toMatchObject([{ name: 'home' }]);
  const single = await reportHandler({ store, monitor: 'home' });
  expect((await get('/api/totals?monitor=converted', single)).status).toBe(400);
});
