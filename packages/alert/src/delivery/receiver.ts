import type { AlertEvent } from '../alert.ts';

/** Somewhere that alerts go. A `Delivery` calls `send` once at a time, and again after a failure. */
export interface Receiver {
  /** For logs and metrics, so it holds no secret. */
  readonly name: string;
  /** Finds its waiting events after a restart, and is written to disk. The default is its name. */
  readonly key?: string;
  /** How many events one `send` takes. The default is 1. */
  readonly batch?: number;
  /** If given, all open alerts are sent again this often, as updates. */
  readonly repeatMs?: number;
  /** A rejection's message is logged. */
  send(events: readonly AlertEvent[], signal: AbortSignal): Promise<void>;
}

/** The receiver will never take these events, so they must not hold up the rest. */
export class Refusal extends Error {}
