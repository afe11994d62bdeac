import type { Log } from '@coral/base';
import { countOf } from '@coral/base/internal';

/** Both are in milliseconds. */
export interface Clocks {
  /** The date, which may be wrong and may be set. */
  readonly wall: () => number;
  /** From any origin, and never set. */
  readonly elapsed: () => number;
}

export const SYSTEM_CLOCKS: Clocks = { wall: () => Date.now(), elapsed: () => performance.now() };

/** A smaller change is drift, and is followed at once. */
const MIN_STEP_MS = 1000;
/** An exporter's clock that is this near to a time bears it out. */
const AGREEMENT_MS = 30_000;

const UNITS = [
  ['year', 365.25 * 86_400_000],
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
] as const;

/** Such as "10 years" or "90 seconds". */
export function roughSpan(millis: number): string {
  const [unit, length] = UNITS.find(([, length]) => Math.abs(millis) >= 2 * length) ?? ['second', 1000];
  return countOf(Math.round(Math.abs(millis) / length), unit);
}

/** The host's time, without its wrong readings: a step is followed once it has lasted, or an exporter bears it out. */
export class HostClock {
  readonly #clocks: Clocks;
  readonly #patience: number;
  readonly #log: Log;
  /** The date less the elapsed time. */
  #offset: number;
  #step: { readonly offset: number; readonly since: number } | undefined;

  /** `patience` is how many milliseconds a step must last. */
  constructor(clocks: Clocks, patience: number, log: Log) {
    this.#clocks = clocks;
    this.#patience = patience;
    this.#log = log;
    const readings = [0, 1, 2].map(() => clocks.wall() - clocks.elapsed());
    this.#offset = readings.sort((a, b) => a - b)[1];
  }

  /** The host's clock has made a step that is not yet followed. */
  get isInDoubt(): boolean {
    return this.#step !== undefined;
  }

  /** Whole milliseconds since 1970. */
  now(): number {
    const elapsed = this.#clocks.elapsed();
    const offset = this.#clocks.wall() - elapsed;
    if (Math.abs(offset - this.#offset) < MIN_STEP_MS) [this.#offset, this.#step] = [offset, undefined];
    else if (!this.#step || Math.abs(offset - this.#step.offset) >= MIN_STEP_MS)
      this.#step = { offset, since: elapsed };
    else if (elapsed - this.#step.since >= this.#patience) this.#follow(offset);
    return Math.round(elapsed + this.#offset);
  }

  /** Takes an exporter's time, and says whether that has settled the doubt in favour of the step. */
  consult(exported: number): boolean {
    const agrees = (offset: number): boolean => Math.abs(this.#clocks.elapsed() + offset - exported) <= AGREEMENT_MS;
    if (!this.#step || agrees(this.#offset) || !agrees(this.#step.offset)) return false;
    this.#follow(this.#step.offset);
    return true;
  }

  #follow(offset: number): void {
    const step = offset - this.#offset;
    this.#log.warn(
      `this host's clock went ${step > 0 ? 'forward' : 'back'} by ${roughSpan(step)}; intervals now follow it`,
    );
    [this.#offset, this.#step] = [offset, undefined];
  }
}
