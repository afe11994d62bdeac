import { appendFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ioError } from '@coral/base/internal';

/** A temporary folder, which is made when it is first needed. */
export class ScratchFolder {
  #folder: string | undefined;

  path(name: string): string {
    try {
      return join((this.#folder ??= mkdtempSync(join(tmpdir(), 'coral-'))), name);
    } catch (error) {
      throw ioError(tmpdir(), 'make a temporary folder', error);
    }
  }

  remove(): void {
    if (this.#folder) rmSync(this.#folder, { recursive: true, force: true });
    this.#folder = undefined;
  }
}

export function append(path: string, bytes: Uint8Array): void {
  try {
    appendFileSync(path, bytes);
  } catch (error) {
    throw ioError(path, 'write', error);
  }
}
