import { makeTime, toSeconds, type Log } from '@coral/base';
import { COUNTERS, totalsOf, type FamilyTotals, type Interval, type Section, type Table } from '@coral/table';
import { pickRows } from '@coral/table/internal';
import type { Filter } from '../filter/filter.ts';
import { RepeatedFlows } from './repeated-flows.ts';
import { compileFilter, type RowTest } from './test-rows.ts';

/** A copy of the rows that pass. An estimator's `other` row has no fields to test, and goes. */
export function selectRows(table: Table, test: RowTest): Table {
  const { rows, reverse, replies } = table;
  const marks = rows.count > 0 ? test(table) : new Uint8Array(0);
  const all = new Uint32Array(rows.count);
  let count = 0;
  for (let row = 0; row < marks.length; row++) {
    all[count] = row;
    count += marks[row];
  }
  const places = all.subarray(0, count);
  const back =
    reverse &&
    Object.fromEntries(COUNTERS.map((name) => [name, Float64Array.from(places, (row) => reverse[name][row])]));
  return {
    ...table,
    rows: pickRows(rows, places),
    other: undefined,
    reverse: back as Table['reverse'],
    replies: replies && Uint8Array.from(places, (row) => replies[row]),
  };
}

/** Tables of several types hold the same traffic, so only the first type's are summed. */
function totalsIn(all: readonly Table[], family: 4 | 6): FamilyTotals {
  const { type } = all.find((table) => table.type.family === family) ?? {};
  const totals = { packets: 0, bytes: 0, flows: 0 };
  let [first, latest] = [
    [Infinity, 0],
    [0, 0],
  ];
  for (const table of all.filter((each) => each.type.name === type?.name)) {
    const counts = totalsOf(table);
    for (const name of COUNTERS) totals[name] += counts[name];
    const { times, count } = table.rows;
    for (let at = 0; times && at < 4 * count; at += 4) {
      if ((times[at] - first[0] || times[at + 1] - first[1]) < 0) first = [times[at], times[at + 1]];
      if ((times[at + 2] - latest[0] || times[at + 3] - latest[1]) > 0) latest = [times[at + 2], times[at + 3]];
    }
  }
  return {
    ...totals,
    first: first[0] === Infinity ? 0n : makeTime(first[0], first[1]),
    latest: makeTime(latest[0], latest[1]),
  };
}

/** Whether the rows hold the packets of this interval, and no others. */
function addsUp(section: Section): boolean {
  return ([4, 6] as const).every((family) => {
    const totals = section[`ipv${family}`];
    const { type } = section.tables.find((table) => table.type.family === family) ?? {};
    const own = section.tables.filter((table) => table.type.name === type?.name);
    return (
      !totals ||
      totals.packets === own.reduce((sum, table) => sum + totalsOf({ ...table, other: undefined }).packets, 0)
    );
  });
}

/**
 * Makes a function that keeps the rows of an interval that pass. The totals and rates become those of these rows.
 * Give it a run's intervals in their order. The `log` is told if those are not an interval's own traffic.
 * It throws if a table lacks a field that the filter names.
 */
export function intervalFilter(filter: Filter, log?: Log): (interval: Interval) => Interval {
  const test = compileFilter(filter);
  const repeated = new RepeatedFlows();
  let hasWarned = false;
  return (interval) => {
    const passed = interval.sections.map((section): Section => {
      const tables = section.tables.map((table) => selectRows(table, test));
      return {
        ...section,
        tables,
        unknownEncaps: 0,
        ipv4: section.ipv4 && totalsIn(tables, 4),
        ipv6: section.ipv6 && totalsIn(tables, 6),
      };
    });
    const sections = repeated.discount(interval, passed);
    if (log && !hasWarned && !interval.pseudo && !repeated.areListed && !interval.sections.every(addsUp)) {
      hasWarned = true;
      log.warn(
        "the rows do not add up to their interval's packets, as with -T or an estimator, " +
          'so the filtered totals and rates are not the traffic of that interval',
      );
    }
    const seconds = toSeconds(interval.duration);
    const rateOf = (name: 'ipv4' | 'ipv6'): number | undefined => {
      const bytes = sections.reduce((sum, section) => sum + (section[name]?.bytes ?? 0), 0);
      return interval[`${name}Mbps`] && (seconds > 0 ? (8 * bytes) / seconds / 1e6 : 0);
    };
    return { ...interval, sections, nonIpPerSecond: 0, ipv4Mbps: rateOf('ipv4'), ipv6Mbps: rateOf('ipv6') };
  };
}
