import { addon } from '../addon.ts';

export interface InflateResult {
  readonly consumed: number;
  readonly produced: number;
  /** The input stopped at the end of a member; the next call starts a new one. */
  readonly finished: boolean;
  /** ISA-L's return code: 0, or negative for damaged data. */
  readonly status: number;
}

export interface IsalInflater {
  /**
   * Inflates gzip members off the main thread. Both arrays belong to the call until it settles.
   *
   * A call that `follows` may be made before the earlier ones have settled. It begins with the input that they leave,
   * so an input is free only once it is consumed, and it does nothing if one of them finished or failed.
   */
  inflate(input: Uint8Array, output: Uint8Array, follows?: boolean): Promise<InflateResult>;
}

/** Undefined without the addon or the system's ISA-L, and under CORAL_ISAL=0. Node's zlib is the twin. */
export function createIsalInflater(): IsalInflater | undefined {
  const binding = addon<{ hasIsal(): boolean; IsalInflater: new () => IsalInflater }>();
  return process.env.CORAL_ISAL !== '0' && binding?.hasIsal() ? new binding.IsalInflater() : undefined;
}
