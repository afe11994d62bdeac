import { existsSync, rmdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Log } from '@coral/base';
import type { Answer } from '@coral/query';
import { DUCKDB, microRange, statementOf, touches, type Cells } from '@coral/query/internal';
import { groupBy } from '@coral/table/internal';
import { keepCopy, remove } from '../../backends/files.ts';
import type { Finding } from '../../state.ts';
import { floorTo, groupByTime, timeText, type Stretch } from '../../levels.ts';
import { batchesOf, listedBeside, PERIODS } from '../layouts.ts';
import { isOverMemory, type Held, type Holding, type Piece, type Question } from '../shelf.ts';
import type { RowBatch, Shelf, ShelfLayout } from '../shelf.ts';
import { Catalog, type ReadFile, type ShelfFile } from './catalog.ts';
import type { Engine } from './engine.ts';
import { fileName, folderName, tagOf } from './file-names.ts';
import { selectionSql, shareIn, thresholdSql } from './files-sql.ts';
import { flowsViewSql } from './flows-view.ts';
import { removeStaleDrafts, SET_ASIDE, setAsideIn } from './leftovers.ts';
import { Merger } from './merger.ts';
import { soundnessOf } from './trailer.ts';
import { publish, writeDraft } from './write-file.ts';

/** Writers that never pause must not hold up a question for ever. */
const MOST_TRIES = 20;

const reaches = ({ reach }: ShelfFile, { from, to }: Stretch): boolean => reach.from <= to && reach.to >= from;

function* allBatches(monitor: string, pieces: readonly Piece[]): Generator<RowBatch> {
  for (const piece of pieces) yield* batchesOf(monitor, piece);
}

function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It has other files, or another writer has removed it.
  }
}

export interface ParquetShelfOptions {
  readonly engine: Engine;
  readonly log: Log;
  /** Its folder goes when it is closed. */
  readonly isTemporary?: boolean;
}

/** A folder of Parquet files, with a subfolder for each period. Names that begin with `_` are hidden from other readers. */
export class ParquetShelf implements Shelf {
  readonly #directory: string;
  readonly #layout: ShelfLayout;
  readonly #options: ParquetShelfOptions;
  readonly #catalog: Catalog;
  readonly #merger: Merger;

  constructor(directory: string, layout: ShelfLayout, options: ParquetShelfOptions) {
    const { engine, log } = options;
    this.#directory = directory;
    this.#layout = layout;
    this.#options = options;
    this.#catalog = new Catalog(directory, layout, log);
    this.#merger = new Merger({ directory, layout, log, catalog: this.#catalog, database: () => engine.database() });
  }

  async add(monitor: string, pieces: readonly Piece[], isLive: (time: number) => boolean): Promise<void> {
    const [tag, length] = [tagOf(monitor), PERIODS[this.#layout.period]];
    const { isTemporary } = this.#options;
    for (const [from, own] of groupByTime(pieces, length)) {
      const period = { from, to: from + length };
      const stored = this.#catalog.read(monitor, () => true, period).flatMap((file) => file.pieces);
      const known = new Set(stored.map(({ id }) => id));
      const fresh = own.filter(({ id }) => !known.has(id) && known.add(id));
      if (fresh.length === 0) continue;
      const draft = join(this.#directory, `_${tag}.draft`);
      await writeDraft(draft, this.#layout, { monitor, pieces: fresh }, allBatches(monitor, fresh), isTemporary);
      const write = this.#catalog.files(monitor, period).reduce((next, it) => Math.max(next, it.lastWrite + 1), 0);
      const reach = {
        from: fresh.reduce((least, { first }) => Math.min(least, first), Infinity),
        to: fresh.reduce((most, { latest }) => Math.max(most, latest), 0),
      };
      const name = fileName({ tag, firstWrite: write, lastWrite: write, reach, isLive: isLive(fresh[0].time) });
      publish(draft, join(this.#directory, folderName(this.#layout, from), name), isTemporary);
    }
    this.#merger.wake(monitor, floorTo(pieces.at(-1)!.time, length));
  }

  async held(monitor: string | undefined, range: Stretch, step: number): Promise<Held[]> {
    const all = this.#catalog
      .read(monitor, (file) => reaches(file, range))
      .flatMap((file) => file.pieces.flatMap((piece) => (touches(piece, range) ? { piece, of: file.monitor } : [])));
    const groups = groupBy(all, ({ piece, of }) => `${floorTo(piece.time, step)} ${piece.fields.join()} ${of}`);
    return groups.map((alike) => {
      const { piece: sample, of } = alike[0];
      const held = { begins: Infinity, ends: 0, duration: 0, packets: 0 };
      for (const { time, ends, packets } of alike.map(({ piece }) => piece)) {
        [held.begins, held.ends] = [Math.min(held.begins, time), Math.max(held.ends, ends)];
        [held.duration, held.packets] = [held.duration + ends - time, held.packets + packets];
      }
      return { ...held, monitor: of, time: floorTo(sample.time, step), fields: sample.fields };
    });
  }

  async earliest(monitor: string | undefined): Promise<number | undefined> {
    for (const [{ period }] of this.#catalog.byPeriod(monitor)) {
      const pieces = this.#catalog.read(monitor, () => true, period).flatMap((file) => file.pieces);
      if (pieces.length > 0) return pieces.reduce((least, { time }) => Math.min(least, time), Infinity);
    }
    return undefined;
  }

  viewSql(): string | undefined {
    const files = this.#filesOf({ query: {}, monitor: undefined });
    return files.length > 0 ? flowsViewSql(files) : undefined;
  }

  /** The files that hold a query's range. */
  #filesOf({ query, monitor }: Omit<Question, 'limits'>): ReadFile[] {
    const files = this.#catalog.read(monitor, (file) => reaches(file, microRange(query)));
    return files.filter(({ pieces }) => pieces.some((piece) => shareIn(piece, query) !== 'none'));
  }

  /** A file that is merged or expires meanwhile makes the query fail, and so does a damaged one. It is then made again. */
  async answer(question: Question): Promise<Answer> {
    const [{ query, limits }, { engine }] = [question, this.#options];
    for (let tries = 1; ; tries++) {
      const files = this.#filesOf(question);
      const pieces = files.flatMap((file) => file.pieces.filter((piece) => shareIn(piece, query) !== 'none'));
      const statement = statementOf(query, listedBeside(pieces.flatMap(({ fields }) => fields)), DUCKDB);
      if (files.length === 0) return statement.answerOf([]);
      const [source, count] = [selectionSql(files, query), pieces.reduce((sum, piece) => sum + piece.rows, 0)];
      const threshold = thresholdSql(source, query, count);
      let rows: unknown[][];
      try {
        const [[condition]] = threshold ? await engine.rows(threshold, limits) : [['true']];
        rows = condition === null ? [] : await engine.rows(statement.sql(source, condition as string), limits);
      } catch (error) {
        if (limits.signal.aborted || isOverMemory(error) || tries === MOST_TRIES) throw error;
        if (files.some(({ path }) => !existsSync(path)) || this.#catalog.findsFault(files)) continue;
        throw error;
      }
      return statement.answerOf(rows as Cells[]);
    }
  }

  async holdings(monitors: readonly string[]): Promise<Holding[]> {
    const byTag = new Map(monitors.map((monitor) => [tagOf(monitor), monitor]));
    const files = this.#catalog.files();
    // Otherwise they would count again once the file that replaced them has gone.
    for (const { path, isReplaced } of files) if (isReplaced) remove(path);
    removeStaleDrafts(this.#directory);
    return [...setAsideIn(this.#directory, this.#layout), ...files]
      .filter(({ isReplaced }) => !isReplaced)
      .sort((a, b) => a.period.from - b.period.from || a.reach.to - b.reach.to)
      .map(({ path, period, tag, bytes, isLive }) => {
        const drop = async (): Promise<void> => (remove(path), removeIfEmpty(dirname(path)));
        return { ...period, bytes, isLive, monitors: [byTag.get(tag)], drop };
      });
  }

  async check(repair: boolean): Promise<Finding[]> {
    const damaged = this.#catalog.files().filter(({ path }) => soundnessOf(path) === 'damaged');
    return damaged.map(({ path, period }) => {
      const when = `some ${this.#layout.name} between ${timeText(period.from)} and ${timeText(period.to)}`;
      const finding = { place: path, cause: 'does not match its checksum', lost: 'detail' as const };
      const remedy = `${when} are lost, and the summaries still have their totals`;
      if (!repair) return { ...finding, remedy };
      const keptAs = keepCopy(path, join(this.#directory, SET_ASIDE, `${basename(path)}.bad`));
      remove(path);
      return { ...finding, remedy, keptAs };
    });
  }

  close(): Promise<void> {
    return this.#merger.finish(this.#options.isTemporary ?? false);
  }
}
