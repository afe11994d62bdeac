// Tuple rows with no headers around them, as awk, grep and sort leave them.
import { makeTime, parseAddress, type Time } from '@coral/base';
import { IPV6_TUPLE_TABLE, TUPLE_TABLE, type Interval, type Table, type TableType } from '@coral/table';
import type { InputWindow } from '../reading/input-window.ts';
import { IntervalDraft } from './parse-headers.ts';
import { RowStore } from '../reading/row-store.ts';
import { TableReader } from '../reading/table-reader.ts';

const ID = { iface: 0, subinterface: '0' };

/** Two addresses, and then seven or nine numbers. No other table has such rows. */
export function isTupleRow(line: string): boolean {
  const cells = line.trim().split(/\s+/, 12);
  const hasAddresses = cells.slice(0, 2).every((cell) => parseAddress(cell));
  return (cells.length === 9 || cells.length === 11) && hasAddresses && /^\d+$/.test(cells[2]);
}

function readerOf({ name }: TableType): TableReader {
  // Its store keeps times, since the interval's come from them.
  return new TableReader(
    { name, state: 'expired', id: ID, entries: 0, isRanking: false },
    { form: 'text', hasColumns: false },
    false,
    new RowStore(),
  );
}

/** From the earliest `first` to the last `latest`; undefined where no table has times. */
function spanOf(tables: readonly Table[]): { begin: Time; end: Time } | undefined {
  let [begin, end] = [
    [Infinity, 0],
    [0, 0],
  ];
  for (const { times = [], count } of tables.map(({ rows }) => rows)) {
    for (let at = 0; at < Math.min(4 * count, times.length); at += 4) {
      if ((times[at] - begin[0] || times[at + 1] - begin[1]) < 0) begin = [times[at], times[at + 1]];
      if ((times[at + 2] - end[0] || times[at + 3] - end[1]) > 0) end = [times[at + 2], times[at + 3]];
    }
  }
  if (begin[0] === Infinity) return undefined;
  return { begin: makeTime(begin[0], begin[1]), end: makeTime(end[0], end[1]) };
}

/** Gathers such rows, of both families in any order, into one interval. */
export class BareRows {
  readonly #ipv4 = readerOf(TUPLE_TABLE);
  readonly #ipv6 = readerOf(IPV6_TUPLE_TABLE);
  #current = this.#ipv4;

  /** Some rows had times, and some had none. */
  get lostTimes(): boolean {
    return this.#ipv4.lostTimes || this.#ipv6.lostTimes;
  }

  /** Takes the plain rows at the start of the window that are of the last line's family, and returns how many. */
  scan(window: InputWindow): number {
    return this.#current.scan(window);
  }

  addLine(line: string): void {
    this.#current = /^\S*:/.test(line) ? this.#ipv6 : this.#ipv4;
    this.#current.addLine(line);
  }

  finish(keepsTimes: boolean): Interval {
    const all = [this.#ipv4, this.#ipv6].flatMap((reader) => reader.finish() ?? []);
    const tables = all.filter(({ rows }) => rows.count > 0);
    const { begin, end } = spanOf(tables) ?? { begin: 0n, end: 0n };
    const draft = new IntervalDraft(begin, false, {});
    for (const table of tables) {
      draft.section(ID).tables.push(keepsTimes ? table : { ...table, rows: { ...table.rows, times: undefined } });
    }
    return { ...draft.finish(), duration: end > begin ? end - begin : 0n };
  }
}
