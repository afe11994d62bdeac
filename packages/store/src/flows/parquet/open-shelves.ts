import { join } from 'node:path';
import type { Log } from '@coral/base';
import { FLOWS, SERIES } from '../layouts.ts';
import { Engine } from './engine.ts';
import { ParquetShelf } from './parquet-shelf.ts';

/** The shelves of a store's folder. */
export class ParquetShelves {
  readonly flows: ParquetShelf;
  readonly series: ParquetShelf;
  readonly #engine = new Engine();
  readonly #removeFolder: (() => void) | undefined;

  /** With `removeFolder`, the folder is a temporary one. */
  constructor(directory: string, log: Log, removeFolder?: () => void) {
    const options = { engine: this.#engine, log, isTemporary: removeFolder !== undefined };
    this.flows = new ParquetShelf(join(directory, '@flows'), FLOWS, options);
    this.series = new ParquetShelf(join(directory, '@series'), SERIES, options);
    this.#removeFolder = removeFolder;
  }

  async close(): Promise<void> {
    await Promise.all([this.flows.close(), this.series.close()]);
    await this.#engine.close();
    this.#removeFolder?.();
  }
}
