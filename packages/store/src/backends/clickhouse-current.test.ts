import { waitFor } from '@coral/testing';
import { describeEngine, ENGINES } from '../engines.fixture.ts';
import { behavesAsAStore, outlivesItsWriter } from '../store-suite.fixture.ts';
import { add, open, packetsAt, packetsByLevel } from '../stores.fixture.ts';
import { DAY, START } from '../traffic.fixture.ts';
import { Server } from './clickhouse-server.ts';

describeEngine(ENGINES.current, ({ fresh, query }) => {
  behavesAsAStore(fresh);
  outlivesItsWriter(fresh, ({ clickhouse }, version) =>
    query(`INSERT INTO ${clickhouse.database}.store_format VALUES (${version})`),
  );

  test('no deletion is queued while one is unfinished, and a later one takes what that left', async () => {
    const options = fresh();
    const { database } = options.clickhouse;
    const store = await open({ ...options, retention: { intervalDays: 1 } });
    const days = (from, to) =>
      Array.from({ length: to - from }, (_, n) => packetsAt(START + (from + n) * DAY, 1, { seconds: DAY }));
    const unfinished = async () =>
      Number(await query(`SELECT count() FROM system.mutations WHERE database = '${database}' AND NOT is_done`));
    await query(`SYSTEM STOP MERGES ${database}.summaries`);
    for (const monitor of 'abcd') await add(store, days(0, 4), { monitor });
    expect(await unfinished()).toBe(1);
    await query(`SYSTEM START MERGES ${database}.summaries`);
    await waitFor(async () => (await unfinished()) === 0);
    await add(store, days(4, 5), { monitor: 'a' });
    await waitFor(async () => (await unfinished()) === 0);
    await add(store, days(4, 5), { monitor: 'b' });
    const oldest = `SELECT min(time) FROM ${database}.summaries WHERE level = 0`;
    await waitFor(async () => Number(await query(oldest)) > START * 1e6);
  });

  test('inserts are not buffered, though the engine would by default', async () => {
    const { urls, database } = fresh().clickhouse;
    await query(`CREATE DATABASE ${database}`);
    const seen = "is_async UInt8 DEFAULT getSetting('async_insert')";
    await query(`CREATE TABLE ${database}.seen (n UInt8, ${seen}) ENGINE = Memory`);
    await query(`INSERT INTO ${database}.seen (n) SELECT 1`);
    const server = await Server.connect(urls[0], {});
    await server.insert(`${database}.seen`, [{ n: 2 }]).finally(() => server.close());
    expect(await query(`SELECT is_async FROM ${database}.seen ORDER BY n`)).toBe('1\n0');
  });

  test('a check finds hours that were deleted, and makes them again', async () => {
    const options = fresh();
    const store = await open(options);
    await add(store, [packetsAt(START, 5)]);
    await query(
      `ALTER TABLE ${options.clickhouse.database}.summaries DELETE WHERE level = 1 SETTINGS mutations_sync = 1`,
    );
    expect(await store.check({ repair: true })).toMatchObject([{ place: 'the monitor uplink', lost: 'nothing' }]);
    expect(await packetsByLevel(store, START, 1)).toEqual([5, 5, 5]);
  });
});
