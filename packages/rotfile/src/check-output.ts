// An output is made only when there is something to write, which is too late to learn of a mistyped folder.
import { accessSync, closeSync, constants, existsSync, lstatSync, openSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ioError } from '@coral/base/internal';
import { formatFileName } from './file-name.ts';
import { isDiskFull } from './full-disk.ts';

/** Tries it, since permissions do not tell what root, or anyone on a network file system, may do. */
function tryCreatingIn(folder: string): void {
  const probe = join(folder, `.coral.${process.pid}-${Math.random().toString(36).slice(2, 8)}.tmp`);
  try {
    closeSync(openSync(probe, 'wx'));
    rmSync(probe, { force: true });
  } catch (error) {
    // There may be room by the time that it is needed.
    if (!isDiskFull(error)) throw error;
  }
}

function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/** Throws unless files can be made in a folder. With `willCreate`, it is enough that the folder can be made. */
export function checkOutputFolder(folder: string, { willCreate = false } = {}): void {
  try {
    tryCreatingIn(willCreate ? nearestExisting(folder) : folder);
  } catch (error) {
    throw ioError(folder, 'write', error);
  }
}

/** Throws unless a RotatingFile could create its file. It leaves nothing behind, and changes no file. */
export function checkOutputFile(pattern: string, { rotate = false } = {}): void {
  if (pattern === '-' || /^\/dev\/(std|fd\/)/.test(pattern)) return;
  const name = formatFileName(pattern, 0n);
  try {
    // A folder that is named by the time is made when it is needed.
    if (dirname(pattern).includes('%')) return tryCreatingIn(nearestExisting(dirname(name)));
    const existing = statSync(name, { throwIfNoEntry: false, bigint: true });
    // Opening a folder fails with the right words.
    if (existing?.isDirectory()) closeSync(openSync(name, constants.O_WRONLY));
    else if (existing && !(rotate && existing.isFile())) accessSync(name, constants.W_OK);
    else if (rotate || !lstatSync(name, { throwIfNoEntry: false })) tryCreatingIn(dirname(name));
  } catch (error) {
    throw ioError(pattern, 'create', error);
  }
}
