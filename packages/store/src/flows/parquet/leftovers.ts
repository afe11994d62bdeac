// Files that hold rows but no longer count. Flows are personal data, so these must go in their time too.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { listFolder, remove } from '../../backends/files.ts';
import { ceilTo } from '../../levels.ts';
import { PERIODS } from '../layouts.ts';
import type { ShelfLayout } from '../shelf.ts';
import type { ShelfFile } from './catalog.ts';
import { parseFileName } from './file-names.ts';

export const SET_ASIDE = '_damaged';
/** A draft that is being written changes far more often. */
const STALE_MS = 600_000;

const statOf = (path: string): { size: bigint; mtimeMs: bigint } | undefined =>
  statSync(path, { throwIfNoEntry: false, bigint: true });

/** Those that a kill has left behind. */
export function removeStaleDrafts(directory: string): void {
  const drafts = listFolder(directory).flatMap((name) => (name.endsWith('.draft') ? join(directory, name) : []));
  for (const path of drafts) if (Date.now() - Number(statOf(path)?.mtimeMs) > STALE_MS) remove(path);
}

/** The damaged files that a repair has kept. */
export function setAsideIn(directory: string, { period }: ShelfLayout): ShelfFile[] {
  return listFolder(join(directory, SET_ASIDE)).flatMap((name) => {
    const [path, parsed] = [join(directory, SET_ASIDE, name), parseFileName(name.replace(/\.bad.*/, ''))];
    if (!parsed) return [];
    const to = ceilTo(parsed.reach.to, PERIODS[period]);
    return {
      ...parsed,
      path,
      period: { from: to - PERIODS[period], to },
      bytes: Number(statOf(path)?.size ?? 0),
      isReplaced: false,
    };
  });
}
