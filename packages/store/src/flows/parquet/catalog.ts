// Which files a shelf's folder has. No file ever changes, so what is learnt of one is kept.
import { statSync } from 'node:fs';
import { sep } from 'node:path';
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

/** A busy store has tens of thousands, and a query needs the sizes of few. */
class ListedFile implements ShelfFile {
  declare readonly tag: string;
  declare readonly firstWrite: number;
  declare readonly lastWrite: number;
  declare readonly reach: Stretch;
  declare readonly isLive: boolean;
  readonly path: string;
  readonly period: Stretch;
  isReplaced = false;
  #bytes: number | undefined;

  constructor(name: FileName, path: string, period: Stretch) {
    Object.assign(this, name);
    this.path = path;
    this.period = period;
  }

  /** 0 for one that has gone. */
  get bytes(): number {
    return (this.#bytes ||= Number(statSync(this.path, { throwIfNoEntry: false, bigint: true })?.size ?? 0));
  }
}

/** In the order of their writes, for each monitor. */
function readFolder(folder: string, period: Stretch): ShelfFile[] {
  const files = steadyListing(folder).flatMap((name) => {
    const parsed = parseFileName(name);
    return parsed ? new ListedFile(parsed, folder + sep + name, period) : [];
  });
  const reached = new Map<string, number>();
  for (const file of files.sort((a, b) => a.firstWrite - b.firstWrite || b.lastWrite - a.lastWrite)) {
    file.isReplaced = file.lastWrite <= (reached.get(file.tag) ?? -1);
    if (!file.isReplaced) reached.set(file.tag, file.lastWrite);
  }
  return files;
}

interface Folder {
  readonly period: Stretch | undefined;
  changed?: bigint;
  files?: ShelfFile[];
}

function filesIn(path: string, known: Folder): ShelfFile[] {
  const changed = statSync(path, { throwIfNoEntry: false, bigint: true })?.ctimeMs;
  if (known.files && changed !== undefined && known.changed === changed) return known.files;
  known.files = undefined;
  known.changed = Math.abs(Date.now() - Number(changed)) > SETTLED_MS ? changed : undefined;
  return (known.files = readFolder(path, known.period!));
}

export class Catalog {
  readonly #directory: string;
  readonly #layout: ShelfLayout;
  readonly #log: Log;
  #folders = new Map<string, Folder>();
  readonly #contents = new Map<string, Contents>();
  readonly #damaged = new Set<string>();
  #piecesKept = 0;

  constructor(directory: string, layout: ShelfLayout, log: Log) {
    this.#directory = directory;
    this.#layout = layout;
    this.#log = log;
  }

  /** The files of one period after another, with those that have been replaced. Given `within`, of those that overlap it. */
  *byPeriod(monitor?: string, within?: Stretch): Generator<ShelfFile[]> {
    const known = (name: string): Folder => this.#folders.get(name) ?? { period: periodOfFolder(this.#layout, name) };
    const names = listFolder(this.#directory).sort();
    this.#folders = new Map(names.map((name) => [name, known(name)]));
    const tag = monitor === undefined ? undefined : tagOf(monitor);
    for (const [name, folder] of this.#folders) {
      if (!folder.period || (within && !overlap(folder.period, within))) continue;
      const files = filesIn(this.#directory + sep + name, folder).filter((file) => file.tag === (tag ?? file.tag));
      if (files.length > 0) yield files;
    }
  }

  files(monitor?: string, within?: Stretch): ShelfFile[] {
    return [...this.byPeriod(monitor, within)].flat();
  }

  /** The sound files that count, of those that `isWanted`, with their pieces. */
  read(monitor: string | undefined, isWanted: (file: ShelfFile) => boolean, within?: Stretch): ReadFile[] {
    for (let tries = 1; ; tries++) {
      const files = this.files(monitor, within).filter((file) => !file.isReplaced && isWanted(file));
      const contents = files.map((file) => this.#contentsOf(file));
      // One that has gone may have been replaced. One that stays gone is a broken link.
      if (tries < 20 && contents.includes('gone')) continue;
      return files.flatMap((file, n) =>
        typeof contents[n] === 'string' ? [] : { ...file, bytes: file.bytes, ...contents[n] },
      );
    }
  }

  /** As far as is known. */
  isDamaged(file: ShelfFile): boolean {
    return this.#damaged.has(keyOf(file));
  }

  /** Reads them whole. Returns whether any has gone, or is damaged and so will be passed over from now on. */
  findsFault(files: readonly ShelfFile[]): boolean {
    const verdicts = files.map(({ path }) => soundnessOf(path));
    for (const [n, file] of files.entries()) if (verdicts[n] === 'damaged') this.#noteDamage(file);
    return verdicts.some((verdict) => verdict !== 'sound');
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
