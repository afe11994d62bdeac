import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CoralError, type Log } from '@coral/base';
import { openDatabase, type Database } from '@coral/sql';
import { checkFormat, FORMAT_VERSION, type Backend, type Damage, type Sum, type SumRow } from '../backend.ts';
import type { ExportersRecord } from '../backend.ts';
import { ParquetShelves } from '../flows/parquet/open-shelves.ts';
import { EVERYTHING, groupByTime, LEVELS, type Level, type Span } from '../levels.ts';
import type { Settings } from '../settings.ts';
import { blankState, type MonitorState } from '../state.ts';
import type { StoredSummary } from '../summaries/summary.ts';
import { listFolder, makeFolder, readBytes, remove, replaceFiles, versionOf } from './files.ts';
import { takeLock } from './lock.ts';
import { ParquetCare } from './parquet-care.ts';
import { FILE_LENGTHS, Layout, type SummaryFile } from './parquet-layout.ts';
import { copySql, entriesSql, jsonRowsSql, OWN_BOUNDS, partRowsSql, sourceSql } from './parquet-sql.ts';
import { fromPartRows } from './part-rows.ts';
import { parseExporters, parseSettings, parseState, recordText } from './records.ts';
import { sealed } from './seal.ts';
import { sumRow, sumSql } from './sum-sql.ts';

const STORE_FILE = 'store.json';
const STATE_FILE = 'state.json';
const EXPORTERS_FILE = 'exporters.json';
/** One statement writes this many files. Each costs DuckDB some memory until the statement ends. */
const FILES_AT_ONCE = 8;
/** Writers that never pause must not hold up a question for ever. */
const MOST_TRIES = 20;

class ParquetBackend implements Backend {
  readonly files: ParquetCare;
  readonly shelves: ParquetShelves;
  readonly #layout: Layout;
  readonly #log: Log;
  #opening: Promise<Database> | undefined;

  constructor(directory: string, log: Log) {
    this.#layout = new Layout(directory);
    this.#log = log;
    this.shelves = new ParquetShelves(directory, log);
    this.files = new ParquetCare(this.#layout, {
      canRead: (paths) => this.#canRead(paths),
      rewrite: (monitor, files) => this.#rewrite(monitor, files),
    });
  }

  async settings(): Promise<{ settings?: Settings; damage?: Damage }> {
    const place = this.#layout.path(undefined, STORE_FILE);
    const text = readBytes(place)?.toString();
    if (text === undefined) return (await this.states()).length > 0 ? { damage: { place, cause: 'is missing' } } : {};
    const { version, settings, damage } = parseSettings(text, place);
    if (damage) return { damage };
    if (typeof version !== 'number' || version < 1) return { damage: { place, cause: 'has no format version' } };
    checkFormat(this.#layout.directory, version);
    return { settings };
  }

  async saveSettings(settings: Settings): Promise<void> {
    this.#writeRecord(undefined, STORE_FILE, { format: 'coral-store', version: FORMAT_VERSION, settings });
  }

  async states(monitor?: string): Promise<MonitorState[]> {
    return this.#monitors(monitor).flatMap((name) => {
      const place = this.#layout.path(name, STATE_FILE);
      // A monitor's state is saved before its first file, so the files are looked for first.
      const hasFiles = !existsSync(place) && this.#layout.files(name, EVERYTHING).length > 0;
      const text = readBytes(place)?.toString();
      if (text !== undefined) return { ...parseState(name, text, place), name };
      return hasFiles ? { ...blankState(name), damage: { place, cause: 'is missing' } } : [];
    });
  }

  async saveState(state: MonitorState): Promise<void> {
    this.#writeRecord(state.name, STATE_FILE, { ...state, files: this.files.list(state) });
  }

  async exporters(monitor?: string): Promise<ExportersRecord[]> {
    return this.#monitors(monitor).flatMap((name) =>
      parseExporters(name, readBytes(this.#layout.path(name, EXPORTERS_FILE))?.toString()),
    );
  }

  async saveExporters(record: ExportersRecord): Promise<void> {
    this.#writeRecord(record.monitor, EXPORTERS_FILE, record);
  }

  async read(monitor: string, spans: readonly Span[]): Promise<StoredSummary[]> {
    const rows = await this.#query(monitor, spans, (source) => partRowsSql(source, spans));
    return fromPartRows(monitor, spans[0].level, rows);
  }

  async write(monitor: string, level: Level, summaries: readonly StoredSummary[]): Promise<void> {
    const byFile = [...groupByTime(summaries, FILE_LENGTHS[level])];
    while (byFile.length > 0) {
      const some = byFile.splice(0, FILES_AT_ONCE);
      const targets = some.map(([start]) => this.#layout.fileAt(monitor, level, start));
      const [fresh, earlier] = [some.flatMap(([, own]) => own), await this.files.judge(targets)];
      const queries = [entriesSql(monitor, level, fresh)];
      const times = fresh.map(({ time }) => time).join();
      if (earlier.length > 0) queries.push(`SELECT * FROM ${this.#sourceOf(earlier)} WHERE time NOT IN (${times})`);
      const [unwritten] = await this.#writeFiles(monitor, targets, queries);
      if (unwritten) throw new CoralError('CORAL_IO', `${unwritten}: DuckDB wrote nothing for this file`);
    }
  }

  async expire({ name, horizons }: MonitorState): Promise<void> {
    const spans = LEVELS.map((level) => ({ level, from: 0, to: horizons[level] }));
    for (const { path, level, to } of this.#layout.files(name, spans)) {
      if (to <= horizons[level]) this.files.discard({ place: path });
    }
  }

  async sum(query: Sum): Promise<SumRow[]> {
    return (await this.#query(query.monitor, query.spans, (source) => sumSql(query, source, 'duckdb', OWN_BOUNDS))).map(
      sumRow,
    );
  }

  lock(monitor?: string): Promise<() => void> {
    const path = this.#layout.path(monitor, 'lock');
    makeFolder(join(path, '..'));
    return takeLock(path, this.#log);
  }

  async close(): Promise<void> {
    await this.shelves.close();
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

  #monitors(monitor: string | undefined): string[] {
    return monitor === undefined ? this.#layout.monitors() : [monitor];
  }

  #sourceOf(paths: readonly string[]): string {
    return sourceSql(paths, { areCurrent: paths.every((path) => this.files.isSealed(path)) });
  }

  async #rewrite(monitor: string, files: readonly SummaryFile[]): Promise<void> {
    for (let at = 0; at < files.length; at += FILES_AT_ONCE) {
      const targets = files.slice(at, at + FILES_AT_ONCE);
      const query = `SELECT * FROM ${this.#sourceOf(targets.map(({ path }) => path))}`;
      // A file whose rows all belong elsewhere is left without a checksum, and so counts as damaged.
      await this.#writeFiles(monitor, targets, [query]);
    }
  }

  /** Replaces files of one level with the rows of these queries, and returns those that got no row. */
  async #writeFiles(monitor: string, targets: readonly SummaryFile[], queries: readonly string[]): Promise<string[]> {
    const drafts = this.#layout.path(monitor, '.drafts');
    const draftOf = ({ from }: SummaryFile): Buffer | undefined => {
      const folder = join(drafts, `file=${from}`);
      const [name, ...more] = listFolder(folder);
      if (more.length > 0) throw new CoralError('CORAL_IO', `${folder}: expected DuckDB to write one file here`);
      return name === undefined ? undefined : readBytes(join(folder, name));
    };
    try {
      remove(drafts);
      await (await this.#database()).rows(copySql(queries, FILE_LENGTHS[targets[0].level], drafts));
      const written = targets.map((target) => ({ path: target.path, draft: draftOf(target) }));
      const files = written.flatMap(({ path, draft }) => (draft ? [[path, sealed(draft)] as const] : []));
      replaceFiles(files, this.#layout.path(monitor, '.draft'));
      return written.flatMap(({ path, draft }) => (draft ? [] : path));
    } finally {
      remove(drafts);
    }
  }

  /**
   * DuckDB opens a file once for its footer and again for its rows, so a file that is replaced or expires in between
   * gives an error or nonsense. The query is then made again.
   */
  async #query(
    monitor: string | undefined,
    spans: readonly Span[],
    sql: (source: string) => string,
  ): Promise<unknown[][]> {
    for (let tries = 1; ; tries++) {
      const files = await this.files.judge(this.#monitors(monitor).flatMap((name) => this.#layout.files(name, spans)));
      if (files.length === 0) return [];
      const versions = files.map(versionOf);
      const isFinal = (): boolean =>
        tries === MOST_TRIES || files.every((file, n) => versions[n] !== undefined && versionOf(file) === versions[n]);
      try {
        const rows = await (await this.#database()).rows(jsonRowsSql(sql(this.#sourceOf(files))));
        if (isFinal()) return rows.map(([text]) => JSON.parse(String(text)) as unknown[]);
      } catch (error) {
        if (isFinal()) throw error;
      }
    }
  }

  async #canRead(paths: readonly string[]): Promise<boolean> {
    const database = await this.#database();
    try {
      await database.rows(`SELECT max(COLUMNS(*)), count(time + duration + bytes) FROM ${this.#sourceOf(paths)}`);
      return true;
    } catch {
      return false;
    }
  }

  #writeRecord(monitor: string | undefined, name: string, record: object): void {
    const path = this.#layout.path(monitor, name);
    replaceFiles([[path, `${recordText(record)}\n`]], this.#layout.path(monitor, '.draft'));
  }
}

/** A reader may start before the writer: an empty directory is an empty store. */
export async function openParquet(directory: string, readOnly: boolean, log: Log): Promise<Backend> {
  if (!readOnly) makeFolder(directory);
  else if (!existsSync(directory))
    throw new CoralError('CORAL_IO', `${directory}: there is no store here yet; store_monitor_data makes one`);
  const backend = new ParquetBackend(resolve(directory), log);
  // This refuses a newer format.
  await backend.settings();
  return backend;
}
