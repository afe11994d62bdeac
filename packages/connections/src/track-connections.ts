import { toSeconds, type Time } from '@coral/base';
import { countOf, secondsOf, usageError } from '@coral/base/internal';
import { readDirectly, type CaptureEvent } from '@coral/proto/internal';
import { CONNECTION_FIELDS, type ConnectionField } from './fields.ts';
import { checkRange, openTable, warnOfLostNames, withMemory, type NamingOptions } from './options.ts';
import type { ConnectionBatch } from './rows/connection-batch.ts';
import { RowBuilder } from './rows/row-builder.ts';
import type { ConnectionTable, IdleTimes } from './table/connection-table.ts';
import { MAX_SEQUENCE } from './table/sequences.ts';

/** The options of `trackConnections`. */
export interface ConnectionOptions extends NamingOptions {
  /** How long a connection may be idle. By default it is 300 s for TCP and 60 s for the rest. */
  readonly idle?: Time;
  /** Gives `sizes` and `gaps` for so many of each connection's first packets. */
  readonly sequence?: number;
  /** The names of the columns, in their order. By default, all. */
  readonly fields?: readonly string[];
}

const IDLE: IdleTimes = { tcp: 300, closed: 60, other: 60 };

/** The columns that `trackConnections` gives with these options. */
export function connectionFields({ fields, sequence }: ConnectionOptions = {}): ConnectionField[] {
  if (!fields) return CONNECTION_FIELDS.filter(({ list }) => sequence || !list);
  if (fields.length === 0) throw usageError('expected the name of a field');
  const chosen = [...new Set(fields)].map((wanted) => {
    const field = CONNECTION_FIELDS.find(({ name }) => name === wanted);
    if (!field) throw usageError(`${wanted}: expected one of ${CONNECTION_FIELDS.map(({ name }) => name).join(', ')}`);
    if (field.list && !sequence) throw usageError(`${wanted} needs --sequence N`);
    return field;
  });
  if (sequence && !chosen.some(({ list }) => list)) throw usageError('--sequence needs sizes or gaps among the fields');
  return chosen;
}

function idleTimes(idle: Time | undefined): IdleTimes {
  if (idle === undefined) return IDLE;
  if (idle <= 0n) throw usageError('expected an idle time above 0');
  return { tcp: toSeconds(idle), other: toSeconds(idle), closed: Math.min(toSeconds(idle), IDLE.closed) };
}

function warnOfLimits(table: ConnectionTable, { log }: ConnectionOptions): void {
  const { streams } = table.tcp;
  if (table.forced > 0)
    log?.warn(`the table was full: ${countOf(table.forced, 'connection')} ended early, and have "limit" as their end`);
  if (streams.forgottenGaps > 0)
    log?.warn(
      `${countOf(streams.forgottenGaps, 'gap')} in TCP streams forgotten; a segment that fills one counts in retrans`,
    );
  table.forced = streams.forgottenGaps = 0;
  warnOfLostNames(table, log);
}

/** Losses are told when the input ends, and before that at most once in so many seconds of it. */
const WARNING_SECONDS = 60;

/**
 * Turns a capture's events into a row for each connection, when it ends. All rows that are due are yielded by the end
 * of each interval, so a live capture needs short ones. An error in the input is thrown after the last row.
 */
export async function* trackConnections(
  events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
  options: ConnectionOptions = {},
): AsyncGenerator<ConnectionBatch, void> {
  const sequence = checkRange('sequence', options.sequence ?? 0, 0, MAX_SEQUENCE);
  const fields = connectionFields(options);
  const ja4 = fields.some(({ name }) => name === 'ja4');
  const { table, appPorts } = openTable(options, { idle: idleTimes(options.idle), sequence, ja4, fragments: true });
  const rows = new RowBuilder(table, appPorts, fields, options);
  const { neverWaits } = readDirectly(events);
  let [dropped, warnedAt] = [0, 0];
  const warn = (): void => {
    if (dropped > 0) options.log?.warn(`the source lost ${countOf(dropped, 'packet')}, which no row counts`);
    dropped = 0;
    warnOfLimits(table, options);
  };
  let failure: { error: unknown } | undefined;
  try {
    try {
      for await (const event of events) {
        if (event.type === 'begin') {
          rows.interval = event.begin;
        } else if (event.type === 'packets') {
          // A connection that was last seen next year would never be idle.
          if (event.countsAt !== undefined) event.batch.restamp(event.countsAt);
          for (const pauses = table.add(event.batch); !withMemory(() => pauses.next()).done;) yield* rows.drain();
          if (!neverWaits && rows.count > 0) yield rows.take();
        } else {
          const second = secondsOf(event.end);
          dropped += event.droppedPackets;
          table.sweep(second);
          if (event.last) table.endAll();
          yield* rows.drain();
          yield rows.take(true);
          if (Math.abs(second - warnedAt) < WARNING_SECONDS) continue;
          warnedAt = second;
          warn();
        }
      }
    } catch (error) {
      failure = { error };
    }
    table.endAll();
    yield* rows.drain();
    if (rows.count > 0) yield rows.take(true);
    warn();
    if (table.skipped > 0) options.log?.info(`${countOf(table.skipped, 'packet')} not IP, and in no row`);
  } finally {
    table.index.close();
  }
  if (failure) throw failure.error;
}
