// From flow tables to a summary's parts.
import { holdsFlows } from '@coral/query/internal';
import { keysOf } from '@coral/t2/internal';
import {
  mergeTables,
  tableType,
  totalsOf,
  type Lookups,
  type Section,
  type Table,
  type TableType,
  type TableTypeName,
} from '@coral/table';
import { convertSection, groupBy, hasNames, hasUnknownFlows, pickRows, withoutTimes } from '@coral/table/internal';
import { BYTES_FIRST, NOTHING, PAIR_SEPARATOR, plus, type Counts, type Dimension } from '../dimensions.ts';
import { FlowIndexes } from './flow-index.ts';
import { markGreatest } from './greatest.ts';
import { addEntries, cut } from './roll-up.ts';
import { withSpecialKeys } from './special-keys.ts';
import { COVER, WHOLE, WIDTH, type Entries } from './summary.ts';

/** The pairs come first, because their halves follow from them at little cost. */
const TABLE_TYPES: Record<Dimension, TableTypeName> = {
  as_pair: 'AS_Matrix',
  country_pair: 'Country_Matrix',
  src_as: 'src_AS_Table',
  dst_as: 'dst_AS_Table',
  src_country: 'src_Country_Table',
  dst_country: 'dst_Country_Table',
  src_address: 'src_IP_Table',
  dst_address: 'dst_IP_Table',
  protocol: 'Proto_Table',
  application: 'App_Table',
};

const APP_COLUMNS = ['app', 'app_from', 'server_name', 'src_as', 'dst_as'];

/** One ID's tables of one family and state, which all describe the same traffic. */
export interface Traffic {
  readonly isIpv6: boolean;
  readonly total: Counts;
  /** A dimension is absent where no table's key determines it. */
  readonly tables: Partial<Record<Dimension, Table & { readonly total: Counts }>>;
}

function putCounts(values: Float64Array, at: number, { bytes, packets, flows }: Counts): void {
  values[at] = bytes;
  values[at + 1] = packets;
  values[at + 2] = flows;
}

export function entriesOf(rows: readonly (readonly [key: string, counts: Counts, cover?: Counts])[]): Entries {
  const values = new Float64Array(rows.length * WIDTH);
  rows.forEach(([, counts, cover = NOTHING], row) => {
    putCounts(values, row * WIDTH, counts);
    putCounts(values, row * WIDTH + COVER, cover);
  });
  return { keys: rows.map(([key]) => key), values };
}

function greatest(all: readonly Counts[]): Counts {
  const [bytes, packets, flows] = BYTES_FIRST.map((counter) => Math.max(0, ...all.map((counts) => counts[counter])));
  return { bytes, packets, flows };
}

function withKnownFlows(table: Table, onUnknown: () => void): Table {
  if (!table.rows.flows.includes(NaN) && !Number.isNaN(table.other?.flows)) return table;
  onUnknown();
  const { rows, other } = table;
  return {
    ...table,
    rows: { ...rows, flows: rows.flows.map((flows) => flows || 0) },
    other: other && { ...other, flows: other.flows || 0 },
  };
}

/** A row's own AS, country or application may become a key, and its names decide the last. Any other column would be merged for nothing. */
function withKeyColumnsOnly(table: Table, { fields }: TableType): Table {
  const wanted = fields[0].name === 'app' && hasNames(table.rows) ? APP_COLUMNS : fields.map(({ name }) => name);
  const columns = table.rows.columns?.filter(({ field }) => wanted.includes(field.name));
  return columns ? { ...table, rows: { ...table.rows, columns } } : table;
}

/** Whether it is a whole tuple table with addresses, and with all of its counts. */
function canIndex(table: Table): boolean {
  return holdsFlows(table) && table.type.fields[0].kind !== 'label' && !table.other && !hasUnknownFlows(table.rows);
}

export function trafficOf(
  section: Section,
  lookups: Lookups,
  onUnknownFlows: () => void,
  indexes = new FlowIndexes(lookups),
): Traffic[] {
  const groups = groupBy(section.tables, ({ type, state }) => `${type.family} ${state}`);
  return groups.flatMap((group) => {
    const sources = group.map((table) => withKnownFlows(withoutTimes(table), onUnknownFlows));
    if (sources.every(({ rows, other }) => rows.count === 0 && !other)) return [];
    const { family } = sources[0].type;
    const total = greatest(sources.map(totalsOf));
    const hasPrefixes = sources.some(({ type }) => type.fields.some(({ name }) => name.endsWith('_prefix')));
    const keyed = withSpecialKeys(lookups, hasPrefixes);
    const index = group.length === 1 && canIndex(group[0]) ? indexes.of(group[0]) : undefined;
    const tables: Traffic['tables'] = {};
    for (const [dimension, name] of Object.entries(TABLE_TYPES)) {
      const type = tableType(name, family);
      const narrowed = (): Table[] => sources.map((source) => withKeyColumnsOnly(source, type));
      const table =
        index?.converted(type) ?? convertSection({ ...section, tables: narrowed() }, [type], keyed).tables[0];
      // An estimator's tables may each have a total of their own.
      tables[dimension as Dimension] = table && { ...table, total: group.length > 1 ? totalsOf(table) : total };
      if (table && dimension.endsWith('_pair')) sources.unshift(table);
    }
    return { isIpv6: family === 6, total, tables };
  });
}

/** The rows that are among the greatest by any counter, and the most that one of the rest has. */
function greatestRows(table: Table, top: number): { rows: [string, Counts][]; rest: Counts } {
  const columns = BYTES_FIRST.map((counter) => table.rows[counter]);
  const marks = markGreatest({ count: table.rows.count, stride: 1, columns }, top);
  const kept: number[] = [];
  for (let row = marks.indexOf(1); row >= 0; row = marks.indexOf(1, row + 1)) kept.push(row);
  const [bytes, packets, flows] = columns.map((column) => {
    let most = 0;
    for (let row = 0; row < marks.length; row++) if (column[row] > most && !marks[row]) most = column[row];
    return most;
  });
  const picked = kept.length === marks.length ? table.rows : pickRows(table.rows, kept);
  return {
    rows: keysOf({ ...table, rows: picked }).map((cells, row) => [
      cells.join(PAIR_SEPARATOR),
      { bytes: picked.bytes[row], packets: picked.packets[row], flows: picked.flows[row] },
    ]),
    rest: { bytes, packets, flows },
  };
}

/** The top entries of one dimension. Traffic that has no key there may belong to any, so it widens the bound. */
export function topEntries(traffic: readonly Traffic[], dimension: Dimension, top: number): Entries {
  const tables = traffic.flatMap((each) => each.tables[dimension] ?? []);
  const unknown = traffic.flatMap((each) => (each.tables[dimension] ? [] : each.total));
  const keyless = [...unknown, ...tables.flatMap(({ other }) => other ?? [])].reduce(plus, NOTHING);
  const whole = [...unknown, ...tables.map(({ total }) => total)].reduce(plus, NOTHING);
  // The two families share a key unless it is an address.
  const found = groupBy(tables, ({ type }) => type.fields[0].kind).map((group) =>
    greatestRows(group.length > 1 ? mergeTables(group) : group[0], top),
  );
  const cover = greatest(found.map(({ rest }) => rest));
  const listed: [string, Counts, Counts][] = [[WHOLE, whole, plus(cover, keyless)]];
  for (const { rows } of found) for (const [key, counts] of rows) if (key !== WHOLE) listed.push([key, counts, cover]);
  return cut(addEntries([entriesOf(listed)]), top);
}
