import { defaultAppPorts, type AppPorts } from '@coral/appports';
import { CoralError, type Log } from '@coral/base';
import { countOf, groupDigits, usageError } from '@coral/base/internal';
import type { Lookups } from '@coral/table';
import { REMEMBERED_ANSWERS } from './names/dns-answers.ts';
import { ConnectionTable, type TableOptions } from './table/connection-table.ts';

const DEFAULT_CONNECTIONS = 2_000_000;
/** The most that `maxConnections` may be. */
export const MAX_CONNECTIONS = 20_000_000;

/** What `trackConnections` and `FlowNames` have in common. */
export interface NamingOptions {
  /** Without `appPorts` the built-in rules are used, and without `asFinder` no rule that asks for an AS matches. */
  readonly lookups?: Omit<Lookups, 'appPorts'> & { readonly appPorts?: AppPorts };
  /** Follow a tunnel's innermost IP packet, not the outermost. */
  readonly decap?: boolean;
  /** When so many are open, a quarter of them end early. The default is 2 million. */
  readonly maxConnections?: number;
  /** Leaves names and fingerprints null, as for anonymized output. They still decide the application. */
  readonly withholdNames?: boolean;
  /** Told what was dropped at a limit. */
  readonly log?: Log;
}

export function checkRange(name: string, value: number, least: number, greatest: number): number {
  if (Number.isInteger(value) && value >= least && value <= greatest) return value;
  throw usageError(`${name}: expected a whole number from ${least} to ${groupDigits(greatest)}, not ${value}`);
}

export function openTable(
  { lookups, decap, maxConnections = DEFAULT_CONNECTIONS }: NamingOptions,
  rest: Omit<TableOptions, 'capacity' | 'appPorts'>,
): { table: ConnectionTable; appPorts: AppPorts } {
  const capacity = checkRange('maxConnections', maxConnections, 1, MAX_CONNECTIONS);
  const appPorts = lookups?.appPorts ?? defaultAppPorts();
  return { table: withMemory(() => new ConnectionTable({ ...rest, decap, capacity, appPorts })), appPorts };
}

/** Does some work that may be refused its memory. */
export function withMemory<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    if (!(cause instanceof Error && /allocation failed|out of memory|array length/i.test(cause.message))) throw cause;
    throw new CoralError('CORAL_LIMIT', 'out of memory for the table of connections', { cause });
  }
}

/** Warns of the names that were lost at a limit since the last call. */
export function warnOfLostNames({ inspector: { finder, answers } }: ConnectionTable, log: Log | undefined): void {
  if (finder.dropped > 0)
    log?.warn(`${countOf(finder.dropped, 'hello')} not read to the end, at a limit of size or memory`);
  if (answers.forgotten > 0)
    log?.warn(
      `${countOf(answers.forgotten, 'DNS answer')} forgotten, for the latest ${groupDigits(REMEMBERED_ANSWERS)}`,
    );
  finder.dropped = answers.forgotten = 0;
}
