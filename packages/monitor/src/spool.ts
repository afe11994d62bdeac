import { mkdirSync, statSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { moveInto } from '@coral/rotfile/internal';
import { inBatches, rowsOf, type Summary } from '@coral/store/internal';
import { readIntervals } from '@coral/t2';
import { countedOnce, type Interval } from '@coral/table';
import { groupBy } from '@coral/table/internal';
import { matchFiles, missingFolderOf, shellPattern } from './match-files.ts';
import type { Recorder } from './recorder.ts';

const POLL_MS = 500;

/** Which files a `Spool` takes, and what becomes of them. */
export interface SpoolOptions {
  readonly pattern: string;
  /** Where a file goes once all of it is stored. */
  readonly done: string;
  /** Return when no file is left to try, and give up if the store fails. */
  readonly once?: boolean;
  /** Stops after the interval that is being read. */
  readonly signal: AbortSignal;
}

interface SpoolFile {
  readonly path: string;
  readonly version: string;
}

/** An interval's summaries, or without any, the end of a file. */
interface Piece {
  readonly file: SpoolFile;
  readonly summaries?: readonly Summary[];
}

/** Changes when the file does. Undefined for one that is gone, or empty and so perhaps just begun. */
function versionOf(path: string): string | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats?.size ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : undefined;
}

function hasRows({ sections }: Interval): boolean {
  return sections.some(({ tables }) => tables.some(({ rows }) => rows.count > 0));
}

/** Drops are not traffic: the first monitor gets them, whatever the map says. */
function hasCounts(summary: Summary): boolean {
  const [{ packets, bytes, flows }] = rowsOf(summary, 'total');
  return packets + bytes + flows > 0;
}

/**
 * Stores the t2 files that match a pattern. A file is moved away only once it is stored, and storing it twice does no
 * harm, so a kill loses nothing.
 */
export class Spool {
  readonly #recorder: Recorder;
  readonly #options: SpoolOptions;
  /** The version of each file that is not tried again until it changes. */
  readonly #kept = new Map<string, string>();
  #reloads = 0;
  #missingFolder: string | undefined;

  constructor(recorder: Recorder, options: SpoolOptions) {
    this.#recorder = recorder;
    this.#options = options;
  }

  /** Stores files until it is stopped. Returns how many could not be stored, and so were left in place. */
  async run(): Promise<number> {
    const { once, signal } = this.#options;
    while (!signal.aborted) {
      const files = await this.#waiting();
      if (files.length > 0) await inBatches(this.#read(files), (pieces) => this.#store(pieces));
      else if (once) break;
      else await sleep(POLL_MS, undefined, { signal }).catch(() => {});
    }
    return this.#kept.size;
  }

  async #waiting(): Promise<SpoolFile[]> {
    const { pattern, done } = this.#options;
    this.#checkFolder();
    // What the old configuration could not store, the new one may.
    if (this.#reloads !== this.#recorder.reloads) this.#kept.clear();
    this.#reloads = this.#recorder.reloads;
    // As it is given, a pattern may have groups such as @(a|b).
    const paths = await matchFiles([pattern, shellPattern(pattern)], { absolute: true });
    const present = paths.filter((path) => !path.startsWith(resolve(done) + sep));
    const versions = new Map(present.map((path) => [path, versionOf(path)]));
    for (const [path, version] of this.#kept) if (versions.get(path) !== version) this.#kept.delete(path);
    return [...versions].flatMap(([path, version]) => (version && !this.#kept.has(path) ? { path, version } : []));
  }

  /** A service may start before whatever makes the folder, so it waits. */
  #checkFolder(): void {
    const { pattern, once } = this.#options;
    const folder = missingFolderOf(pattern);
    const message = `${folder}: no such folder, so nothing matches ${pattern}`;
    if (folder !== undefined && once) throw new CoralError('CORAL_IO', message);
    if (folder !== undefined && folder !== this.#missingFolder) this.#recorder.log.error(`${message}; waiting for it`);
    this.#missingFolder = folder;
  }

  async *#read(files: readonly SpoolFile[]): AsyncGenerator<Piece[]> {
    for (const file of files) {
      this.#recorder.log.info(`reading ${file.path}`);
      let [hasTraffic, hasMonitor] = [false, false];
      try {
        for await (const interval of readIntervals(file.path, { log: this.#recorder.log })) {
          // A file's end is not the end of the run, so active flows that would be released there are left for later.
          const { value: own } = await countedOnce([interval]).next();
          const summaries = await this.#recorder.summarize(own);
          hasTraffic ||= hasRows(own);
          hasMonitor ||= summaries.some(hasCounts);
          yield [{ file, summaries }];
          if (this.#options.signal.aborted) return;
        }
        if (hasTraffic && !hasMonitor) this.#keep(file, `${file.path}: none of its traffic belongs to a monitor`);
        yield [{ file }];
      } catch (error) {
        if (!(error instanceof CoralError)) throw error;
        this.#keep(file, error.message);
      }
    }
  }

  async #store(pieces: readonly Piece[]): Promise<void> {
    const { once, signal } = this.#options;
    const fitsIn = async (some: readonly Piece[]): Promise<boolean> => {
      const summaries = some.flatMap((piece) => piece.summaries ?? []);
      return (await this.#recorder.record(summaries, once ? AbortSignal.abort() : signal)).tooOld === 0;
    };
    if (!(await fitsIn(pieces))) {
      for (const own of groupBy(pieces, ({ file }) => file)) {
        if (!(await fitsIn(own))) this.#keep(own[0].file, `${own[0].file.path}: is older than the store can take`);
      }
    }
    for (const { file, summaries } of pieces) if (!summaries) this.#finish(file);
  }

  #finish(file: SpoolFile): void {
    const { path, version } = file;
    if (this.#kept.has(path) || versionOf(path) !== version) return;
    try {
      mkdirSync(this.#options.done, { recursive: true });
      moveInto(path, this.#options.done);
    } catch (error) {
      this.#keep(file, ioError(path, `move to ${this.#options.done}`, error).message);
      // Unlike a damaged file, a full disk may mend without the file's changing.
      if (!this.#options.once) setTimeout(() => this.#kept.delete(path), 20 * POLL_MS).unref();
    }
  }

  #keep({ path, version }: SpoolFile, reason: string): void {
    if (!this.#kept.has(path)) this.#recorder.log.error(`${reason}; the file stays`);
    this.#kept.set(path, version);
  }
}
