/** Where a library reports what is not an error. Libraries never print. */
export interface Log {
  /** Something was skipped, replaced or looks wrong. Shown from verbosity 1. */
  warn(message: string): void;
  /** Shown from verbosity 2. */
  info(message: string): void;
}

export const silentLog: Log = { warn() {}, info() {} };
