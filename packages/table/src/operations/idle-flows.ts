import { createKeyIndex } from '@coral/native/internal';
import { formatId, type Interval, type Section, type Table } from '../interval.ts';
import { pickRows, type Rows } from '../rows.ts';
import { keyLayout, tableType } from '../table-type.ts';
import { mergeTables } from './merge.ts';

function holdsActiveFlows({ type, state, rows }: Table): boolean {
  return state === 'active' && rows.count > 0 && type === tableType('Tuple_Table', type.family);
}

/** The rows of `table` whose keys are in none of the `later` ones. */
function rowsNotIn(table: Table, later: readonly Table[]): Rows {
  const { width, stride } = keyLayout(table.type);
  const index = createKeyIndex(stride);
  const numbersOf = ({ keys, keyStride, count }: Rows): Uint32Array => {
    // Bytes past a key's fields have no meaning, so they are left out.
    const padded = new Uint8Array(count * stride);
    for (let row = 0; row < count; row++) {
      for (let n = 0; n < width; n++) padded[row * stride + n] = keys[row * keyStride + n];
    }
    const numbers = new Uint32Array(count);
    index.assign(new Uint32Array(padded.buffer), count, numbers);
    return numbers;
  };
  try {
    const own = numbersOf(table.rows);
    const isLater = new Uint8Array(own.length);
    for (const { rows } of later) for (const number of numbersOf(rows)) if (number < own.length) isLater[number] = 1;
    return pickRows(
      table.rows,
      [...own.keys()].filter((row) => !isLater[own[row]]),
    );
  } finally {
    index.close();
  }
}

function withIdleOf(section: Section, earlier: readonly Table[]): Section {
  let { tables } = section;
  for (const table of earlier) {
    const sameType = tables.filter(({ type }) => type === table.type);
    const idle = { ...table, rows: rowsNotIn(table, sameType) };
    if (idle.rows.count === 0) continue;
    const active = sameType.filter(({ state }) => state === 'active');
    tables = [...tables.filter((each) => !active.includes(each)), mergeTables([idle, ...active])];
  }
  return { ...section, tables };
}

/**
 * Without `-z`, `crl_flow -A -T` lists an active flow only in the intervals in which it had packets. This lists it until
 * it expires, so that the last interval of a run has every flow that is still active.
 */
export async function* withIdleFlows(
  intervals: AsyncIterable<Interval> | Iterable<Interval>,
): AsyncGenerator<Interval> {
  let last: Interval | undefined;
  for await (const interval of intervals) {
    const repeatsFlows = !interval.pseudo && !interval.intervalCounts;
    const isSameRun = last && last.generatedBy === interval.generatedBy && last.begin < interval.begin;
    const sections = new Map(interval.sections.map((section) => [formatId(section.id), section]));
    for (const { id, tables } of last && isSameRun && repeatsFlows ? last.sections : []) {
      const active = tables.filter(holdsActiveFlows);
      const section = sections.get(formatId(id)) ?? { id, unknownEncaps: 0, tables: [] };
      if (active.length > 0) sections.set(formatId(id), withIdleOf(section, active));
    }
    const whole = { ...interval, sections: [...sections.values()] };
    last = repeatsFlows ? whole : undefined;
    yield whole;
  }
}
