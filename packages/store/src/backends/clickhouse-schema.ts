import { CoralError } from '@coral/base';
import { quoteText } from '@coral/sql';
import { quoteName } from '@coral/sql/internal';
import { checkFormat, FORMAT_VERSION } from '../backend.ts';
import { SHELF_TABLES, type ShardedTable } from '../flows/clickhouse/tables.ts';
import { DAY } from '../levels.ts';
import { COLUMNS } from '../summaries/summary.ts';
import type { Server } from './clickhouse-server.ts';

/** A summary's part is one row, so the engine replaces it whole. FINAL hides the older ones until then. */
const SUMMARY_TABLES = {
  summaries: `(monitor String, level UInt8, part String, time UInt64, duration UInt64, intervals UInt32,
      names Array(String), ${COLUMNS.map((column) => `${column}_list Array(UInt64)`).join(', ')},
      begins UInt64, ends UInt64)
    ENGINE = ReplacingMergeTree(intervals)
    PARTITION BY (level, intDiv(time, ${DAY} * (1 + 15 * level * level)))
    ORDER BY (level, part, monitor, time) SETTINGS index_granularity = 64`,
  monitors: '(monitor String, revision UInt64, state String) ENGINE = ReplacingMergeTree(revision) ORDER BY monitor',
};
/** All of a monitor's summaries lie on one shard, where their rows can replace each other. */
const SHARDED_TABLES: Record<string, ShardedTable> = {
  summaries: { definition: SUMMARY_TABLES.summaries, sharding: 'cityHash64(monitor)' },
  monitors: { definition: SUMMARY_TABLES.monitors, sharding: 'cityHash64(monitor)' },
  exporters: {
    definition:
      '(monitor String, revision UInt64, record String) ENGINE = ReplacingMergeTree(revision) ORDER BY monitor',
    sharding: 'cityHash64(monitor)',
  },
  ...SHELF_TABLES,
};
/** Every server has all of these. */
const COPIED_TABLES = {
  settings: '(revision UInt64, record String) ENGINE = ReplacingMergeTree ORDER BY revision',
  store_format: '(version UInt32) ENGINE = ReplacingMergeTree ORDER BY version',
};

export function tableName(database: string, table: string): string {
  return `${quoteName(database, 'clickhouse')}.${table}`;
}

/** The store's format version, or undefined if there is no store. It refuses a newer one. */
export async function formatOf(server: Server, database: string): Promise<number | undefined> {
  const where = `database = ${quoteText(database, 'clickhouse')} AND name = 'store_format'`;
  if ((await server.rows(`SELECT name FROM system.tables WHERE ${where}`)).length === 0) return undefined;
  const [row] = await server.rows(`SELECT version FROM ${tableName(database, 'store_format')} ORDER BY version DESC`);
  if (row) checkFormat(`${server.name}/${database}`, Number(row[0]));
  return row && Number(row[0]);
}

/** Format 1 lacked them. Its rows stay as they are, and read as 0 there. */
async function addBounds(server: Server, database: string): Promise<void> {
  const where = `database = ${quoteText(database, 'clickhouse')} AND table IN ('summaries', 'summaries_all')`;
  const columns = await server.rows(`SELECT table, name FROM system.columns WHERE ${where} ORDER BY table`);
  for (const table of new Set(columns.map(([name]) => String(name)))) {
    for (const column of ['begins', 'ends']) {
      if (columns.some(([its, name]) => its === table && name === column)) continue;
      await server.run(`ALTER TABLE ${tableName(database, table)} ADD COLUMN ${column} UInt64`);
    }
  }
}

export async function tablesOf(server: Server, database: string): Promise<unknown[]> {
  return (
    await server.rows(`SELECT name FROM system.tables WHERE database = ${quoteText(database, 'clickhouse')}`)
  ).flat();
}

async function createTables(
  server: Server,
  database: string,
  cluster: string | undefined,
  isCurrent: boolean,
): Promise<void> {
  const present = await tablesOf(server, database);
  const create = async (table: string, definition: string): Promise<void> => {
    if (!present.includes(table))
      await server.run(`CREATE TABLE IF NOT EXISTS ${tableName(database, table)} ${definition}`);
  };
  if (!isCurrent) await server.run(`CREATE DATABASE IF NOT EXISTS ${quoteName(database, 'clickhouse')}`);
  for (const [table, definition] of Object.entries(COPIED_TABLES)) await create(table, definition);
  for (const [table, { definition }] of Object.entries(SHARDED_TABLES)) await create(table, definition);
  if (!isCurrent) await addBounds(server, database);
  for (const [table, { sharding }] of cluster === undefined ? [] : Object.entries(SHARDED_TABLES)) {
    const target = [cluster!, database, table].map((name) => quoteText(name, 'clickhouse')).join(', ');
    await create(`${table}_all`, `AS ${tableName(database, table)} ENGINE = Distributed(${target}, ${sharding})`);
  }
}

/**
 * Creates the store, or brings one of format 1 up to date. Every server needs its own statements: ON CLUSTER would
 * need ZooKeeper. Each step may be repeated, and the versions go in last, so a kill loses nothing.
 */
export async function prepareStore(
  servers: readonly Server[],
  database: string,
  cluster: string | undefined,
): Promise<void> {
  const outdated: Server[] = [];
  for (const server of servers) if ((await formatOf(server, database)) !== FORMAT_VERSION) outdated.push(server);
  for (const server of servers) await createTables(server, database, cluster, !outdated.includes(server));
  for (const server of outdated)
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
