import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import { scratchDir } from '@coral/testing';
import { add } from '../../../store/src/flows/flows-suite.fixture.ts';
import { answerInMemory, intervalOfFlows, parsed, randomIntervals } from '../../../store/src/flows/flows.fixture.ts';
import { START } from '../../../store/src/traffic.fixture.ts';
import { QUANTITIES } from '../explore/distributions.ts';
import { reportHandler, writeReport } from '../index.ts';
import { DEFAULT_CHOICES } from '../report.ts';

const monitors = { uplink: randomIntervals({ count: 4 }), second: randomIntervals({ seed: 5, count: 1, flows: 5 }) };
const SCOPE = { monitor: 'uplink', from: START + 350, to: START + 900, where: 'proto tcp and server_name != "<b>"' };
const flowsOf = async (query) => (await answerInMemory(parsed({ ...SCOPE, intervals: true, ...query }), monitors)).rows;

function useStore(traffic) {
  const it = {
    get: async (path, query) =>
      (await reportHandler({ store: it.store }))(new Request(`http://localhost/${path}?${new URLSearchParams(query)}`)),
    text: async (path, query) => (await it.get(path, query)).text(),
  };
  beforeAll(async () => {
    it.store = await openStore({ directory: scratchDir() });
    for (const [name, own] of Object.entries(traffic)) await add(it.store, own, name);
  });
  afterAll(() => it.store.close());
  return it;
}

describe('of flows that have every field', () => {
  const report = useStore(monitors);
  const { get, text } = report;

  test.each(Object.entries(QUANTITIES))('the bins of %s are those of coral flows', async (of, { by }) => {
    const rows = (await flowsOf({ by, each: 1 })).map(Object.values).filter(([least]) => least !== null);
    const { bins, total } = await (await get('api/distribution', { ...SCOPE, of })).json();
    expect(bins.map((bin) => [bin.from, bin.bytes, bin.packets, bin.flows])).toEqual(rows);
    expect([bins[0].atLeast, bins.at(-1).atLeast.flows]).toEqual([total, rows.at(-1)[3]]);
    const lines = (await text('api/distribution.csv', { ...SCOPE, of })).trim().split('\n').slice(1);
    expect(lines.map((line) => line.split(',').map(Number).toSpliced(1, 1).slice(0, 4))).toEqual(rows);
  });

  test('a bar leads to the filter that has just what it counts', async () => {
    const html = await text('', { ...SCOPE, page: 'distributions' });
    const bars = [...html.matchAll(/href="([^"]*)"><path class="column"[^>]*><title>[^:]*: ([\d,]+) (\w+)/g)];
    expect(bars.length).toBeGreaterThan(40);
    for (const [, href, count, counted] of bars) {
      const where = new URLSearchParams(href.replaceAll('&amp;', '&')).get('where');
      const [sum] = await flowsOf({ by: '', where });
      expect([where, sum[counted.startsWith('packet') ? 'pkts' : 'flows']]).toEqual([
        where,
        +count.replaceAll(',', ''),
      ]);
    }
  });

  test('ranks follow by= and the counter', async () => {
    const { entries, more } = await (await get('api/ranks', { ...SCOPE, by: 'dst', counter: 'packets' })).json();
    const rows = await flowsOf({ by: 'dst', sort: 'pkts' });
    expect([entries.map(({ key, packets }) => [key, packets]), more]).toEqual([
      rows.map((it) => [it.dst, it.pkts]),
      false,
    ]);
  });

  test('a figure is a named file, in which its filter stays text', async () => {
    const response = await get('api/ccdf.svg', { ...SCOPE, of: 'duration' });
    expect(response.headers.get('Content-Type')).toBe('image/svg+xml');
    expect(response.headers.get('Content-Disposition')).toMatch(/"coral-ccdf-duration-proto_tcp[\w-]+\.svg"$/);
    expect(await response.text()).toContain('server_name != &quot;&lt;b&gt;&quot;');
  });

  test.each([
    ['api/distribution', { of: 'toString' }, 400],
    ['api/top', { by: 'bytes/log' }, 400],
    ['api/histogram.svg', { of: 'duration', where: 'port 7 and port 9' }, 422],
  ])('%s refuses %j', async (path, query, status) => expect((await get(path, query)).status).toBe(status));

  test('a static report has the page once for each monitor and once for all, with its files', async () => {
    const out = scratchDir();
    const choices = { ...DEFAULT_CHOICES, timescales: DEFAULT_CHOICES.timescales.slice(0, 1), counters: ['bits'] };
    await writeReport({ store: report.store, choices }, out);
    const named = (start) => readdirSync(out).filter((name) => name.startsWith(start));
    expect([named('distributions-').length, named('histogram-rtt').length]).toEqual([3, 3]);
    expect(readFileSync(join(out, 'index.html'), 'utf8')).toMatch(/href="distributions-[^"]*">Distributions/);
  });
});

describe('of many sources, without round trips', () => {
  const flow = { ...monitors.uplink[0].flows[0] };
  delete flow.rtt;
  const flows = Array.from({ length: 10_001 }, (_, n) => ({
    ...flow,
    src: `10.0.${n >> 8}.${n & 255}`,
    dst: '10.1.1.1',
  }));
  const { get, text } = useStore({ uplink: [{ time: START, flows, interval: intervalOfFlows(START, 300, flows) }] });

  test('the page says what is left out and what is cut, and so does the name of a download', async () => {
    const html = await text('', { page: 'distributions' });
    expect(html).toContain('These flows have no round-trip times');
    expect(html).toContain('cut at rank 10,000');
    expect(html).not.toMatch(/NaN|Infinity/);
    const response = await get('api/ranks.csv', { by: 'src' });
    expect(response.headers.get('Content-Disposition')).toContain('incomplete');
    expect((await response.text()).trim().split('\n')).toHaveLength(10_001);
  });
});
