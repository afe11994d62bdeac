// What every back end must do with flows.
import { addLookups } from '@coral/table';
import { storeIntervals } from '../index.ts';
import { open, openLogged } from '../stores.fixture.ts';
import { Summarizer } from '../summaries/summarizer.ts';
import { DAY, HOUR, START } from '../traffic.fixture.ts';
import { answerInMemory, intervalOfFlows, lookups, parsed, randomIntervals, randomQueries } from './flows.fixture.ts';

export const add = (store, traffic, monitor = 'uplink', given = lookups) =>
  storeIntervals(
    store,
    traffic.map(({ interval }) => interval),
    { monitor, lookups: given },
  );
export const ask = (store, query) => store.query(parsed(query));
export const flowsIn = async (store, query = {}) =>
  (await ask(store, { by: '', where: 'ok = 1', ...query })).rows[0]?.flows ?? 0;

const textOf = (record) =>
  JSON.stringify(Object.entries(record).sort(), (_, it) => (typeof it === 'bigint' ? `${it}n` : it));

/** Flows of equal worth may come in any order, so a list is compared by its worths, and by what it could have had. */
async function expectSame(store, monitors, text) {
  const query = parsed(text);
  const [found, expected] = [await store.query(query), await answerInMemory(query, monitors)];
  const shown = (rows) => ({ text, rows });
  expect(found.missing).toBeUndefined();
  if (query.by) expect(shown(found.rows)).toEqual(shown(expected.rows));
  else {
    const worths = ({ rows }) => shown(rows.map((row) => row[query.sort]));
    expect(worths(found)).toEqual(worths(expected));
    const all = new Set((await answerInMemory({ ...query, limit: undefined }, monitors)).rows.map(textOf));
    expect(shown(found.rows.map(textOf).filter((row) => !all.has(row)))).toEqual(shown([]));
  }
  return found;
}

export function keepsFlows(fresh, { queries = 60 } = {}) {
  test('random queries give the same answers as rows in memory do', async () => {
    const monitors = {
      uplink: randomIntervals({ count: 16, flows: 120 }),
      "o'ther": randomIntervals({ seed: 77, from: START + 17, seconds: 1200, count: 4 }),
    };
    const store = await open({ ...fresh(), top: 30 });
    for (const [name, traffic] of Object.entries(monitors)) {
      await add(store, traffic.slice(0, 3), name);
      await add(store, traffic.slice(2), name);
    }
    const sources = new Set();
    const plain = ['pro', 'app', 'src', 'dst_as', 'as_pair', 'src_country', 'exporter,in_if', 'src_net', 'monitor'];
    const texts = [
      ...randomQueries(Number(process.env.CORAL_QUERIES ?? queries), 4800),
      ...plain.flatMap((by) => [
        { by, limit: 2 },
        { by, step: 1200, from: START + 900, intervals: true },
      ]),
    ];
    for (const text of texts) sources.add((await expectSame(store, monitors, text)).source);
    expect([...sources].sort()).toEqual(['flows', 'series', 'summaries']);
  }, 600_000);

  test('flows expire by their days, and a query that needs them says so', async () => {
    const store = await open({ ...fresh(), flows: { days: 1 } });
    const traffic = randomIntervals({ seconds: 12 * HOUR, count: 6, flows: 10 });
    await add(store, traffic.slice(0, 2));
    await add(store, traffic.slice(2));
    const held = START + 1.5 * DAY;
    expect(await store.flowsFrom()).toBe(held);
    await expect(flowsIn(store, { to: START + DAY / 2, intervals: true })).rejects.toThrow(
      'the flows of uplink from 2026-01-06 00:00:00 UTC to 2026-01-06 12:00:00 UTC are not held; the store has flows from 2026-01-07 12:00',
    );
    expect(await ask(store, { by: '', where: 'ok = 1' })).toMatchObject({
      ...{ rows: [{ flows: 30 }], flowsFrom: held },
      missing: [{ monitor: 'uplink', from: START, to: held }],
    });
    expect(await flowsIn(store, { from: held })).toBe(30);
    // These need no flows.
    for (const [by, source] of Object.entries({ pro: 'summaries', 'exporter,in_if': 'series' })) {
      const [query, widened] = [
        { by, from: START + 60, to: START + DAY },
        { from: START, to: START + DAY },
      ];
      const { rows } = await answerInMemory(parsed({ ...query, intervals: true }), { uplink: traffic });
      expect(await ask(store, query)).toMatchObject({ source, widened, rows });
    }
  });

  test('the oldest flows go when there are too many, and 0 days deletes them all', async () => {
    const options = fresh();
    const store = await open({ ...options, flows: { gigabytes: 1e-6 } });
    await add(store, randomIntervals({ seconds: HOUR, count: 3 }));
    expect([await store.flowsFrom(), await flowsIn(store)]).toEqual([START + 2 * HOUR, 100]);
    if (!options.directory && !options.clickhouse) return;
    const { store: told, warnings } = await openLogged({ ...options, flows: { days: 0 } });
    await told.applySettings();
    expect(warnings).toEqual(["the store's flow_days goes from 14 to 0, so all its flows will be deleted"]);
    await expect(flowsIn(store)).rejects.toThrow('keeps none until flow_days is set above 0');
  });

  test('a field that was never measured is an error, and one that only some flows have is reported', async () => {
    const store = await open(fresh());
    const traffic = randomIntervals({ count: 2, flows: 10 });
    await add(store, traffic.slice(0, 1), 'uplink', { ...lookups, networks: undefined });
    await expect(ask(store, { by: 'src_net' })).rejects.toThrow('stored without src_net, which needs a networks file');
    await expect(ask(store, { where: 'ttl_min < 5' })).rejects.toThrow('needs --with ip');
    await add(store, traffic.slice(1));
    expect((await ask(store, { by: 'src_net' })).missing).toEqual([
      { monitor: 'uplink', from: START, to: START + 300, field: 'src_net' },
    ]);
    expect(await store.measured({ from: 0, to: Infinity, step: 600, field: 'direction' })).toEqual([
      { monitor: 'uplink', time: START, from: START + 300, to: START + 600, seconds: 300 },
    ]);
  });

  test('traffic that crosses two routers counts once, and on the interfaces of both', async () => {
    const routers = [
      { address: '192.0.2.1', interfaces: [{ index: 1, boundary: true }, { index: 2 }] },
      { address: '192.0.2.2', interfaces: [] },
    ];
    const options = fresh();
    const store = await open({ ...options, routers });
    const flow = { src: '198.51.100.1', dst: '10.1.0.1', pro: 6, ok: 1, sport: 443, dport: 999, pkts: 10, bytes: 1000 };
    const records = routers.map(({ address }) => ({ ...flow, exporter: address, in_if: 1, out_if: 2 }));
    const intervals = [intervalOfFlows(START, 300, records), intervalOfFlows(START + 300, 300, records.slice(1))];
    await add(
      store,
      intervals.map((interval) => ({ interval: addLookups(interval, {}) })),
    );
    const bytesOf = async (query) => (await ask(store, query)).rows.map(({ bytes }) => bytes);
    expect((await store.totals({ from: 0, to: Infinity })).total.bytes).toBe(1000);
    for (const by of ['', 'src', 'dport', 'dst_net']) expect(await bytesOf({ by })).toEqual([1000]);
    expect(await bytesOf({ by: 'exporter,in_if' })).toEqual([2000, 1000]);
    expect(await bytesOf({ by: 'boundary,dport' })).toEqual([2000, 1000]);
    const told = await open({ ...options, flows: { days: 0 } });
    await told.applySettings();
    await expect(ask(told, { where: 'router ip 192.0.2.2', from: START + 300 })).rejects.toThrow('are not held');
  });

  test('a time that was stored without flows and series is reported, also to a range whose flows may lie in it', async () => {
    const [store, traffic] = [await open(fresh()), randomIntervals({ count: 2, flows: 5 })];
    await add(store, traffic.slice(0, 1));
    await store.add(await new Summarizer().summarize(traffic[1].interval, { monitor: 'uplink' }));
    const missing = [{ monitor: 'uplink', from: START + 300, to: START + 600 }];
    expect(await ask(store, { by: 'ok', to: START + 300 })).toMatchObject({ source: 'flows', missing });
    expect(await ask(store, { by: 'exporter' })).toMatchObject({ source: 'series', missing });
    expect(await ask(store, { by: 'monitor' })).toMatchObject({
      source: 'summaries',
      rows: [{ monitor: 'uplink', flows: 10 }],
    });
  });

  test('a query is stopped at its limits, and the store goes on', async () => {
    const store = await open(fresh());
    await add(store, randomIntervals({ count: 1, flows: 2000 }));
    const heavy = { by: 'src,dst,sport', distinct: 'dport' };
    await expect(ask(store, { ...heavy, seconds: 1e-4 })).rejects.toMatchObject({
      code: 'CORAL_LIMIT',
      message: expect.stringMatching(/stopped after/),
    });
    await expect(ask(store, { ...heavy, signal: AbortSignal.abort(new Error('gone')) })).rejects.toThrow('gone');
    await expect(ask(store, { ...heavy, gigabytes: 1e-6 })).rejects.toThrow('more than 0.000001 GB of memory');
    expect(await flowsIn(store)).toBe(2000);
  });

  test('the longest filters are answered', async () => {
    const monitors = { uplink: randomIntervals({ count: 1 }) };
    const store = await open(fresh());
    await add(store, monitors.uplink);
    const hosts = Array.from({ length: 15_000 }, (_, n) => `10.${n % 60}.${Math.floor(n / 60)}.3`);
    const ports = Array.from({ length: 1000 }, (_, n) => `sport = ${n}`);
    for (const where of [`ip in [ ${hosts.join(' ')} ]`, ports.join(' or '), `${'not '.repeat(99)}port 53`])
      expect((await expectSame(store, monitors, { by: '', where })).rows).toHaveLength(1);
  });
}
