import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CoralError } from '@coral/base';
import { openDatabase, quoteFile, quoteText, type Database } from '@coral/sql';
import { checkFormat, FORMAT_VERSION, type Backend, type MonitorState, type Sum, type SumRow } from '../backend.ts';
import { DAY, groupByTime, HOUR, LEVELS, SECOND, type Level, type Span } from '../levels.ts';
import { monitorFolder } from '../monitor-name.ts';
import { COLUMNS, type Summary } from '../summary.ts';
import { listFolder, makeFolder, readText, replaceFile } from './files.ts';
import { takeLock } from './lock.ts';
import { fromPartRows, toPartRows } from './part-rows.ts';
import { parseRecord, parseState } from './state-text.ts';
import { spanSql, sumRow, sumSql } from './sum-sql.ts';

/** No monitor's folder has an `@` in its name. */
const FORMAT_FILE = '@store.json';
const STATE_FILE = 'state.json';
/** A file holds a few dozen summaries: few enough to rewrite at each interval, and enough for a page to open few files. */
const FILES = [
  { folder: 'intervals', length: HOUR },
  { folder: 'hours', length: DAY },
  { folder: 'days', length: 32 * DAY },
];

function readSql(files: readonly string[]): string {
  return `read_parquet([${files.map(quoteFile).join(', ')}], hive_partitioning = false)`;
}

/** Lists go in as JSON text, which costs far less than a call into DuckDB for each value. */
function entriesSql(monitor: string, level: Level, summaries: readonly Summary[]): string {
  const rows = summaries.flatMap(toPartRows).map(([time, duration, intervals, part, ...lists]) => {
    return `(${[time, duration, intervals, quoteText(part), ...lists.map((list) => quoteText(JSON.stringify(list)))].join()})`;
  });
  return `SELECT ${quoteText(monitor)} AS monitor, ${level}::UTINYINT AS level, time::BIGINT AS time,
      duration::BIGINT AS duration, intervals::INTEGER AS intervals, part, unnest(name::JSON::VARCHAR[]) AS name,
      ${COLUMNS.map((column) => `unnest(${column}::JSON::BIGINT[]) AS ${column}`).join()}
    FROM (VALUES ${rows.join()}) AS given(time, duration, intervals, part, name, ${COLUMNS.join()})`;
}

class ParquetBackend implements Backend {
  readonly #directory: string;
  #opening: Promise<Database> | undefined;

  constructor(directory: string) {
    this.#directory = directory;
  }

  async states(monitor?: string): Promise<MonitorState[]> {
    return this.#folders(monitor).flatMap((folder) => {
      const text = readText(join(folder, STATE_FILE));
      return text === undefined ? [] : parseState(text, join(folder, STATE_FILE));
    });
  }

  async saveState(state: MonitorState): Promise<void> {
    const format = join(this.#directory, FORMAT_FILE);
    if (!existsSync(format))
      await this.#writeJson(state.name, format, { format: 'coral-store', version: FORMAT_VERSION });
    await this.#writeJson(state.name, this.#path(state.name, STATE_FILE), state);
  }

  async read(monitor: string, span: Span): Promise<Summary[]> {
    const lists = ['name', ...COLUMNS].map((column) => `to_json(list(${column}))::VARCHAR`);
    const rows = await this.#query(
      monitor,
      [span],
      (source) =>
        `SELECT time, duration, intervals, part, ${lists.join()} FROM ${source} WHERE ${spanSql(span)} GROUP BY ALL`,
    );
    const parse = (cell: unknown, at: number): unknown => (at < 4 ? cell : JSON.parse(String(cell)));
    return fromPartRows(
      monitor,
      rows.map((row) => row.map(parse)),
    );
  }

  async write(monitor: string, level: Level, summaries: readonly Summary[]): Promise<void> {
    const { folder, length } = FILES[level];
    const draft = this.#path(monitor, '.draft');
    for (const [start, fresh] of groupByTime(summaries, length)) {
      const path = this.#path(monitor, folder, `${start / SECOND}.parquet`);
      const sources = [entriesSql(monitor, level, fresh)];
      const times = fresh.map(({ time }) => time).join();
      if (existsSync(path)) sources.push(`SELECT * FROM ${readSql([path])} WHERE time NOT IN (${times})`);
      const copy = `COPY (${sources.join(' UNION ALL ')} ORDER BY part, time, name) TO ${quoteText(draft)}
        (FORMAT parquet, COMPRESSION zstd, USE_TMP_FILE false)`;
      await replaceFile(path, draft, async () => void (await (await this.#database()).rows(copy)));
    }
  }

  async expire({ name, horizons }: MonitorState): Promise<void> {
    for (const level of LEVELS) {
      const expired = { level, from: 0, to: horizons[level] - FILES[level].length + 1 };
      for (const path of this.#files(name, [expired])) rmSync(path, { force: true });
    }
  }

  async sum(query: Sum): Promise<SumRow[]> {
    return (await this.#query(query.monitor, query.spans, (source) => sumSql(query, source, 'duckdb'))).map(sumRow);
  }

  lock(monitor: string): Promise<() => void> {
    makeFolder(this.#path(monitor));
    return takeLock(this.#path(monitor, '.lock'));
  }

  async close(): Promise<void> {
    (await this.#opening?.catch(() => undefined))?.close();
    this.#opening = undefined;
  }

  #database(): Promise<Database> {
    return (this.#opening ??= openDatabase().then(async (database) => {
      // Files are replaced under their own names, sooner than a cache would notice.
      await database.run('SET GLOBAL enable_external_file_cache = false');
      return database;
    }));
  }

  #path(monitor: string, ...names: string[]): string {
    return join(this.#directory, monitorFolder(monitor), ...names);
  }

  #folders(monitor: string | undefined): string[] {
    if (monitor !== undefined) return [this.#path(monitor)];
    const names = listFolder(this.#directory).filter((name) => /^[\w%][\w%.-]*$/.test(name));
    return names.map((name) => join(this.#directory, name));
  }

  #files(monitor: string | undefined, spans: readonly Span[]): string[] {
    return this.#folders(monitor).flatMap((root) =>
      FILES.flatMap(({ folder, length }, level) => {
        const wanted = spans.filter((span) => span.level === level);
        const overlaps = (start: number): boolean => wanted.some(({ from, to }) => start < to && start + length > from);
        return (wanted.length > 0 ? listFolder(join(root, folder)) : [])
          .filter((name) => overlaps(Number(/^(\d+)\.parquet$/.exec(name)?.[1]) * SECOND))
          .map((name) => join(root, folder, name));
      }),
    );
  }

  async #query(
    monitor: string | undefined,
    spans: readonly Span[],
    sql: (source: string) => string,
  ): Promise<unknown[][]> {
    const files = this.#files(monitor, spans);
    if (files.length === 0) return [];
    try {
      return await (await this.#database()).rows(sql(readSql(files)));
    } catch (error) {
      // A file may have expired since it was listed.
      if (!files.every((file) => existsSync(file))) return this.#query(monitor, spans, sql);
      throw error;
    }
  }

  #writeJson(monitor: string, path: string, value: unknown): Promise<void> {
    const draft = this.#path(monitor, '.draft');
    return replaceFile(path, draft, () => writeFileSync(draft, `${JSON.stringify(value)}\n`));
  }
}

/** A reader may start before the writer: an empty directory is an empty store. */
export function openParquet(directory: string, readOnly: boolean): Backend {
  if (!readOnly) makeFolder(directory);
  else if (!existsSync(directory))
    throw new CoralError('CORAL_IO', `${directory}: there is no store here yet; store_monitor_data makes one`);
  const format = join(directory, FORMAT_FILE);
  const text = readText(format);
  if (text !== undefined) checkFormat(directory, parseRecord(text, format).version);
  return new ParquetBackend(resolve(directory));
}
