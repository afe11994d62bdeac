// Merges small files in the background. The new file replaces them by its name alone, so one rename does it all.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CoralError, type Log } from '@coral/base';
import type { Database } from '@coral/sql';
import { groupBy } from '@coral/table/internal';
import { remove } from '../../backends/files.ts';
import { takeLock } from '../../backends/lock.ts';
import type { ShelfLayout } from '../shelf.ts';
import type { Catalog, ShelfFile } from './catalog.ts';
import { fileName } from './file-names.ts';
import { nextMerge } from './merge-plan.ts';
import { readSorted } from './read-sorted.ts';
import { publish, writeDraft } from './write-file.ts';

export interface MergerContext {
  readonly directory: string;
  readonly layout: ShelfLayout;
  readonly catalog: Catalog;
  readonly log: Log;
  database(): Promise<Database>;
}

export class Merger {
  readonly #context: MergerContext;
  /** The monitors that have been written since they were last looked at. */
  readonly #waiting = new Set<string>();
  /** The period that each was last written in, which is not over even if a wrong clock has made a later one. */
  readonly #current = new Map<string, number>();
  #running: Promise<void> | undefined;
  #failure: string | undefined;

  constructor(context: MergerContext) {
    this.#context = context;
  }

  wake(monitor: string, period: number): void {
    this.#current.set(monitor, period);
    this.#waiting.add(monitor);
    this.#running ??= this.#run();
  }

  /** With `abandon`, it waits only for the merge that has begun. */
  async finish(abandon: boolean): Promise<void> {
    if (abandon) this.#waiting.clear();
    await this.#running;
  }

  async #run(): Promise<void> {
    await Promise.resolve();
    for (const monitor of this.#waiting) {
      this.#waiting.delete(monitor);
      try {
        if (await this.#mergeOne(monitor)) this.#waiting.add(monitor);
      } catch (error) {
        if (!(error instanceof CoralError)) throw error;
        // The files stay as they were, and the next write tries again.
        if (error.message !== this.#failure) this.#context.log.warn(`${error.message}; small files stay unmerged`);
        this.#failure = error.message;
      }
    }
    this.#running = undefined;
  }

  /** It also removes what a merge that was cut off has left behind. */
  #choose(monitor: string): ShelfFile[] | undefined {
    const files = this.#context.catalog.files(monitor);
    for (const { path, isReplaced } of files) if (isReplaced) remove(path);
    const periods = groupBy(
      files.filter(({ isReplaced }) => !isReplaced),
      ({ period }) => period.from,
    );
    const canMerge = (file: ShelfFile): boolean => !this.#context.catalog.isDamaged(file);
    for (const [n, own] of periods.entries()) {
      const isOver = n < periods.length - 1 && own[0].period.from !== this.#current.get(monitor);
      const run = nextMerge(own, { isOver, canMerge });
      if (run) return run;
    }
    return undefined;
  }

  /** Returns whether there may be more to do. */
  async #mergeOne(monitor: string): Promise<boolean> {
    const { directory, layout, catalog, log } = this.#context;
    if (!this.#choose(monitor)) return false;
    const unlock = await takeLock(join(directory, '_merge.lock'), log);
    try {
      const chosen = this.#choose(monitor);
      if (!chosen) return false;
      const files = catalog.read(monitor, (file) => chosen.some(({ path }) => path === file.path), chosen[0].period);
      if (files.length < chosen.length) return chosen.some((file) => catalog.isDamaged(file));
      if (catalog.findsFault(files)) return true;
      const draft = join(directory, '_merge.draft');
      const contents = { monitor, pieces: files.flatMap(({ pieces }) => pieces) };
      await readSorted(await this.#context.database(), layout, files, (batches) =>
        writeDraft(draft, layout, contents, batches),
      );
      // What expired meanwhile must not come back.
      if (!files.every(({ path }) => existsSync(path))) return (remove(draft), true);
      const [from, to] = [
        Math.min(...files.map(({ reach }) => reach.from)),
        Math.max(...files.map(({ reach }) => reach.to)),
      ];
      const isLive = files.every((file) => file.isLive);
      const name = fileName({ ...files[0], lastWrite: files.at(-1)!.lastWrite, reach: { from, to }, isLive });
      publish(draft, join(dirname(files[0].path), name));
      for (const { path } of files) remove(path);
      return true;
    } finally {
      unlock();
    }
  }
}
