import { describeWith, scratchDir, startClickHouse, waitFor } from '@coral/testing';
import { openStore } from '../index.ts';
import { behavesAsAStore, outlivesItsWriter } from '../store-suite.fixture.ts';
import { add, open } from '../stores.fixture.ts';
import { DAY, randomTraffic, START } from '../traffic.fixture.ts';

describeWith(['clickhouse-server'], 'in two shards of ClickHouse', () => {
  let servers;
  let made = 0;
  beforeAll(async () => void (servers = await startClickHouse(2, scratchDir())));
  afterAll(() => servers.stop());
  const fresh = () => ({ clickhouse: { urls: servers.urls, cluster: servers.cluster, database: `store_${made++}` } });
  behavesAsAStore(fresh);
  outlivesItsWriter(fresh, ({ clickhouse }, version) =>
    servers.shards[0].query(`INSERT INTO ${clickhouse.database}.store_format VALUES (${version})`),
  );

  test('each monitor lies on one shard, and expired rows leave it', async () => {
    const options = fresh();
    const store = await open({ ...options, retention: { intervalDays: 1 } });
    const ask = (what) =>
      Promise.all(
        servers.shards.map((it) =>
          it.query(`SELECT ${what} FROM ${options.clickhouse.database}.summaries WHERE level = 0`),
        ),
      );
    const days = (from, count) => randomTraffic({ from: START + from * DAY, seconds: DAY, count, flows: 1 });
    for (const monitor of 'abcdef') await add(store, days(0, 2), { monitor });
    for (const monitor of 'abcdef') await add(store, days(2, 2), { monitor });
    const monitors = (await ask('uniqExact(monitor)')).map(Number);
    expect(Math.min(...monitors)).toBeGreaterThan(0);
    expect(monitors[0] + monitors[1]).toBe(6);
    await waitFor(async () => (await ask('min(time)')).every((time) => Number(time) === (START + DAY) * 1e6));
  });

  test('a URL that is left out of the cluster is refused', async () => {
    const { clickhouse } = fresh();
    await expect(openStore({ clickhouse: { ...clickhouse, urls: servers.urls.slice(1) } })).rejects.toThrow(
      'has 2 shards',
    );
  });
});
