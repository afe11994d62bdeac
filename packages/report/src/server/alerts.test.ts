import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Journal } from '@coral/alert';
import { CoralError } from '@coral/base';
import { openStore } from '@coral/store';
import { runTool, scratchDir, testWith } from '@coral/testing';
import { add } from '../../../store/src/flows/flows-suite.fixture.ts';
import { randomIntervals } from '../../../store/src/flows/flows.fixture.ts';
import { START } from '../../../store/src/traffic.fixture.ts';
import { reportHandler, writeReport } from '../index.ts';
import { alertQuery } from '../internal.ts';
import { DEFAULT_CHOICES } from '../report.ts';

const alertOf = (id, start, more) => ({
  ...{ id, rule: 'flood', state: 'closed', monitor: 'uplink', subject: { dst: '10.0.2.3' }, summary: `flood ${id}` },
  ...{ start: START + start, latest: START + start + 90, peakTime: START + start + 30 },
  ...{ unit: 'packets a second', threshold: 5000, peak: 48_000, leading: {}, filter: 'dst host 10.0.2.3', ...more },
});
const one = (key) => [{ key, share: 0.9 }];
const TAG = '"><script>x</script>';
const ALERTS = [
  alertOf('early', 100, {
    leading: { src_port: one('53'), src_as: one('64500'), src_country: one('DE'), in_if: one('2'), bpp: one('1400') },
    subject: { dst: '10.0.2.3', exporter: '192.0.2.1' },
  }),
  alertOf('spread', 700, { subject: { dst: '2001:db8:1::/48' }, filter: 'dst net 2001:db8:1::/48' }),
  alertOf('scan', 1000, { state: 'open', subject: { src: '10.1.2.0/24' }, filter: 'src net 10.1.2.0/24' }),
  alertOf('ahead', 5000),
  alertOf('silent', 400, { state: 'open', rule: 'silent-monitor', monitor: 'dead', subject: {}, filter: undefined }),
];
const names = { asName: () => 'Example Net', routerName: (router, index) => `${router} port ${index}` };

async function journalOf(alerts) {
  const journal = new Journal();
  await journal.record(alerts.map((alert) => ({ event: alert.state === 'open' ? 'opened' : 'closed', alert })));
  return journal;
}

let store, empty, alerts;
beforeAll(async () => {
  [store, empty, alerts] = [await openStore({ directory: scratchDir() }), await openStore(), await journalOf(ALERTS)];
  await add(store, randomIntervals({ count: 4, flows: 20 }), 'uplink');
});
afterAll(() => Promise.all([store.close(), empty.close()]));

const get = async (path, report, options, init) =>
  (await reportHandler({ store, alerts, names, ...report }, options))(new Request(`http://localhost/${path}`, init));
const html = async (...request) => (await get(...request)).text();
const words = (text) => text.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');
const all = (text, pattern) => [...text.matchAll(pattern)].map(([, it]) => it.replaceAll('&amp;', '&'));
const shown = (text) => all(text, /<h2>(?:<a [^>]*>)?flood (\w+)/g);

test.each([
  ['', ['scan', 'silent', 'ahead', 'spread', 'early']],
  ['monitor=dead', ['silent']],
  [`monitor=uplink&from=${START}&to=${START + 300}`, ['scan', 'early']],
  ['range=600s', ['scan', 'silent', 'ahead', 'spread']],
  ['key=spread&range=1s', ['spread']],
])('the page and the API list the same for "%s"', async (query, ids) => {
  expect(shown(await html(`?page=alerts&${query}`))).toEqual(ids);
  const expected = ids.map((id) => ALERTS.find((it) => it.id === id));
  expect(await (await get(`api/alerts?${query}`)).json()).toEqual({ alerts: expected, more: false });
});

test('an alert explains itself, in the chosen zone', async () => {
  const text = words(await html('?page=alerts&key=early&zone=Asia/Tokyo'));
  const clock = (time) => `${new Date(1000 * (START + time + 9 * 3600)).toISOString().slice(11, 19)} UTC+9`;
  for (const part of [
    ...['Alerts (2 open)', 'Rule flood', `${clock(100)} End`, `${clock(190)}, after 1.5 min`, 'Source port 53 90.0%'],
    ...['Threshold 5 k packets a second Peak 48 k packets a second, 9.6 times the threshold', 'Example Net AS64500'],
    ...['Germany DE', '192.0.2.1 port 2', 'Bytes a packet 1400', 'Filter dst host 10.0.2.3'],
  ])
    expect(text).toContain(part);
});

test('its links lead to its traffic, its flows and its victim or scanner', async () => {
  const page = await html(`?page=alerts&from=${START + 600}&to=${START + 900}`);
  const links = all(page, /<a class="button" href="\.\/([^"]*)"/g);
  expect(links.map((it) => new URLSearchParams(it)).map((it) => it.get('key') ?? it.get('where'))).toEqual([
    ...['src net 10.1.2.0/24', 'src net 10.1.2.0/24', '10.1.2.0/24'],
    ...['dst net 2001:db8:1::/48', 'dst net 2001:db8:1::/48', '2001:db8:1::/48'],
  ]);
  expect(links[3]).toBe(alertQuery(ALERTS[1]));
  for (const link of links.slice(2)) {
    const response = await get(link);
    expect([response.status, await response.text()]).toEqual([200, expect.not.stringContaining('card notice')]);
  }
});

test("an alert's address has a margin, and no end while it is open", () => {
  const query = (alert) => Object.fromEntries(new URLSearchParams(alertQuery(alert)));
  const times = { from: `${START - 600}`, to: `${START + 900}` };
  expect(query(ALERTS[0])).toEqual({ where: 'dst host 10.0.2.3', counter: 'packets', monitor: 'uplink', ...times });
  expect(query(ALERTS[4])).toEqual({ monitor: 'dead', from: `${START - 300}` });
  expect(query({ ...ALERTS[4], subject: { exporter: '::1' } })).toEqual({ page: 'exporters' });
});

test('charts have a mark for each alert in their range, and the overview has a line', async () => {
  const marks = (page) => all(page, /<a href="([^"]*"><circle class="alert-mark"[^>]*><title>[^<]*)/g);
  const chart = await html(`?page=series&monitor=uplink&from=${START + 600}&to=${START + 1200}`);
  expect(marks(chart)).toEqual([
    expect.stringMatching(/key=spread".*cx="16.67%".*>flood spread$/),
    expect.stringMatching(/key=scan".*cx="66.67%".*>flood scan \(open\)$/),
  ]);
  expect(all(chart, /alert-band" (x="\S+ width="\S+)/g)).toEqual([
    'x="16.67%" width="15%"',
    'x="66.67%" width="33.33%"',
  ]);
  const crowd = await journalOf([1, 2, 3, 4, 5].map((n) => alertOf(`n${n}`, 300 + n)));
  const [shared, ...others] = marks(await html('?page=series', { alerts: crowd }));
  expect([shared.split('<title>')[1], others]).toEqual(['5 alerts: flood n1; flood n2; flood n3; and 2 more', []]);
  expect(shown(await html(shared.split('"')[0], { alerts: crowd }))).toHaveLength(5);
  expect(words(await html('?monitor=uplink'))).toContain(
    '4 alerts in this time , 1 open. The newest that is open: flood scan',
  );
  expect(await html(`?to=${START + 50}`)).not.toContain('alert-line');
});

test('with an empty store, alerts are still shown', async () => {
  expect(shown(await html('?page=alerts', { store: empty }))).toHaveLength(5);
  expect(shown(await html('?page=alerts&range=1h', { store: empty }))).toEqual(['scan', 'silent']);
  expect(words(await html('', { store: empty }))).toMatch(
    /Alerts \(2 open\).*5 alerts in this time.*Nothing is stored/,
  );
});

test('it says when there are none, and when there are more than are shown', async () => {
  const many = await journalOf(Array.from({ length: 101 }, (_, n) => alertOf(`n${n}`, n)));
  const page = await html('?page=alerts', { alerts: many });
  expect([shown(page).length, page.includes('The first 100 are shown')]).toEqual([100, true]);
  expect(await (await get('api/alerts?limit=1', { alerts: many })).json()).toMatchObject({ alerts: [{}], more: true });
  expect(await html('?page=alerts&to=5', { alerts: many })).toMatch(/No alerts in this time.*the 101 alerts of other/);
  expect(await html('?page=alerts', { alerts: new Journal() })).toContain('none has been recorded');
  expect(await html('?page=alerts&key=gone')).toContain('No such alert');
  expect(await html('?page=alerts', { alerts: undefined })).toContain('This report has no alerts');
  expect(await html('?page=top', { alerts: undefined })).not.toContain('Alerts');
  for (const path of ['api/alerts?monitor=uplnk', '?page=alerts&monitor=uplnk', 'api/alerts?where=port+53'])
    expect((await get(path)).status).toBe(400);
  expect((await get('api/alerts', { alerts: undefined })).status).toBe(400);
});

test("a report of one monitor shows no other's alerts", async () => {
  for (const path of ['?page=alerts', '?page=alerts&key=silent', 'api/alerts?key=silent', 'metrics'])
    expect(await html(path, { monitor: 'uplink' })).not.toMatch(/flood silent|silent-monitor/);
});

test('a journal that cannot be read fails the page of alerts alone', async () => {
  const broken = { alerts: { list: () => Promise.reject(new CoralError('CORAL_IO', 'no journal')) } };
  expect((await get('?page=alerts', broken)).status).toBe(503);
  expect(await html('?page=top', broken)).toContain('The alerts could not be read');
});

test('all text of an alert stays text', async () => {
  const texts = { rule: TAG, summary: TAG, unit: TAG, filter: TAG, link: 'javascript:x' };
  const odd = alertOf(TAG, 100, {
    ...texts,
    subject: { dst: TAG, [TAG]: TAG },
    leading: { [TAG]: one(TAG), src_as: one(TAG) },
  });
  const report = { alerts: await journalOf([odd, { ...odd, id: 'other', monitor: TAG, start: START + 900 }]) };
  for (const path of ['?page=alerts', '?page=series', '']) {
    const page = await html(path, report);
    expect([page.includes('&lt;script&gt;'), /<script>|javascript:/.test(page)]).toEqual([true, false]);
  }
});

test('a static report has the page, a page for each mark, and no link that needs a server', async () => {
  const out = scratchDir();
  const choices = { ...DEFAULT_CHOICES, timescales: [], counters: ['bits'], sources: ['protocol'] };
  await writeReport({ store, alerts, choices }, out);
  const files = readdirSync(out);
  const read = (name) => readFileSync(join(out, name), 'utf8');
  const targets = files.filter((it) => it.endsWith('.html')).flatMap((it) => all(read(it), /href="(?!https:)([^"]*)/g));
  expect([...new Set(targets)].filter((it) => !files.includes(it))).toEqual([]);
  const lists = files.filter((it) => it.startsWith('alerts-')).map((it) => shown(read(it)).join());
  expect(lists.sort()).toEqual(['early', 'scan', 'scan,silent,ahead,spread,early', 'silent', 'spread']);
});

test('/metrics counts the open alerts, or takes their own figures', async () => {
  expect((await html('metrics')).match(/^coral_alerts.*/gm)).toEqual([
    'coral_alerts_open{rule="flood"} 1',
    'coral_alerts_open{rule="silent-monitor"} 1',
  ]);
  expect(await html('metrics', { alerts: { list: async () => [], metrics: () => 'own 1\n' } })).toMatch(/\nown 1\n$/);
});

testWith(['promtool'], 'promtool accepts them', async () => {
  for (const report of [{}, { store: empty, alerts: new Journal() }]) {
    const { status, stdout, stderr } = runTool('promtool', ['check', 'metrics'], {
      input: await html('metrics', report),
    });
    expect([status, stdout, stderr]).toEqual([0, '', '']);
  }
});

test.each([
  [[], 'healthz', 200, 'ok\n'],
  [['the disk\nis full'], 'healthz', 503, 'not ok\n'],
  [['the disk\nis full'], 'healthz?token=wrong', 503, 'not ok\n'],
  [['the disk\nis full'], 'healthz?token=secret', 503, 'not ok\nthe disk\\x0ais full\n'],
  [[], 'api/alerts', 401, expect.stringContaining('needs its token')],
])('with the problems %j, /%s answers %i', async (problems, path, status, text) => {
  const response = await get(path, { problems: () => problems }, { token: 'secret' });
  expect([response.status, await response.text()]).toEqual([status, text]);
});
