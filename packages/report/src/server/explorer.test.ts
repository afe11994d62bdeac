import { describeWith, scratchDir, startClickHouse } from '@coral/testing';
import { openStore } from '@coral/store';
import { add } from '../../../store/src/flows/flows-suite.fixture.ts';
import { answerInMemory, parsed, randomIntervals } from '../../../store/src/flows/flows.fixture.ts';
import { HOUR, START } from '../../../store/src/traffic.fixture.ts';
import { reportHandler } from '../index.ts';

const monitors = {
  uplink: randomIntervals({ count: 12, flows: 60 }),
  second: randomIntervals({ seed: 5, from: START + 900, seconds: 900, count: 2, flows: 60 }),
};
const WHERE = 'proto tcp and not dst net 224/8';
const RANGE = { from: START + 650, to: START + 3000 };
const unescaped = (html) =>
  html.replace(/&(lt|gt|quot|#39|amp);/g, (_, name) => ({ lt: '<', gt: '>', quot: '"', '#39': "'", amp: '&' })[name]);

/** `fresh` gives the options of a new store. */
function useReport(
  fresh,
  fill = async (store) => {
    for (const [name, traffic] of Object.entries(monitors)) await add(store, traffic, name);
  },
) {
  let store, handler;
  beforeAll(async () => {
    store = await openStore({ ...fresh(), top: 3 });
    await fill(store);
    handler = await reportHandler({ store });
  });
  afterAll(() => store.close());
  const get = (path, query = {}, init) =>
    handler(new Request(`http://localhost${path}?${new URLSearchParams(query)}`, init));
  return {
    get,
    store: () => store,
    json: async (path, query) => (await get(`/api/${path}`, query)).json(),
    html: async (query) => (await get('/', query)).text(),
  };
}

/** What `coral flows --intervals` gives for the files. */
const flowsOf = async (query) =>
  (await answerInMemory(parsed({ ...RANGE, where: WHERE, intervals: true, ...query }), monitors)).rows;

function equalsCoralFlows({ json, html }) {
  test.each(['src/24,dport', 'application', 'exporter,in_if', 'server_name'])(
    'by %s, every figure is that of the flows',
    async (by) => {
      const asked = { ...RANGE, where: WHERE, by, top: 5 };
      const [rows, [sum]] = [await flowsOf({ by, limit: 5 }), await flowsOf({ by: '' })];
      const top = await json('top', asked);
      expect(top.entries.map(({ bytes, packets, flows }) => [bytes, packets, flows])).toEqual(
        rows.map(({ bytes, pkts, flows }) => [bytes, pkts, flows]),
      );
      expect(top.total).toEqual({ bytes: sum.bytes, packets: sum.pkts, flows: sum.flows });
      const cells = [...(await html({ ...asked, page: 'top' })).matchAll(/title="([\d,]+) bytes"/g)].map(([, it]) =>
        Number(it.replaceAll(',', '')),
      );
      expect([...cells.slice(0, 5), cells.at(-1)]).toEqual([...rows.map(({ bytes }) => bytes), sum.bytes]);

      const series = await json('series', asked);
      const steps = await flowsOf({ by: '', step: series.step });
      expect(series.points.map(({ bytes }) => bytes)).toEqual(steps.map(({ bytes }) => bytes));
      expect(series.entries.map(({ points }) => points.reduce((all, { bytes }) => all + bytes, 0))).toEqual(
        rows.map(({ bytes }) => bytes),
      );
    },
  );

  test('the flows behind a view are listed in pages', async () => {
    const rows = await flowsOf({ sort: 'bytes', limit: 8 });
    const { flows, more } = await json('flows', { ...RANGE, where: WHERE, offset: 3, limit: 5 });
    expect([flows.map(({ src, bytes }) => [src, bytes]), more]).toEqual([
      rows.slice(3).map(({ src, bytes }) => [src, bytes]),
      true,
    ]);
  });
}

describeWith(['clickhouse-server'], 'in ClickHouse', () => {
  let servers;
  beforeAll(async () => void (servers = await startClickHouse(1, scratchDir())));
  equalsCoralFlows(useReport(() => ({ clickhouse: { urls: servers.urls } })));
  afterAll(() => servers.stop());
});

describe('in Parquet', () => {
  const report = useReport(() => ({ directory: scratchDir() }));
  const { get, json, html } = report;
  equalsCoralFlows(report);

  test('a filter that passes all gives the rates and the keys of the summaries', async () => {
    const [plain, filtered] = [await json('totals', RANGE), await json('totals', { ...RANGE, where: 'ok = 1' })];
    const shown = ({ from, to, points }) => [
      from,
      to,
      points.map((it) => [it.from, it.to, it.bytes, it.ipv6.bytes, Math.round(it.rates.bytes)]),
    ];
    expect(shown(filtered)).toEqual(shown(plain));
  });

  test.each(['application', 'src_as', 'country_pair', 'server_name,pro', 'src/24', 'next_hop', 'src_net', 'tcp_flags'])(
    "by %s, an entry's two links divide the traffic",
    async (by) => {
      const [page, { total, entries }] = [
        await html({ page: 'top', by, where: 'ok = 1', top: 2 }),
        await json('top', { by, where: 'ok = 1' }),
      ];
      const links = [...page.slice(page.indexOf('<table')).matchAll(/<a href="([^"]*)" rel="nofollow"/g)];
      const [only, without] = await Promise.all(
        links
          .slice(0, 2)
          .map(async ([, href]) => (await json('totals', new URLSearchParams(unescaped(href).slice(3)))).total.bytes),
      );
      expect([only, only + without]).toEqual([entries[0].bytes, total.bytes]);
    },
  );

  test("an entry's page is exact where the summaries only bound it, and has its peers", async () => {
    const [{ src, bytes, flows }] = (await answerInMemory(parsed({ by: 'src' }), monitors)).rows.slice(-1);
    expect((await json('top', { by: 'src_address', key: src })).total.bytes).toBeGreaterThan(bytes);
    const page = await html({ page: 'entry', by: 'src_address', key: src });
    expect(page).toContain(`<dt>Flows sent</dt><dd><b>${flows}</b>`);
    expect(page).not.toContain('up to');
    for (const title of ['Sent to', 'Received from', 'Application', 'Port'])
      expect(page).toContain(`>${title}</a></h2>`);
  });

  test.each([
    ['10.0.2.3', 'page=entry&by=src_address&key=10.0.2.3'],
    ['10.0.9.9/16', 'page=entry&by=src/16&key=10.0.0.0/16'],
    ['2001:DB8::/47', 'page=entry&by=src/32/47&key=2001:db8::/47'],
    ['AS54', 'page=entry&by=src_as&key=54'],
    ['443', 'page=entry&by=src_port&key=443'],
    ['https://WWW.example.org/x', 'page=entry&by=server_name&key=www.example.org'],
    ['dns', 'page=entry&key=DNS'],
    ['library', 'page=entry&by=src_net&key=Library'],
    ['*.example.org', 'where=server_name+=+"*.example.org"'],
  ])('a search for %s leads to its page', async (search, address) => {
    const location = (await get('/', { search })).headers.get('Location');
    expect(decodeURIComponent(location)).toBe(`./?${address}`);
    expect((await get('/', new URLSearchParams(location.slice(3)))).status).toBe(200);
  });

  test('a mistake is shown in its form, on the page that it was typed on', async () => {
    const response = await get('/', [
      ['page', 'top'],
      ['was', 'where=ipv6'],
      ['where', 'ipv6'],
      ['where', 'src prot <b>'],
    ]);
    const page = await response.text();
    expect(response.status).toBe(400);
    expect(page).toMatch(
      /<code><bdi>ipv6<.*value="src prot &lt;b&gt;".*did you mean port\?.*\^\^\^\^.*class="ranking"/s,
    );
    expect(await html({ search: 'no such thing' })).toContain('expected an address, a prefix');
    expect(await html({ where: 'ttl_min < 3' })).toMatch(/That cannot be answered.*--with ip/s);
    expect((await get('/api/top', { by: 'domain' })).status).toBe(422);
  });

  test("a filter that is typed on a month's statement leads to that statement", async () => {
    const typed = { page: 'statement', month: '2026-01', was: '', where: 'ipv6' };
    expect((await get('/', typed)).headers.get('Location')).toBe('./?page=statement&where=ipv6&month=2026-01');
  });

  test('names and filters stay text in pages, in CSV and in headers', async () => {
    const where = 'server_name = "*" or app = "</code><script>\r\n=x"';
    for (const page of ['overview', 'flows', 'sankey', 'changes']) {
      const text = await html({ page, where, by: 'server_name,app', ...RANGE });
      expect(text.match(/<script|<b>&/g)).toEqual(['<script']);
    }
    const response = await get('/api/flows.csv', { where });
    expect(response.headers.get('Content-Disposition')).toMatch(/^attachment; filename="coral-flows-[\w.-]+\.csv"$/);
    expect(await response.text()).toContain(',"""; DROP TABLE x;\' --",');
  });

  test('the filter box is offered words and values', async () => {
    expect(await json('complete', { text: 'ipv6 and src_net = l' })).toEqual({
      completions: expect.arrayContaining(['ipv6 and src_net = Library']),
    });
    expect(await json('complete', { text: 'dst po' })).toEqual({ completions: ['dst port'] });
  });

  test('a slow panel follows the rest, and its query ends when the reader leaves', async () => {
    const store = report.store();
    const query = store.query.bind(store);
    let stalled;
    const spy = jest.spyOn(store, 'query').mockImplementation((asked) => {
      if (asked.by?.[0]?.field.name !== 'dst_country') return query(asked);
      stalled = asked.signal;
      return new Promise((_, reject) => stalled.addEventListener('abort', () => reject(stalled.reason)));
    });
    const reader = (await get('/', { where: 'ipv4' })).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toMatch(
      /data-place="late-\d+"><h2>Destination country.*<\/footer>$/s,
    );
    expect(stalled.aborted).toBe(false);
    await reader.cancel();
    expect(stalled.aborted).toBe(true);
    spy.mockRestore();
  });
});

describe('where old flows are gone', () => {
  const traffic = randomIntervals({ seconds: 12 * HOUR, count: 5, flows: 20 });
  const { json, html } = useReport(
    () => ({ flows: { days: 1 } }),
    async (store) => {
      for (const each of traffic) await add(store, [each]);
    },
  );

  test('a filtered chart has a gap there, and never a 0', async () => {
    const { points, missing } = await json('totals', { where: 'proto udp' });
    expect([points[0].from, missing]).toEqual([
      START + 24 * HOUR,
      [{ monitor: 'uplink', from: START, to: START + 24 * HOUR }],
    ]);
    expect(await html({ where: 'proto udp' })).toContain('the flows are not held');
    expect(await html({ where: 'proto udp', to: START + HOUR })).toContain('That cannot be answered');
    expect((await json('totals', { where: 'dst_net = Library' })).points).toHaveLength(5);
  });
});
