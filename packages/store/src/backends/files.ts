import { closeSync, fsyncSync, mkdirSync, openSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { ioError } from '@coral/base';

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

export function readText(path: string): string | undefined {
  return unlessAbsent(path, () => readFileSync(path, 'utf8'));
}

function sync(path: string): void {
  const fd = openSync(path, 'r');
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

export function makeFolder(path: string): void {
  try {
    if (mkdirSync(path, { recursive: true })) sync(dirname(path));
  } catch (error) {
    throw ioError(path, 'create', error);
  }
}

/** Readers see the old file or the new one, and so does the system after a power cut. */
export async function replaceFile(path: string, draft: string, write: () => Promise<void> | void): Promise<void> {
  makeFolder(dirname(path));
  try {
    await write();
    sync(draft);
    renameSync(draft, path);
    sync(dirname(path));
  } catch (error) {
    rmSync(draft, { force: true });
    throw ioError(path, 'write', error);
  }
}
