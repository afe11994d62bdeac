import type { Log, Time } from '@coral/base';
import { parseSeconds, usageError } from '@coral/base/internal';
import type { IdleRule, Implementation } from '@coral/native/internal';
import type { TupleOptions } from './tuples.ts';

/** When an idle flow ends: after a fixed time, after a multiple of its longest pause, or never. */
export type Timeout =
  | { readonly kind: 'fixed'; readonly idle: Time }
  | { readonly kind: 'multiple'; readonly factor: number; readonly initialGap: Time }
  | { readonly kind: 'never' };

/** What counts as a flow, when it ends, and what is measured. */
export interface FlowOptions extends TupleOptions {
  readonly timeout?: Timeout;
  /** With a timeout: a conversation's directions expire together, and tables say which rows `joinBiflows` is to join. */
  readonly conversations?: boolean;
  /** End every flow at the end of each interval. This is the default when there is no timeout. */
  readonly expireEachInterval?: boolean;
  /**
   * Which active flows each interval reports: those `seen` in it, or `all`. By default they come last, in a pseudo-
   * interval.
   */
  readonly active?: 'seen' | 'all';
  /** With `active`: rows count the interval's packets and bytes, not those of the flow's life. */
  readonly intervalCounts?: boolean;
  /** Past this many flows, the longest-idle quarter ends early. Those rows wait in a temporary file. */
  readonly maxFlows?: number;
  /** Told how many flows each interval forced out. */
  readonly log?: Log;
  /** An interval's rows are then valid only until the next interval is asked for, which saves memory and time. */
  readonly reuseRows?: boolean;
  readonly implementation?: Implementation;
}

/** Reads the argument of `crl_flow -T`. */
export function parseTimeout(text: string): Timeout {
  if (text === 'N') return { kind: 'never' };
  const idle = text.startsWith('f') ? parseSeconds(text.slice(1)) : undefined;
  if (idle !== undefined) return { kind: 'fixed', idle };
  const multiple = /^m(\d+\.?\d*|\.\d+),(.*)$/.exec(text);
  const initialGap = multiple ? parseSeconds(multiple[2]) : undefined;
  if (multiple && Number(multiple[1]) > 0 && initialGap !== undefined) {
    return { kind: 'multiple', factor: Number(multiple[1]), initialGap };
  }
  throw usageError('expected fSECONDS, mFACTOR,SECONDS or N, such as -Tf60 or -Tm10,2');
}

export function idleRuleOf(timeout: Timeout): IdleRule {
  if (timeout.kind === 'multiple') return { gapNanos: Number(timeout.initialGap), factor: timeout.factor };
  return { gapNanos: timeout.kind === 'fixed' ? Number(timeout.idle) : Infinity, factor: 1 };
}
