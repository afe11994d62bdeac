import type { AppPorts } from '@coral/appports';
import { toSeconds } from '@coral/base';
import { countOf, secondsOf } from '@coral/base/internal';
import { BATCH_CAPACITY, readDirectly, type CaptureEvent, type DirectEvents } from '@coral/proto/internal';
import { fieldNamed, tableType, type FieldGroup, type Interval, type Table, type ValueColumn } from '@coral/table';
import { AS_FIELDS, columnsWithLookups, fieldsOf, orderedColumns, replaceColumns, viewOf } from '@coral/table/internal';
import { NameColumns } from './names/name-columns.ts';
import { openTable, warnOfLostNames, withMemory, type NamingOptions } from './options.ts';
import type { ConnectionTable } from './table/connection-table.ts';

/** The options of `FlowNames`. Those that it shares with `countFlows` must be the same in both. */
export interface FlowNamesOptions extends NamingOptions {
  /** If `lookups` is among them, its columns are added too. */
  readonly with?: readonly FieldGroup[];
  readonly fragments?: boolean;
  readonly prefixLength?: number;
  readonly timeout?: { readonly kind: string; readonly idle?: bigint };
}

/** How many seconds an idle conversation keeps its name at least. A push service's connection is often silent for half an hour. */
const KEPT = { tcp: 3600, closed: 60, other: 300 };

/** `app` is left to the names. */
const LOOKUP_FIELDS = fieldsOf(['lookups']).filter(({ name }) => name !== 'app');

/** Gives flows the columns of the group `names`: give it to `countFlows` as the option `names`. */
export class FlowNames {
  readonly #options: FlowNamesOptions;
  readonly #table: ConnectionTable;
  readonly #appPorts: AppPorts;

  constructor(options: FlowNamesOptions = {}) {
    const { timeout, fragments, prefixLength } = options;
    // A conversation must outlast its flows, whose rows are written when they end.
    const flowIdle = !timeout ? 0 : timeout.idle === undefined ? Infinity : toSeconds(timeout.idle);
    const [tcp, closed, other] = [KEPT.tcp, KEPT.closed, KEPT.other].map((kept) => Math.max(kept, flowIdle));
    const opened = openTable(options, { fragments, prefixLength, idle: { tcp, closed, other }, isForNames: true });
    this.#options = options;
    this.#table = opened.table;
    this.#appPorts = opened.appPorts;
  }

  /** The same events. An interval must be labelled before the next one's events are asked for. */
  watch(events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>): AsyncIterable<CaptureEvent> {
    const watched: DirectEvents = {
      [Symbol.asyncIterator]: () => this.#watch(events),
      // So the reader does not count the next interval ahead.
      neverWaits: false,
      decodeAhead: () => void readDirectly(events),
    };
    return watched;
  }

  /** Adds the columns to each tuple table. An `app` that the table has is replaced. */
  label(interval: Interval): Interval {
    const names = new NameColumns(this.#table.inspector, this.#appPorts, this.#options.withholdNames);
    return replaceColumns(interval, (table) => {
      const isTuples = table.type === tableType('Tuple_Table', table.type.family);
      return isTuples ? () => this.#columnsOf(table, names) : undefined;
    });
  }

  async *#watch(events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>): AsyncGenerator<CaptureEvent> {
    const table = this.#table;
    const { log } = this.#options;
    let labelledUpTo = 0;
    for await (const event of events) {
      if (event.type === 'begin') {
        table.sweep(labelledUpTo);
        this.#forgetEnded();
      } else if (event.type === 'packets') {
        if (event.countsAt !== undefined) event.batch.restamp(event.countsAt);
        for (const pauses = table.add(event.batch); !withMemory(() => pauses.next()).done;) this.#forgetEnded();
      } else {
        labelledUpTo = secondsOf(event.end);
        if (table.lostNames > 0)
          log?.warn(`too many conversations: the names of ${countOf(table.lostNames, 'idle one')} were forgotten`);
        table.lostNames = 0;
        warnOfLostNames(table, log);
      }
      yield event;
    }
  }

  #forgetEnded(): void {
    for (const slot of this.#table.takeEnded()) this.#table.release(slot);
  }

  #columnsOf(table: Table, names: NameColumns): ValueColumn[] {
    const { rows } = table;
    const addsLookups = this.#options.with?.includes('lookups');
    const hasAs = rows.columns?.some(({ field }) => field === AS_FIELDS[0]);
    const wanted = addsLookups ? LOOKUP_FIELDS : hasAs ? [] : AS_FIELDS;
    const lookedUp = columnsWithLookups(table, wanted, this.#options.lookups ?? {});
    const { slots, rtts } = this.#connectionsOf(table);
    const named = names.of({ ...table, rows: { ...rows, columns: lookedUp } }, slots);
    return orderedColumns([
      ...(addsLookups ? lookedUp : (rows.columns ?? [])),
      ...named,
      { field: fieldNamed('rtt')!, values: rtts },
    ]);
  }

  #connectionsOf({ type, rows: { count, keys, keyStride, times } }: Table): { slots: Int32Array; rtts: Float64Array } {
    const rtts = new Float64Array(count);
    const { index } = this.#table;
    const [view, isIpv6, slots] = [viewOf(keys), type.family === 6, new Int32Array(count)];
    for (let from = 0; from < count; from += BATCH_CAPACITY) {
      const some = Math.min(BATCH_CAPACITY, count - from);
      this.#table.pruneIndex();
      for (let n = 0, key = from * keyStride; n < some; n++, key += keyStride) {
        const rest = key + (isIpv6 ? 32 : 8);
        index.put(n, view, key, isIpv6, view.getUint16(rest, true), view.getInt32(rest + 2));
      }
      index.assign();
      for (let n = 0, row = from; n < some; n++, row++) {
        const slot = index.slots[index.keys[n]] - 1;
        // A flow that was over before this connection began was part of an earlier one.
        slots[row] = slot >= 0 && times && times[4 * row + 2] < this.#table.firstSecondOf(slot) ? -1 : slot;
        // A flow is known by when it began.
        const flow = times ? (Math.imul(times[4 * row], 1e9 + 7) + times[4 * row + 1]) | 0 : 0;
        rtts[row] = slots[row] < 0 ? NaN : this.#table.rttFor(slot, index.flips[n], flow);
      }
    }
    return { slots, rtts };
  }
}
