import { ipProtocolName } from '@coral/proto';
import { keysOf } from '@coral/t2/internal';
import {
  convertTable,
  mergeTables,
  rankTable,
  tableType,
  type AppLookup,
  type Counter,
  type Counts,
  type Interval,
  type Table,
  type TableTypeName,
} from '@coral/table';

export const TOP_VIEWS = ['flows', 'hosts', 'apps'] as const;

/** What `topRows` ranks. */
export type TopView = (typeof TOP_VIEWS)[number];

/** The options of `topRows`. */
export interface TopOptions {
  readonly view: TopView;
  readonly by: Counter;
  readonly limit: number;
  readonly appPorts: AppLookup;
}

/** One ranked flow, host or application. */
export interface TopRow extends Counts {
  /** The addresses that appear in its label. */
  readonly addresses: readonly string[];
  /** One line of text, with the given names in place of addresses. */
  label(names?: ReadonlyMap<string, string>): string;
}

/** The greatest flows, hosts or applications in an interval's tuple tables. A host counts what it sent and received. */
export function topRows(interval: Interval, { view, by, limit, appPorts }: TopOptions): TopRow[] {
  const tuples = interval.sections.flatMap(({ tables }) => tables);
  const convert = (table: Table, name: TableTypeName): Table =>
    convertTable(table, tableType(name, table.type.family), { appPorts })!;
  const hosts = (table: Table): Table[] => {
    const sources = convert(table, 'src_IP_Table');
    return [sources, { ...convert(table, 'dst_IP_Table'), type: sources.type }];
  };
  const families = [4, 6].map((family) => tuples.filter(({ type }) => type.family === family));
  const groups = {
    flows: () => families,
    hosts: () => families.map((tables) => tables.flatMap(hosts)),
    apps: () => [tuples.map((table) => convert(table, 'App_Table'))],
  }[view]();

  return groups
    .filter((tables) => tables.length > 0)
    .flatMap((tables) => rowsOf(view, rankTable(tables.length > 1 ? mergeTables(tables) : tables[0], { by, limit })))
    .sort((a, b) => b[by] - a[by])
    .slice(0, limit);
}

function rowsOf(view: TopView, table: Table): TopRow[] {
  const { packets, bytes, flows } = table.rows;
  return keysOf(table).map((key, row) => ({
    packets: packets[row],
    bytes: bytes[row],
    flows: flows[row],
    addresses: key.slice(0, { flows: 2, hosts: 1, apps: 0 }[view]),
    label: (names) => (view === 'flows' ? flowLabel(key, names) : (names?.get(key[0]) ?? key[0])),
  }));
}

function flowLabel([src, dst, pro, ok, sport, dport]: string[], names?: ReadonlyMap<string, string>): string {
  const protocol = ipProtocolName(Number(pro));
  const [from, to] = [src, dst].map((address) => names?.get(address) ?? address);
  if (ok === '0') return `${protocol} ${from} > ${to}`;
  if (pro === '1' || pro === '58') return `${protocol} ${from} > ${to} type ${sport} code ${dport}`;
  const withPort = (host: string, port: string): string =>
    host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
  return `${protocol} ${withPort(from, sport)} > ${withPort(to, dport)}`;
}
