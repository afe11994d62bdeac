import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchDir, waitFor } from '@coral/testing';
import { Ingest } from './ingest/ingest.ts';
import { ALL, exporterHeardAt, open, packetsAt, packetsIn } from './stores.fixture.ts';
import { DAY, START } from './traffic.fixture.ts';

test("a restart keeps a silent exporter for 30 days, and the names of a live one's interfaces", async () => {
  let now = START;
  const store = await open({ now: () => 1000 * now });
  const named = { interfaces: [{ index: 2, name: 'Gi0/2', speed: 1 }] };
  await store.recordExporters('m', [exporterHeardAt(now, 'dead'), exporterHeardAt(now, 'live', named)]);
  now += DAY;
  await store.recordExporters('m', [
    exporterHeardAt(now, 'dead', { lastDatagram: undefined, datagrams: 0 }),
    exporterHeardAt(now, 'live', { datagrams: 1, interfaces: [{ index: 2, speed: 5 }] }),
  ]);
  expect(await store.exporters()).toMatchObject([
    { exporter: 'dead', lastDatagram: START, recordedAt: now },
    { exporter: 'live', datagrams: 1, interfaces: [{ index: 2, name: 'Gi0/2', speed: 5 }] },
  ]);
  now += 29.5 * DAY;
  await store.recordExporters('m', []);
  expect(await store.exporters()).toMatchObject([{ exporter: 'live' }]);
});

test('past the limit, those that have been silent longest give way', async () => {
  const store = await open({ now: () => 1000 * START });
  await store.recordExporters('m', [exporterHeardAt(START - 1, 'old')]);
  await store.recordExporters(
    'm',
    Array.from({ length: 4096 }, (_, n) => exporterHeardAt(START, `new ${n}`)),
  );
  const names = (await store.exporters()).map((it) => it.exporter);
  expect([names.length, names.includes('old')]).toEqual([4096, false]);
});

test('a store of format 1 stays one, and a record that is cut counts as absent', async () => {
  const directory = scratchDir();
  cpSync(fileURLToPath(new URL('../fixtures/format-1/parquet', import.meta.url)), directory, { recursive: true });
  const store = await open({ directory });
  const before = [await store.monitors(), readFileSync(join(directory, '@store.json'), 'utf8'), []];
  await store.recordExporters('up/link', [exporterHeardAt(Date.now() / 1000)]);
  expect(await store.exporters()).toHaveLength(1);
  writeFileSync(join(directory, 'up%2Flink/exporters.json'), '{"monitor":');
  expect(await store.exporters()).toEqual([]);
  expect([await store.monitors(), readFileSync(join(directory, '@store.json'), 'utf8'), await store.check()]).toEqual(
    before,
  );
});

test('an Ingest records them while no interval comes, and at its end, each under its own monitor', async () => {
  const store = await open();
  const monitor = { monitors: ['a', 'b'], monitorOf: ({ iface }) => 'ab'[iface] };
  let records = 1;
  async function* link() {
    await waitFor(async () => (await store.exporters()).length > 0);
    records = 2;
    yield* [];
  }
  const exporters = () => [exporterHeardAt(Date.now() / 1000, 'r', { iface: 1, records })];
  await new Ingest({ store, monitor }, { exporters }).run(link());
  expect(await store.exporters()).toMatchObject([{ monitor: 'b', records: 2 }]);
});

test('a failure to record them is a warning, and costs no traffic', async () => {
  const [directory, said] = [scratchDir(), []];
  mkdirSync(join(directory, 'm/exporters.json'), { recursive: true });
  const store = await open({ directory });
  const options = { exporters: () => [exporterHeardAt(START)], log: { warn: (line) => said.push(line) } };
  await new Ingest({ store, monitor: 'm' }, options).run([packetsAt(START, 3).interval]);
  expect(await packetsIn(store, ALL)).toBe(3);
  expect(said).toEqual([expect.stringMatching(/health is not recorded: .*exporters\.json/)]);
});
