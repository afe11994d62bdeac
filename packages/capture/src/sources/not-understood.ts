import type { Log } from '@coral/base';
import type { PacketBatch } from '@coral/proto';
import { UnknownCauses } from '@coral/proto/internal';

/** How long a source that may never end is read before the packets so far are reported. */
const PATIENCE_MS = 10_000;

/**
 * Gathers one warning about the packets that could not be followed to IP. It decodes nothing
 * itself: whoever decodes a batch, a filter or the capture's reader, leaves the causes in it.
 */
export class NotUnderstood {
  /** Holds back the files' own warnings about link types, which the counts may replace. */
  readonly linkLog: Log;
  readonly #log: Log;
  readonly #causes = new UnknownCauses();
  readonly #linkWarnings: string[] = [];
  #isCounted = false;
  // Not `performance`, whose module takes milliseconds to load.
  readonly #since = 1000 * process.uptime();
  #shown: string | undefined;

  constructor(log: Log) {
    this.#log = log;
    this.linkLog = { warn: (message) => void this.#linkWarnings.push(message), info: (message) => log.info(message) };
  }

  /** A filter that looks for IP sees the whole batch, and may leave nothing for the reader. */
  watchFilters<Result>(batch: PacketBatch, filter: () => Result): Result {
    batch.unknownCauses.length = 0;
    const result = filter();
    this.#isCounted = this.#causes.take(batch);
    return result;
  }

  /** For each part of that batch, once the reader is done with it. */
  afterUse(part: PacketBatch): void {
    if (!this.#isCounted) this.#causes.take(part);
  }

  /** For a batch that no filter has seen. */
  afterExpress(batch: PacketBatch): void {
    this.#causes.take(batch);
  }

  /** For a source that may never end. It warns once, and leaves the totals to `report`. */
  reportEarly(): void {
    if (this.#shown === undefined && 1000 * process.uptime() - this.#since >= PATIENCE_MS) this.report();
  }

  report(): void {
    const warning = this.#causes.warning();
    const linkWarnings = this.#linkWarnings.splice(0);
    if (!this.#causes.hasLinkType()) for (const message of linkWarnings) this.#log.warn(message);
    if (warning && warning !== this.#shown) this.#log.warn(warning);
    this.#shown = warning;
  }
}
