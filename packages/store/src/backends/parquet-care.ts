import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Damage, Fault, FileCare } from '../backend.ts';
import { EVERYTHING, floorTo, LEVELS, stretchesOf, unite, without, type Span, type Stretch } from '../levels.ts';
import type { MonitorState } from '../state.ts';
import { keepCopy, readBytes, remove, versionOf } from './files.ts';
import { FILE_LENGTHS, type Layout, type SummaryFile } from './parquet-layout.ts';
import { sealOf } from './seal.ts';

/** A disk may change a file without a trace, so even one that looks the same is checked again after this long. */
const TRUST_MS = 60_000;
const SWEEP_MS = 3_600_000;
const MISMATCH = 'does not match its checksum';
const CAUSES = { sound: undefined, none: undefined, broken: MISMATCH, cut: 'is cut short, or is not a Parquet file' };

interface Verdict {
  readonly version: string;
  readonly since: number;
  readonly isSealed: boolean;
  cause: string | undefined;
}

/** What takes DuckDB. */
export interface ParquetTools {
  canRead(paths: readonly string[]): Promise<boolean>;
  /** Writes files of one level again, in today's format. */
  rewrite(monitor: string, files: readonly SummaryFile[]): Promise<void>;
}

/** Knows which of a store's Parquet files are sound. */
export class ParquetCare implements FileCare {
  readonly #layout: Layout;
  readonly #tools: ParquetTools;
  readonly #verdicts = new Map<string, Verdict>();
  #swept = performance.now();

  constructor(layout: Layout, tools: ParquetTools) {
    this.#layout = layout;
    this.#tools = tools;
  }

  async faults(state: MonitorState, given: readonly Span[]): Promise<Fault[]> {
    const spans = given
      .map((span) => ({ ...span, from: Math.max(span.from, state.horizons[span.level]) }))
      .filter(({ from, to }) => from < to);
    const present = this.#layout.files(state.name, spans);
    await this.judge(present, { needsSeal: state.clock !== undefined });
    const paths = new Set(present.map(({ path }) => path));
    const missing = this.#listed(state, spans).filter(({ path }) => !paths.has(path));
    return [...present, ...missing].flatMap(({ path, ...span }) => {
      const cause = paths.has(path) ? this.#verdicts.get(path)?.cause : 'is missing';
      return cause === undefined ? [] : { ...span, place: path, cause };
    });
  }

  /** Checks the files that have changed, and returns the sound ones. Those of format 1 need only be readable. */
  async judge(files: readonly SummaryFile[], { needsSeal = false } = {}): Promise<string[]> {
    const unsealed: string[] = [];
    const now = performance.now();
    if (now - this.#swept > SWEEP_MS) this.#forgetExpired(now);
    for (const { path } of files) {
      const [version, earlier] = [versionOf(path), this.#verdicts.get(path)];
      if (earlier && earlier.version === version && (earlier.cause || now - earlier.since < TRUST_MS)) continue;
      const bytes = readBytes(path);
      if (!bytes || !version) this.#verdicts.delete(path);
      else {
        const seal = sealOf(bytes);
        this.#verdicts.set(path, { version, since: now, isSealed: seal !== 'none', cause: CAUSES[seal] });
        if (seal === 'none') unsealed.push(path);
      }
    }
    if (!needsSeal) await this.#tryReading(unsealed);
    return files.flatMap(({ path }) => {
      const verdict = this.#verdicts.get(path);
      if (verdict && needsSeal && !verdict.isSealed) verdict.cause = MISMATCH;
      return verdict && verdict.cause === undefined ? path : [];
    });
  }

  /** Whether a file had a checksum when it was judged. Then it has today's format. */
  isSealed(path: string): boolean {
    return this.#verdicts.get(path)?.isSealed ?? false;
  }

  setAside(monitor: string, { place }: Damage): string | undefined {
    if (!existsSync(place)) return undefined;
    const name = place.endsWith('.parquet') ? `${basename(dirname(place))}-${basename(place)}` : basename(place);
    // Its ending keeps it from readers that take every Parquet file of the folder.
    return keepCopy(place, this.#layout.path(monitor, `damaged/${name}.bad`));
  }

  discard({ place }: { readonly place: string }): void {
    remove(place);
    this.#verdicts.delete(place);
  }

  async upgrade(monitor: string): Promise<void> {
    for (const span of EVERYTHING) {
      const files = this.#layout.files(monitor, [span]);
      const sound = new Set(await this.judge(files));
      const outdated = files.filter(({ path }) => sound.has(path) && !this.isSealed(path));
      await this.#tools.rewrite(monitor, outdated);
    }
    // Format 1's lock, which a killed writer may have left.
    remove(this.#layout.path(monitor, '.lock'));
  }

  /** By level, the times that have had a file and have not expired. A file that goes missing stays on this list. */
  list({ name, files = [], horizons }: MonitorState): Stretch[][] {
    return LEVELS.map((level) => {
      const present = stretchesOf(this.#layout.starts(name, level), FILE_LENGTHS[level]);
      const expired = { from: 0, to: floorTo(horizons[level], FILE_LENGTHS[level]) };
      return without(unite([...(files[level] ?? []), ...present]), expired);
    });
  }

  /** A reader is not told when a writer removes files, and may run for years. */
  #forgetExpired(now: number): void {
    this.#swept = now;
    for (const path of this.#verdicts.keys()) if (!existsSync(path)) this.#verdicts.delete(path);
  }

  #listed({ name, files = [] }: MonitorState, spans: readonly Span[]): SummaryFile[] {
    const listed = new Map<string, SummaryFile>();
    for (const { level, ...span } of spans) {
      for (const { from, to } of files[level] ?? []) {
        const [first, end] = [Math.max(from, span.from), Math.min(to, span.to)];
        for (let time = first; time < end;) {
          const file = this.#layout.fileAt(name, level, time);
          listed.set(file.path, file);
          time = file.to;
        }
      }
    }
    return [...listed.values()];
  }

  async #tryReading(paths: readonly string[]): Promise<void> {
    if (paths.length === 0 || (await this.#tools.canRead(paths))) return;
    const verdict = this.#verdicts.get(paths[0]);
    if (paths.length === 1 && verdict) verdict.cause = 'cannot be read as Parquet';
    if (paths.length === 1) return;
    await this.#tryReading(paths.slice(0, paths.length >> 1));
    await this.#tryReading(paths.slice(paths.length >> 1));
  }
}
