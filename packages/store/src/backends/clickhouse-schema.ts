import { CoralError } from '@coral/base';
import { quoteName, quoteText } from '@coral/sql';
import { checkFormat, FORMAT_VERSION } from '../backend.ts';
import { DAY } from '../levels.ts';
import { COLUMNS } from '../summary.ts';
import type { Server } from './clickhouse-server.ts';

/** A summary's part is one row, so the engine replaces it whole. FINAL hides the older ones until then. */
const TABLES = {
  summaries: `(monitor String, level UInt8, part String, time UInt64, duration UInt64, intervals UInt32,
      names Array(String), ${COLUMNS.map((column) => `${column}_list Array(UInt64)`).join(', ')})
    ENGINE = ReplacingMergeTree(intervals)
    PARTITION BY (level, intDiv(time, ${DAY} * (1 + 15 * level * level)))
    ORDER BY (level, part, monitor, time) SETTINGS index_granularity = 64`,
  monitors: '(monitor String, revision UInt64, state String) ENGINE = ReplacingMergeTree(revision) ORDER BY monitor',
};

export function tableName(database: string, table: string): string {
  return `${quoteName(database, 'clickhouse')}.${table}`;
}

/** Refuses a newer store, and tells whether there is one at all. */
export async function hasStore(server: Server, database: string): Promise<boolean> {
  const where = `database = ${quoteText(database, 'clickhouse')} AND name = 'store_format'`;
  if ((await server.rows(`SELECT name FROM system.tables WHERE ${where}`)).length === 0) return false;
  const [row] = await server.rows(`SELECT version FROM ${tableName(database, 'store_format')} ORDER BY version DESC`);
  if (row) checkFormat(`${server.name}/${database}`, Number(row[0]));
  return row !== undefined;
}

/** Every server needs its own statements: ON CLUSTER would need ZooKeeper. The version goes in last. */
export async function createStore(server: Server, database: string, cluster: string | undefined): Promise<void> {
  const exists = await hasStore(server, database);
  const create = (table: string, definition: string): Promise<void> =>
    server.run(`CREATE TABLE IF NOT EXISTS ${tableName(database, table)} ${definition}`);
  if (!exists) await server.run(`CREATE DATABASE IF NOT EXISTS ${quoteName(database, 'clickhouse')}`);
  for (const [table, definition] of Object.entries(TABLES)) {
    if (!exists) await create(table, definition);
    if (cluster === undefined) continue;
    const target = [cluster, database, table].map((name) => quoteText(name, 'clickhouse')).join(', ');
    // All of a monitor lies on one shard, where its rows can replace each other.
    await create(
      `${table}_all`,
      `AS ${tableName(database, table)} ENGINE = Distributed(${target}, cityHash64(monitor))`,
    );
  }
  if (exists) return;
  await create('store_format', '(version UInt32) ENGINE = ReplacingMergeTree ORDER BY version');
  await server.insert(tableName(database, 'store_format'), [{ version: FORMAT_VERSION }]);
}

/** A server that was left out would have no tables, and replicas would not be kept alike. */
export async function checkCluster(servers: readonly Server[], cluster: string): Promise<void> {
  const members = await servers[0].rows(
    `SELECT shard_num FROM system.clusters WHERE cluster = ${quoteText(cluster, 'clickhouse')}`,
  );
  const shards = new Set(members.map(([shard]) => shard)).size;
  if (shards === servers.length && members.length === shards) return;
  throw new CoralError(
    'CORAL_USAGE',
    `ClickHouse at ${servers[0].name}: the cluster ${cluster} has ${shards} shards on ${members.length} servers; expected one server for each of the ${servers.length} URLs, each a shard of its own`,
  );
}
