import { CoralError, usageError } from '@coral/base';
import { quoteText } from '@coral/sql';
import type { Backend, MonitorState, Sum, SumRow } from '../backend.ts';
import { DAY, LEVELS, type Level, type Span } from '../levels.ts';
import { COLUMNS, PARTS, type Summary } from '../summary.ts';
import { checkCluster, createStore, hasStore, tableName } from './clickhouse-schema.ts';
import { Server, type Credentials } from './clickhouse-server.ts';
import { fromPartRows, toPartRows } from './part-rows.ts';
import { parseState } from './state-text.ts';
import { spanSql, sumRow, sumSql } from './sum-sql.ts';

export interface ClickHouseOptions extends Credentials {
  /** The HTTP address of every shard. Reads and writes go through the first. */
  readonly urls: readonly string[];
  /** The default is `coral`. */
  readonly database?: string;
  /** Its name under `remote_servers`. Needed with more than one URL. */
  readonly cluster?: string;
}

const FIELDS = ['time', 'duration', 'intervals', 'part', 'names', ...COLUMNS.map((column) => `${column}_list`)];
const ENTRIES = `ARRAY JOIN names AS name, ${COLUMNS.map((column) => `${column}_list AS ${column}`).join(', ')}`;
const quote = (text: string): string => quoteText(text, 'clickhouse');

class ClickHouseBackend implements Backend {
  readonly #servers: readonly Server[];
  readonly #database: string;
  readonly #summaries: string;
  readonly #monitors: string;

  constructor(servers: readonly Server[], database: string, distributed: boolean) {
    this.#servers = servers;
    this.#database = database;
    this.#summaries = tableName(database, distributed ? 'summaries_all' : 'summaries');
    this.#monitors = tableName(database, distributed ? 'monitors_all' : 'monitors');
  }

  async states(monitor?: string): Promise<MonitorState[]> {
    const where = monitor === undefined ? '' : `WHERE monitor = ${quote(monitor)}`;
    const rows = await this.#servers[0].rows(`SELECT state FROM ${this.#monitors} FINAL ${where}`);
    return rows.map(([state]) => parseState(String(state), this.#monitors));
  }

  saveState(state: MonitorState): Promise<void> {
    const row = { monitor: state.name, revision: state.revision, state: JSON.stringify(state) };
    return this.#servers[0].insert(this.#monitors, [row]);
  }

  async read(monitor: string, span: Span): Promise<Summary[]> {
    // Naming the parts lets the primary key find the monitor.
    const where = `part IN (${PARTS.map(quote).join()}) AND monitor = ${quote(monitor)} AND ${spanSql(span)}`;
    const rows = await this.#servers[0].rows(`SELECT ${FIELDS.join()} FROM ${this.#summaries} FINAL WHERE ${where}`);
    return fromPartRows(monitor, rows);
  }

  write(monitor: string, level: Level, summaries: readonly Summary[]): Promise<void> {
    const rows = summaries
      .flatMap(toPartRows)
      .map((row) => Object.fromEntries(FIELDS.map((field, at) => [field, row[at]])));
    return this.#servers[0].insert(
      this.#summaries,
      rows.map((row) => ({ monitor, level, ...row })),
    );
  }

  /** A deletion rewrites whole parts, so it waits a day, and the first monitor to get there deletes for all. */
  async expire({ horizons }: MonitorState): Promise<void> {
    const states = await this.states();
    const table = tableName(this.#database, 'summaries');
    for (const level of LEVELS) {
      const to = horizons[level] - DAY;
      if (to <= 0) continue;
      const done = states.filter((state) => state.horizons[level] >= to).map(({ name }) => quote(name));
      const where = `WHERE ${spanSql({ level, from: 0, to })} AND monitor IN (${done.join()})`;
      for (const server of this.#servers) {
        const found = await server.rows(`SELECT time FROM ${table} ${where} LIMIT 1`);
        if (found.length > 0) await server.run(`ALTER TABLE ${table} DELETE ${where}`);
      }
    }
  }

  async sum(query: Sum): Promise<SumRow[]> {
    return (await this.#servers[0].rows(sumSql(query, `${this.#summaries} FINAL ${ENTRIES}`, 'clickhouse'))).map(
      sumRow,
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.#servers.map((server) => server.close()));
  }
}

export async function openClickHouse(options: ClickHouseOptions, readOnly: boolean): Promise<Backend> {
  const { urls, cluster, database = 'coral' } = options;
  if (urls.length === 0 || (urls.length > 1 && cluster === undefined))
    throw usageError("expected one ClickHouse URL, or a cluster's name and the URL of each of its shards");
  const servers = await Promise.all(urls.map((url) => Server.connect(url, options)));
  const backend = new ClickHouseBackend(servers, database, cluster !== undefined);
  try {
    if (!readOnly) {
      if (cluster !== undefined) await checkCluster(servers, cluster);
      for (const server of servers) await createStore(server, database, cluster);
    } else if (!(await hasStore(servers[0], database))) {
      const place = `${servers[0].name}/${database}`;
      throw new CoralError('CORAL_IO', `${place}: there is no store here yet; store_monitor_data makes one`);
    }
    return backend;
  } catch (error) {
    await backend.close();
    throw error;
  }
}
