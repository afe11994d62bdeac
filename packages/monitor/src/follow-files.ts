import { closeSync, existsSync, openSync, readSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { isAbsolute, resolve, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { readLines } from '@coral/io';
import type { ByteSink } from '@coral/rotfile/internal';
import { matchFiles, missingFolderOf, shellPattern } from './match-files.ts';

const POLL_MS = 250;
/** A file that changed more recently may still be growing. */
const SETTLE_MS = 500;

export interface FollowOptions {
  /** Holds the name of the last file that was done with. */
  readonly stateFile?: string;
  /** Files beneath it never match. */
  readonly excluded?: string;
  /** The caller moves or deletes each file, so a name may come again. */
  readonly takesAway?: boolean;
  /** End once there is no file left. */
  readonly once?: boolean;
  readonly signal: AbortSignal;
  readonly log: Log;
}

/** Yields each file that matches, now or later, and sorts after the one before. Asking for the next records it. */
export async function* followFiles(pattern: string, options: FollowOptions): AsyncGenerator<string> {
  const { stateFile, once, signal, log } = options;
  let last = stateFile === undefined ? undefined : await readState(stateFile);
  const gone = new Set(last === undefined ? [] : goneSince(last, stateFile!, options));
  // Writing it now would hide from the next run that a name has come again.
  if (stateFile !== undefined && ![...gone].some(existsSync)) writeState(stateFile, last);
  const missing = missingFolderOf(pattern);
  if (missing !== undefined) log.warn(`${missing}: no such folder, so nothing matches ${pattern}`);
  let seen: Set<string> | undefined;
  while (!signal.aborted) {
    const paths = await matches(pattern, options);
    let isWaiting = false;
    for (const path of paths) {
      if (signal.aborted) return;
      // A restarted writer uses the last file's name again, once that file has been taken away.
      const isReborn = gone.has(resolve(path));
      if (last !== undefined && resolve(path) <= resolve(last) && !isReborn) {
        if (seen?.has(path) === false) log.warn(`${path} sorts no later than ${last}, and is ignored`);
      } else if ((isWaiting = isFresh(path))) {
        break;
      } else {
        yield path;
        if (last !== undefined && unnumbered(resolve(last)) !== unnumbered(resolve(path))) gone.clear();
        if (existsSync(path)) gone.delete(resolve(path));
        else gone.add(resolve(path));
        last = path;
        if (stateFile !== undefined) writeState(stateFile, last);
      }
    }
    seen = new Set(paths);
    if (once && !isWaiting) return;
    await sleep(POLL_MS, undefined, { signal }).catch(() => {});
  }
}

/** In the form of the pattern, relative or absolute. */
async function matches(given: string, { stateFile, excluded }: FollowOptions): Promise<string[]> {
  const pattern = shellPattern(given);
  const paths = await matchFiles([pattern], { absolute: isAbsolute(pattern) });
  const isOurs = (path: string): boolean =>
    (stateFile !== undefined && resolve(path) === resolve(stateFile)) ||
    (excluded !== undefined && resolve(path).startsWith(resolve(excluded) + sep));
  return paths.filter((path) => !isOurs(path)).map((path) => (pattern.startsWith('./') ? `./${path}` : path));
}

function unnumbered(path: string): string {
  return path.replace(/(?<=\.[a-z]\w*)\.\d+$/i, '');
}

/** The forms of the last name that an earlier run took away. A file that is newer than the record is another one. */
function goneSince(last: string, stateFile: string, { takesAway }: FollowOptions): string[] {
  const changedAt = (path: string): bigint => statSync(path, { bigint: true }).ctimeNs;
  const isGone = (path: string): boolean =>
    !existsSync(path) || (!!takesAway && changedAt(path) > changedAt(stateFile));
  return [resolve(last), unnumbered(resolve(last))].filter(isGone);
}

function isFresh(path: string): boolean {
  try {
    return Math.abs(Date.now() - statSync(path).mtimeMs) < SETTLE_MS;
  } catch {
    // Reading it will fail too, with the reason.
    return false;
  }
}

async function readState(path: string): Promise<string | undefined> {
  if (!existsSync(path)) return undefined;
  for await (const { text } of readLines(path)) if (text !== '') return text;
  return undefined;
}

/** Through a rename, so that a kill cannot leave half a name. */
function writeState(path: string, last: string | undefined): void {
  try {
    const isSpecial = statSync(path, { throwIfNoEntry: false, bigint: true })?.isFile() === false;
    const draft = isSpecial ? path : `${path}.${process.pid}.tmp`;
    writeFileSync(draft, last === undefined ? '' : `${last}\n`);
    if (!isSpecial) renameSync(draft, path);
  } catch (error) {
    throw ioError(path, 'write', error);
  }
}

/** Copies the stored bytes, compressed or not. Returns why it could not read them; a failed write throws. */
export async function copyFile(path: string, sink: ByteSink): Promise<string | undefined> {
  const bytes = Buffer.allocUnsafe(1 << 18);
  let fd: number | undefined;
  try {
    for (;;) {
      let length;
      try {
        length = readSync((fd ??= openSync(path, 'r')), bytes);
      } catch (error) {
        return ioError(path, 'read', error).message;
      }
      if (length === 0) return undefined;
      await sink.write(bytes.subarray(0, length));
    }
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
