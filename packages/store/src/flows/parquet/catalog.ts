// Which files a shelf's folder has. No file ever changes, so what is learnt of one is kept.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Log } from '@coral/base';
import { listFolder } from '../../backends/files.ts';
import { overlap, type Stretch } from '../../levels.ts';
import type { ShelfLayout } from '../shelf.ts';
import { parseFileName, periodOfFolder, tagOf, type FileName } from './file-names.ts';
import { readContents, soundnessOf, type Contents } from './trailer.ts';

/** A folder's time of change is this coarse on some file systems. */
const SETTLED_MS = 2500;
/** About 30 MB. */
const MOST_PIECES_KEPT = 150_000;

export interface ShelfFile extends FileName {
  readonly path: string;
  readonly period: Stretch;
  readonly bytes: number;
  /** Another file holds all of its writes, so it no longer counts. */
  readonly isReplaced: boolean;
}

export type ReadFile = ShelfFile & Contents;

/** A listing may miss both a file that is added meanwhile and those that it replaces, but two that agree do not. */
function steadyListing(folder: string): string[] {
  for (let names = listFolder(folder); ;) {
    const again = listFolder(folder);
    if (String(again) === String(names)) return names;
    names = again;
  }
}

/** In the order of their writes, for each monitor. Undefined if one went meanwhile. */
function readFolder(folder: string, period: Stretch): ShelfFile[] | undefined {
  const files = steadyListing(folder).flatMap((name) => {
    const parsed = parseFileName(name);
    return parsed ? { ...parsed, path: join(folder, name), period } : [];
  });
  const sizes = files.map(({ path }) => statSync(path, { throwIfNoEntry: false, bigint: true })?.size);
  if (sizes.includes(undefined) && steadyListing(folder).length !== files.length) return undefined;
  const reached = new Map<string, number>();
  return files
    .map((file, n) => ({ ...file, bytes: Number(sizes[n] ?? 0) }))
    .sort((a, b) => a.firstWrite - b.firstWrite || b.lastWrite - a.lastWrite)
    .map((file) => {
      const isReplaced = file.lastWrite <= (reached.get(file.tag) ?? -1);
      if (!isReplaced) reached.set(file.tag, file.lastWrite);
      return { ...file, isReplaced };
    });
}

export class Catalog {
  readonly #directory: string;
  readonly #layout: ShelfLayout;
  readonly #log: Log;
  #folders = new Map<string, { period: Stretch | undefined; changed?: bigint; files?: ShelfFile[] }>();
  readonly #contents = new Map<string, Contents>();
  readonly #damaged = new Set<string>();
  #piecesKept = 0;

  constructor(directory: string, layout: ShelfLayout, log: Log) {
    this.#directory = directory;
    this.#layout = layout;
    this.#log = log;
  }

  /** With those that have been replaced. Given `within`, only of the periods that overlap it. */
  files(monitor?: string, within?: Stretch): ShelfFile[] {
    const names = listFolder(this.#directory).sort();
    const blank = (name: string): { period: Stretch | undefined } => ({ period: periodOfFolder(this.#layout, name) });
    this.#folders = new Map(names.map((name) => [name, this.#folders.get(name) ?? blank(name)]));
    const tag = monitor === undefined ? undefined : tagOf(monitor);
    return names.flatMap((name) => {
      const { period } = this.#folders.get(name)!;
      if (!period || (within && !overlap(period, within))) return [];
      return this.#filesIn(name, period).filter((file) => file.tag === (tag ?? file.tag));
    });
  }

  /** The sound files that count, of those that `isWanted`, with their pieces. */
  read(monitor: string | undefined, isWanted: (file: ShelfFile) => boolean, within?: Stretch): ReadFile[] {
    for (let tries = 1; ; tries++) {
      const files = this.files(monitor, within).filter((file) => !file.isReplaced && isWanted(file));
      const contents = files.map((file) => this.#contentsOf(file));
      // One that has gone may have been replaced. One that stays gone is a broken link.
      if (tries < 20 && contents.includes('gone')) continue;
      return files.flatMap((file, n) => (typeof contents[n] === 'string' ? [] : { ...file, ...contents[n] }));
    }
  }

  /** Reads them whole. Returns whether any has gone, or is damaged and so will be passed over from now on. */
  findsFault(files: readonly ShelfFile[]): boolean {
    const verdicts = files.map(({ path }) => soundnessOf(path));
    for (const [n, file] of files.entries()) if (verdicts[n] === 'damaged') this.#noteDamage(file);
    return verdicts.some((verdict) => verdict !== 'sound');
  }

  #filesIn(name: string, period: Stretch): ShelfFile[] {
    const [folder, known] = [join(this.#directory, name), this.#folders.get(name)!];
    const changed = statSync(folder, { throwIfNoEntry: false, bigint: true })?.ctimeMs;
    if (known.files && changed !== undefined && known.changed === changed) return known.files;
    known.changed = Math.abs(Date.now() - Number(changed)) > SETTLED_MS ? changed : undefined;
    for (known.files = undefined; !known.files;) known.files = readFolder(folder, period);
    return known.files;
  }

  #contentsOf(file: ShelfFile): Contents | 'gone' | 'damaged' {
    const key = keyOf(file);
    if (this.#damaged.has(key)) return 'damaged';
    const contents = this.#contents.get(key) ?? readContents(file.path);
    if (contents === 'damaged') this.#noteDamage(file);
    if (typeof contents === 'string' || this.#contents.has(key)) return contents;
    if ((this.#piecesKept += contents.pieces.length) > MOST_PIECES_KEPT) {
      this.#contents.clear();
      this.#piecesKept = contents.pieces.length;
    }
    this.#contents.set(key, contents);
    return contents;
  }

  #noteDamage(file: ShelfFile): void {
    const advice = `its ${this.#layout.name} are left out; coral store check --repair sets it aside`;
    if (!this.#damaged.has(keyOf(file))) this.#log.warn(`${file.path}: does not match its checksum; ${advice}`);
    this.#damaged.add(keyOf(file));
  }
}

/** A name may come again, once all of its period has been deleted. */
function keyOf({ path, bytes }: ShelfFile): string {
  return `${path} ${bytes}`;
}
