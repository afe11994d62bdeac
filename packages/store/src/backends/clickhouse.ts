import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { quoteText } from '@coral/sql';
import type { Backend, Damage, Sum, SumRow } from '../backend.ts';
import type { ExportersRecord } from '../backend.ts';
import { ClickHouseShelf } from '../flows/clickhouse/clickhouse-shelf.ts';
import { FLOWS, SERIES } from '../flows/layouts.ts';
import type { Shelves } from '../flows/shelf.ts';
import { DAY, groupByTime, LEVELS, type Level, type Span } from '../levels.ts';
import type { Settings } from '../settings.ts';
import type { MonitorState } from '../state.ts';
import { COLUMNS, PARTS, type StoredSummary } from '../summaries/summary.ts';
import { checkCluster, formatOf, prepareStore, tableName, tablesOf } from './clickhouse-schema.ts';
import { Server, type Credentials } from './clickhouse-server.ts';
import { fromPartRows, PIECES, toPartRows } from './part-rows.ts';
import { parseExporters, parseSettings, parseState, recordText } from './records.ts';
import { BOUNDS, FORMAT_1_BOUNDS, spansSql, sumRow, sumSql, type Bounds } from './sum-sql.ts';

/** Where a store in ClickHouse is, and how to sign in. */
export interface ClickHouseOptions extends Credentials {
  /** The HTTP address of every shard. Reads and writes go through the first. */
  readonly urls: readonly string[];
  /** The default is `coral`. */
  readonly database?: string;
  /** Its name under `remote_servers`. Needed with more than one URL. */
  readonly cluster?: string;
}

const LISTS = COLUMNS.map((column) => `${column}_list`);
const ENTRIES = `ARRAY JOIN names AS name, ${COLUMNS.map((column) => `${column}_list AS ${column}`).join(', ')}`;
/** A day of intervals is a partition, and current servers refuse an insert into more than 100. */
const DAYS_AN_INSERT = 64;
/** Servers limit a statement's length and depth. */
const SPANS_A_QUERY = 200;
const quote = (text: string): string => quoteText(text, 'clickhouse');

class ClickHouseBackend implements Backend {
  readonly shelves: Shelves;
  readonly #servers: readonly Server[];
  readonly #database: string;
  readonly #summaries: string;
  readonly #monitors: string;
  /** Without its database. */
  readonly #exportersTable: string;
  #isCurrent = false;

  constructor(servers: readonly Server[], database: string, distributed: boolean) {
    this.#servers = servers;
    this.#database = database;
    const whole = (table: string): string => tableName(database, distributed ? `${table}_all` : table);
    this.#summaries = whole('summaries');
    this.#monitors = whole('monitors');
    this.#exportersTable = distributed ? 'exporters_all' : 'exporters';
    let isMade = false;
    // This is the last table that a writer makes.
    const last = distributed ? 'series_pieces_all' : 'series_pieces';
    const hasTables = async (): Promise<boolean> => (isMade ||= (await tablesOf(servers[0], database)).includes(last));
    const place = { servers, database, whole, hasTables, local: (table: string) => tableName(database, table) };
    this.shelves = { flows: new ClickHouseShelf(place, FLOWS), series: new ClickHouseShelf(place, SERIES) };
  }

  async settings(): Promise<{ settings?: Settings; damage?: Damage }> {
    const { record } = await this.#latestSettings();
    return record === undefined ? {} : parseSettings(record, tableName(this.#database, 'settings'));
  }

  /** The first server is the one that is read, so it comes last, and a write that stops is repeated. */
  async saveSettings(settings: Settings): Promise<void> {
    const row = { revision: (await this.#latestSettings()).revision + 1, record: recordText({ settings }) };
    for (const server of this.#servers.toReversed()) await server.insert(tableName(this.#database, 'settings'), [row]);
  }

  async states(monitor?: string): Promise<MonitorState[]> {
    const where = monitor === undefined ? '' : `WHERE monitor = ${quote(monitor)}`;
    const rows = await this.#servers[0].rows(`SELECT monitor, revision, state FROM ${this.#monitors} FINAL ${where}`);
    return rows.map(([name, revision, state]) => {
      const place = `the state of ${String(name)} in ${this.#monitors}`;
      return { ...parseState(String(name), String(state), place), revision: Number(revision) };
    });
  }

  saveState(state: MonitorState): Promise<void> {
    const row = { monitor: state.name, revision: state.revision, state: recordText({ ...state, files: undefined }) };
    return this.#servers[0].insert(this.#monitors, [row]);
  }

  /** A reader may open a store that no writer has given this table yet. */
  async exporters(monitor?: string): Promise<ExportersRecord[]> {
    if (!(await tablesOf(this.#servers[0], this.#database)).includes(this.#exportersTable)) return [];
    const where = monitor === undefined ? '' : `WHERE monitor = ${quote(monitor)}`;
    const table = tableName(this.#database, this.#exportersTable);
    const rows = await this.#servers[0].rows(`SELECT monitor, record FROM ${table} FINAL ${where}`);
    return rows.flatMap(([name, record]) => parseExporters(String(name), String(record)));
  }

  async saveExporters(record: ExportersRecord): Promise<void> {
    const [{ monitor }, table] = [record, tableName(this.#database, this.#exportersTable)];
    const [row] = await this.#servers[0].rows(`SELECT max(revision) FROM ${table} WHERE monitor = ${quote(monitor)}`);
    const revision = Number(row?.[0] ?? 0) + 1;
    await this.#servers[0].insert(table, [{ monitor, revision, record: recordText(record) }]);
  }

  async read(monitor: string, spans: readonly Span[]): Promise<StoredSummary[]> {
    const { begins, ends } = await this.#bounds();
    const cells = `time, duration, intervals, ${begins} AS earliest, ${ends} AS latest, part, names, ${LISTS.join()}`;
    // Naming the parts lets the primary key find the monitor.
    const where = `part IN (${[...PARTS, PIECES].map(quote).join()}) AND monitor = ${quote(monitor)}`;
    const rows: unknown[][][] = [];
    for (let at = 0; at < spans.length; at += SPANS_A_QUERY) {
      const within = spansSql(spans.slice(at, at + SPANS_A_QUERY));
      rows.push(
        await this.#servers[0].rows(`SELECT ${cells} FROM ${this.#summaries} FINAL WHERE ${where} AND ${within}`),
      );
    }
    return fromPartRows(monitor, spans[0].level, rows.flat());
  }

  async write(monitor: string, level: Level, summaries: readonly StoredSummary[]): Promise<void> {
    for (const some of groupByTime(summaries, DAYS_AN_INSERT * DAY).values()) {
      const rows = some.flatMap(toPartRows).map(({ keys, columns, ...head }) => {
        return {
          monitor,
          level,
          ...head,
          names: keys,
          ...Object.fromEntries(LISTS.map((list, at) => [list, columns[at]])),
        };
      });
      await this.#servers[0].insert(this.#summaries, rows);
    }
  }

  /**
   * A deletion rewrites whole parts, so it waits a day, and the first monitor to get there deletes for all.
   * None is queued while another is unfinished: what that leaves goes with a later one.
   */
  async expire({ horizons }: MonitorState): Promise<void> {
    const states = await this.states();
    const expired = LEVELS.filter((level) => horizons[level] > DAY).map((level) => {
      const to = horizons[level] - DAY;
      const done = states.filter((state) => state.horizons[level] >= to).map(({ name }) => quote(name));
      return `(${spansSql([{ level, from: 0, to }])} AND monitor IN (${done.join()}))`;
    });
    if (expired.length === 0) return;
    const [table, where] = [tableName(this.#database, 'summaries'), expired.join(' OR ')];
    const unfinished = `database = ${quote(this.#database)} AND table = 'summaries' AND is_done = 0`;
    for (const server of this.#servers) {
      if ((await server.rows(`SELECT mutation_id FROM system.mutations WHERE ${unfinished} LIMIT 1`)).length > 0)
        continue;
      const found = await server.rows(`SELECT time FROM ${table} WHERE ${where} LIMIT 1`);
      if (found.length > 0) await server.run(`ALTER TABLE ${table} DELETE WHERE ${where}`);
    }
  }

  async sum(query: Sum): Promise<SumRow[]> {
    const sql = sumSql(query, `${this.#summaries} FINAL ${ENTRIES}`, 'clickhouse', await this.#bounds());
    return (await this.#servers[0].rows(sql)).map(sumRow);
  }

  async close(): Promise<void> {
    await Promise.all(this.#servers.map((server) => server.close()));
  }

  /** A reader may open a store of format 1, which a writer then brings up to date. */
  async #hasCurrentFormat(): Promise<boolean> {
    return (this.#isCurrent ||= (await formatOf(this.#servers[0], this.#database)) !== 1);
  }

  async #bounds(): Promise<Bounds> {
    return (await this.#hasCurrentFormat()) ? BOUNDS : FORMAT_1_BOUNDS;
  }

  async #latestSettings(): Promise<{ revision: number; record?: string }> {
    if (!(await this.#hasCurrentFormat())) return { revision: 0 };
    const table = tableName(this.#database, 'settings');
    const [row] = await this.#servers[0].rows(`SELECT revision, record FROM ${table} ORDER BY revision DESC LIMIT 1`);
    return row ? { revision: Number(row[0]), record: String(row[1]) } : { revision: 0 };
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
      await prepareStore(servers, database, cluster);
    } else if ((await formatOf(servers[0], database)) === undefined) {
      const place = `${servers[0].name}/${database}`;
      throw new CoralError('CORAL_IO', `${place}: there is no store here yet; store_monitor_data makes one`);
    }
    return backend;
  } catch (error) {
    await backend.close();
    throw error;
  }
}
