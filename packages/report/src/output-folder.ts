import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ioError } from '@coral/base/internal';

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw ioError(path, 'write', error);
  }
}

/** A folder that is written anew while a web server may be reading it. */
export class OutputFolder {
  readonly #directory: string;
  readonly #stale: Set<string>;

  constructor(directory: string) {
    this.#directory = directory;
    attempt(directory, () => mkdirSync(directory, { recursive: true }));
    this.#stale = new Set(attempt(directory, () => readdirSync(directory)));
  }

  save(name: string, content: string | Uint8Array): void {
    const path = join(this.#directory, name);
    attempt(path, () => {
      if (!this.#stale.delete(name)) return writeFileSync(path, content);
      writeFileSync(`${path}.part`, content);
      renameSync(`${path}.part`, path);
    });
  }

  /** Removes the files of an earlier run that were not saved again. `ours` tells them from a user's own. */
  removeStale(ours: RegExp): void {
    for (const name of this.#stale) {
      if (ours.test(name)) attempt(this.#directory, () => rmSync(join(this.#directory, name)));
    }
  }
}
