import fs from 'node:fs';
import { join } from 'node:path';
import { defineAddressMacros, openDatabase } from '@coral/sql';
import { scratchDir } from '@coral/testing';
import { DAMAGE, killAt } from '../../failures.fixture.ts';
import { openStore } from '../../index.ts';
import { open, openLogged } from '../../stores.fixture.ts';
import { DAY, HOUR, seeded, START } from '../../traffic.fixture.ts';
import { add, ask, flowsIn } from '../flows-suite.fixture.ts';
import { answerInMemory, parsed, randomIntervals } from '../flows.fixture.ts';

const filesIn = (directory) =>
  fs
    .readdirSync(join(directory, '@flows'), { recursive: true })
    .filter((name) => name.endsWith('.parquet'))
    .sort();

async function duckdb(sql) {
  const database = await openDatabase();
  await defineAddressMacros(database);
  return database.rows(sql).finally(() => database.close());
}

/** Each in a write of its own. It returns once the merging has ended. */
async function write(options, traffic) {
  const store = await openStore(options);
  for (const each of traffic) await add(store, [each]);
  await store.close();
}

test('small files are merged, and a reader meanwhile sees each flow once', async () => {
  const [options, traffic] = [{ directory: scratchDir() }, randomIntervals({ seconds: 240, count: 17, flows: 20 })];
  await write(options, traffic.slice(0, 1));
  const reader = await open({ ...options, readOnly: true });
  let isWriting = true;
  const writing = write(options, traffic.slice(1)).finally(() => (isWriting = false));
  for (let least = 20; isWriting;) {
    const { rows, missing } = await ask(reader, { by: 'ok', step: 240, intervals: true });
    expect([missing, [...new Set(rows.map(({ flows }) => flows))], 20 * rows.length >= least]).toEqual([
      undefined,
      [20],
      true,
    ]);
    least = 20 * rows.length;
  }
  await writing;
  expect(filesIn(options.directory).map((name) => name.replace(/\/\w+?_(\d+-\d+).*/, ' $1'))).toEqual([
    ...['hour=2026-01-06T00 0-14', 'hour=2026-01-06T01 0-0', 'hour=2026-01-06T01 1-1'],
  ]);
  const list = { sort: 'first', limit: 1000 };
  const sorted = ({ rows }) => rows.toSorted((a, b) => Number(a.latest - b.latest) || a.bytes - b.bytes);
  expect(sorted(await ask(reader, list))).toEqual(sorted(await answerInMemory(parsed(list), { uplink: traffic })));
  expect(await add(await open(options), traffic)).toMatchObject({ duplicates: 17 });
  expect([await flowsIn(reader), await reader.check()]).toEqual([340, []]);
}, 60_000);

test('the first few of many flows are those of the whole list', async () => {
  const [store, traffic] = [
    await open({ directory: scratchDir() }),
    randomIntervals({ seconds: 60, count: 3, flows: 100 }),
  ];
  await add(store, traffic);
  for (const sort of ['first', 'latest', 'bytes', 'pkts', 'flows']) {
    for (const where of ['proto tcp', 'proto 253']) {
      const { rows } = await ask(store, { sort, where });
      expect([rows.length > 5, (await ask(store, { sort, where, limit: 5 })).rows]).toEqual([
        where === 'proto tcp',
        rows.slice(0, 5),
      ]);
    }
  }
});

test('a merge may be killed at any step', async () => {
  const traffic = randomIntervals({ seconds: 1200, count: 5, flows: 5 });
  const [first, seen] = [scratchDir(), new Set()];
  await write({ directory: first }, traffic.slice(0, 3));
  // Only the merge's own steps fail, since it runs while the store is closed.
  for (const [call, calls] of [
    ['writeFileSync', 0],
    ['renameSync', 0],
    ['rmSync', 0],
    ['rmSync', 1],
  ]) {
    const options = { directory: scratchDir() };
    fs.cpSync(first, options.directory, { recursive: true });
    const real = fs[call];
    let count = 0;
    const isOfMerge = (path) => /@flows\/(_merge|hour=.*parquet)/.test(path);
    fs[call] = (path, ...rest) => {
      if (isOfMerge(path) && count++ >= calls) throw new Error('killed');
      return real(path, ...rest);
    };
    await write(options, traffic.slice(3, 4))
      .catch((error) => expect(error.message).toMatch('killed'))
      .finally(() => (fs[call] = real));
    seen.add(filesIn(options.directory).length);
    expect(await flowsIn(await open({ ...options, readOnly: true }))).toBe(20);
    await write(options, traffic.slice(3));
    expect([await flowsIn(await open(options)), filesIn(options.directory).length]).toEqual([25, 3]);
  }
  expect([...seen].sort()).toEqual([4, 5]);
}, 60_000);

test('a write may be killed at any step, and is then repeated', async () => {
  const traffic = randomIntervals({ seconds: HOUR, count: 2, flows: 5 });
  for (let steps = 0, isCut = true; isCut; steps += 6) {
    const options = { directory: scratchDir() };
    isCut = await killAt(steps, options, (store) => add(store, traffic));
    const store = await open(options);
    await add(store, traffic);
    expect([await flowsIn(store), (await ask(store, { by: 'monitor' })).rows[0].flows]).toEqual([10, 10]);
  }
}, 120_000);

test.each(Object.keys(DAMAGE))('a file that is %s is reported, and its flows can be stored again', async (how) => {
  const [options, traffic] = [{ directory: scratchDir() }, randomIntervals({ seconds: HOUR, count: 2 })];
  await write(options, traffic);
  DAMAGE[how](join(options.directory, '@flows', filesIn(options.directory)[1]), seeded(20_000));
  const { store } = await openLogged(options);
  expect(await store.check({ repair: true })).toHaveLength(how === 'deleted' ? 0 : 1);
  const missing = [{ monitor: 'uplink', from: START + HOUR, to: START + 2 * HOUR }];
  expect(await ask(store, { by: 'ok' })).toMatchObject({ rows: [{ flows: 100 }], missing });
  await add(store, traffic);
  expect(await flowsIn(store)).toBe(200);
});

test('a query finds a damaged page by itself', async () => {
  const options = { directory: scratchDir() };
  await write(options, randomIntervals({ seconds: HOUR, count: 2 }));
  const path = join(options.directory, '@flows', filesIn(options.directory)[0]);
  const [[at]] = await duckdb(
    `SELECT data_page_offset + 99 FROM parquet_metadata('${path}') WHERE path_in_schema = 'bytes'`,
  );
  fs.writeFileSync(
    path,
    fs.readFileSync(path).map((byte, n) => (n === Number(at) ? byte ^ 4 : byte)),
  );
  const { store, warnings } = await openLogged({ ...options, readOnly: true });
  expect(await ask(store, { by: 'ok' })).toMatchObject({ rows: [{ flows: 100 }], missing: [{ from: START }] });
  expect(warnings).toEqual([expect.stringContaining('does not match its checksum')]);
});

test("DuckDB reads the folder as it is, and the destinations' filter rules out only what is absent", async () => {
  const [options, traffic] = [{ directory: scratchDir() }, randomIntervals({ count: 1, flows: 300 })];
  await write(options, traffic);
  const files = `'${options.directory}/@flows/*/*.parquet'`;
  const { flows } = traffic[0];
  expect(await duckdb(`SELECT count(*), hour FROM ${files} WHERE dst = 167772675 GROUP BY ALL`)).toEqual([
    [BigInt(flows.filter(({ dst }) => dst === '10.0.2.3').length), '2026-01-06T00'],
  ]);
  const excludes = async (dst) =>
    (await duckdb(`SELECT bloom_filter_excludes FROM parquet_bloom_probe(${files}, 'dst', ${dst})`))[0][0];
  expect([await excludes(167772675), await excludes(167772775)]).toEqual([false, true]);
  const viewed = await duckdb(`SELECT src, dst, exporter, first::VARCHAR FROM (${(await open(options)).flowsSql()})`);
  const seconds = (time) => String(time).replace(/\d{9}$/, '.$&');
  expect(viewed.sort()).toEqual(
    flows.map(({ src, dst, exporter, first }) => [src, dst, exporter, seconds(first)]).sort(),
  );
});

test("a live monitor's flows expire after it has stopped, and an old trace's do not", async () => {
  let now = START;
  const store = await open({ directory: scratchDir(), flows: { days: 1 }, now: () => 1000 * now });
  await add(store, randomIntervals({ from: START - 100 * DAY, count: 1, flows: 3 }), 'trace');
  await add(store, randomIntervals({ count: 1, flows: 3 }), 'stopped');
  for (const each of randomIntervals({ seconds: DAY, count: 3, flows: 3 }))
    await add(store, [each], 'uplink', void (now = each.time));
  expect(await Promise.all(['trace', 'stopped'].map((name) => store.flowsFrom(name)))).toEqual([
    START - 100 * DAY,
    undefined,
  ]);
});

test('a store in memory keeps flows only if it is told to, in a folder that goes with it', async () => {
  const traffic = randomIntervals({ count: 1 });
  const plain = await open({});
  await add(plain, traffic);
  await expect(flowsIn(plain)).rejects.toThrow('this needs flows');
  const store = await openStore({ flows: {} });
  await add(store, traffic);
  const [, path] = /'([^']+)\/store\/@flows/.exec(store.flowsSql());
  expect([await flowsIn(store), fs.statSync(path).mode & 0o77]).toEqual([100, 0]);
  await store.close();
  expect(fs.existsSync(path)).toBe(false);
});
