// Every change that the Parquet back end makes to the disk, but for the drafts that DuckDB writes.
import {
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { ioError } from '@coral/base/internal';

function unlessAbsent<Result>(path: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw ioError(path, 'read', error);
  }
}

export function listFolder(path: string): string[] {
  return unlessAbsent(path, () => readdirSync(path)) ?? [];
}

export function readBytes(path: string): Buffer | undefined {
  return unlessAbsent(path, () => readFileSync(path));
}

/** Changes when the file does. */
export function versionOf(path: string): string | undefined {
  const stats = unlessAbsent(path, () => statSync(path, { bigint: true }));
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeNs}`;
}

export function syncFolder(path: string): void {
  const fd = openSync(path, 'r');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

export function makeFolder(path: string): void {
  try {
    if (mkdirSync(path, { recursive: true })) syncFolder(dirname(path));
  } catch (error) {
    throw ioError(path, 'create', error);
  }
}

export function remove(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch (error) {
    throw ioError(path, 'remove', error);
  }
}

/**
 * Writes files of one folder, each by way of the draft. Readers see a file's old contents or its new ones, and so does
 * the system after a power cut.
 */
export function replaceFiles(
  files: Iterable<readonly [path: string, contents: Uint8Array | string]>,
  draft: string,
): void {
  let last: string | undefined;
  try {
    for (const [path, contents] of files) {
      if (last === undefined) makeFolder(dirname(path));
      last = path;
      writeFileSync(draft, contents, { flush: true });
      renameSync(draft, path);
    }
    if (last !== undefined) syncFolder(dirname(last));
  } catch (error) {
    try {
      rmSync(draft, { force: true });
    } catch {
      // A disk that has become read-only refuses this too, and the first failure is the one to report.
    }
    throw ioError(last ?? draft, 'write', error);
  }
}

/** Keeps a file under a second name, or that name with a number, and returns it. */
export function keepCopy(path: string, wanted: string): string {
  makeFolder(dirname(wanted));
  let copy = wanted;
  for (let n = 2; existsSync(copy); copy = `${wanted}.${n++}`) {
    // A mending that failed is tried again and again.
    if (readBytes(copy)?.equals(readBytes(path) ?? Buffer.alloc(0))) return copy;
  }
  try {
    try {
      linkSync(path, copy);
    } catch {
      // Not every file system has links.
      copyFileSync(path, copy, constants.COPYFILE_EXCL);
    }
  } catch (error) {
    throw ioError(copy, 'create', error);
  }
  return copy;
}
