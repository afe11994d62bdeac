import { describeWith, scratchDir, startClickHouse } from '@coral/testing';
import { open } from '../../stores.fixture.ts';
import { add, flowsIn, keepsFlows } from '../flows-suite.fixture.ts';
import { randomIntervals } from '../flows.fixture.ts';

describeWith(['clickhouse-server'], 'in two shards of ClickHouse', () => {
  let servers;
  let made = 0;
  beforeAll(async () => void (servers = await startClickHouse(2, scratchDir())));
  afterAll(() => servers.stop());
  const fresh = () => ({ clickhouse: { urls: servers.urls, cluster: servers.cluster, database: `store_${made++}` } });
  keepsFlows(fresh, { queries: 40 });

  test("a monitor's flows lie on both shards, and those of a write that was cut off never count", async () => {
    const options = fresh();
    const [store, flows] = [await open(options), `${options.clickhouse.database}.flows`];
    await add(store, randomIntervals({ count: 1, flows: 400 }));
    const counts = await Promise.all(
      servers.shards.map(async (it) => Number(await it.query(`SELECT count() FROM ${flows}`))),
    );
    expect([Math.min(...counts) > 120, counts[0] + counts[1]]).toEqual([true, 400]);
    const names = (await servers.shards[1].query(`DESCRIBE ${flows}`)).split('\n').map((line) => line.split('\t')[0]);
    const copy = names.map((name) => (name === 'batch' ? 'bitXor(batch, 1)' : `\`${name}\``));
    await servers.shards[1].query(`INSERT INTO ${flows} SELECT ${copy.join()} FROM ${flows}`);
    expect(await flowsIn(store)).toBe(400);
  });
});
