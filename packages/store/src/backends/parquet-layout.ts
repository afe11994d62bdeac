import { join } from 'node:path';
import { DAY, floorTo, HOUR, LEVEL_NAMES, overlap, SECOND, type Level, type Span } from '../levels.ts';
import { monitorFolder, monitorOfFolder } from '../monitor-name.ts';
import { listFolder } from './files.ts';

/** A file holds a few dozen summaries: few enough to rewrite at each interval, and enough for a page to open few files. */
export const FILE_LENGTHS = [HOUR, DAY, 32 * DAY] as const;

/** A Parquet file, and the summaries that belong in it. */
export interface SummaryFile extends Span {
  readonly path: string;
}

/** Where everything lies in a store's folder. */
export class Layout {
  readonly directory: string;
  readonly #folders = new Map<string, string>();

  constructor(directory: string) {
    this.directory = directory;
  }

  /** Without a monitor it is a file of the store's own, whose name begins with `@` as no monitor's does. */
  path(monitor: string | undefined, name: string): string {
    if (monitor === undefined) return join(this.directory, `@${name}`);
    // A question asks for the path of every file that it touches.
    if (!this.#folders.has(monitor)) this.#folders.set(monitor, join(this.directory, monitorFolder(monitor)));
    return `${this.#folders.get(monitor)}/${name}`;
  }

  /** The names that the folders stand for. Some folders may not be monitors at all. */
  monitors(): string[] {
    return listFolder(this.directory).flatMap((folder) => monitorOfFolder(folder) ?? []);
  }

  fileAt(monitor: string, level: Level, time: number): SummaryFile {
    const from = floorTo(time, FILE_LENGTHS[level]);
    const path = this.path(monitor, `${LEVEL_NAMES[level]}/${from / SECOND}.parquet`);
    return { path, level, from, to: from + FILE_LENGTHS[level] };
  }

  /** When each of a level's files begins. */
  starts(monitor: string, level: Level): number[] {
    const names = listFolder(this.path(monitor, LEVEL_NAMES[level]));
    const starts = names.map((name) => Number(/^([1-9]\d*|0)\.parquet$/.exec(name)?.[1]) * SECOND);
    return starts.filter((start) => start % FILE_LENGTHS[level] === 0);
  }

  /** The files that exist and that the spans touch. */
  files(monitor: string, spans: readonly Span[]): SummaryFile[] {
    return [...new Set(spans.map(({ level }) => level))].flatMap((level) => {
      const wanted = spans.filter((span) => span.level === level);
      return this.starts(monitor, level)
        .filter((from) => wanted.some((span) => overlap(span, { from, to: from + FILE_LENGTHS[level] })))
        .map((from) => this.fileAt(monitor, level, from));
    });
  }
}
