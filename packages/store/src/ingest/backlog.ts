import { setImmediate } from 'node:timers/promises';
import type { Summary } from '../summaries/summary.ts';

/** Reading waits for the store once the flows in memory take this much. */
const SLOW_BYTES = 128e6;
/** While the store fails, reading goes on, and flows are given up beyond this. */
const MOST_BYTES = 512e6;

const bytesOf = (summaries: readonly Summary[]): number =>
  summaries.reduce((sum, { detail }) => sum + (detail?.bytes ?? 0), 0);

/** The flows that have been read and not yet stored. */
export class Backlog {
  isFailing = false;
  #bytes = 0;
  #attempt: Promise<unknown> | undefined;

  add(summaries: readonly Summary[]): void {
    this.#bytes += bytesOf(summaries);
  }

  /** One attempt to store these. */
  async write<Result>(summaries: readonly Summary[], store: () => Promise<Result>): Promise<Result> {
    const attempt = (this.#attempt = store());
    try {
      const result = await attempt;
      [this.isFailing, this.#bytes] = [false, Math.max(0, this.#bytes - bytesOf(summaries))];
      return result;
    } catch (error) {
      this.isFailing = true;
      throw error;
    } finally {
      if (this.#attempt === attempt) this.#attempt = undefined;
    }
  }

  /** Waits for a store that is only slow. */
  async hasRoom(): Promise<boolean> {
    // A source that never waits would give no write the chance to begin.
    if (this.#bytes > 0) await setImmediate();
    while (!this.isFailing && this.#attempt && this.#bytes > SLOW_BYTES) {
      await this.#attempt.catch(() => {});
      await setImmediate();
    }
    return !this.isFailing || this.#bytes <= MOST_BYTES;
  }
}
