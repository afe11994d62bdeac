import { ipProtocolName } from '@coral/proto';
import { keysOf } from '@coral/t2/internal';
import {
  convertTable,
  COUNTERS,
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
import { columnNamed, textAt } from '@coral/table/internal';

export const VIEW_NAMES = ['flows', 'hosts', 'apps', 'names'] as const;

/** What `topRows` ranks. */
export type TopView = (typeof VIEW_NAMES)[number];

/** The options of `topRows`. */
export interface TopOptions {
  readonly view: TopView;
  readonly by: Counter;
  readonly limit: number;
  readonly appPorts: AppLookup;
}

/** One ranked flow, host, application or server's name. */
export interface TopRow extends Counts {
  /** The addresses that appear in its label. */
  readonly addresses: readonly string[];
  /** A flow's application and server's name, or a name's application, where the tables have them. */
  readonly detail?: string;
  /** One line of text, with the given names in place of addresses. */
  label(names?: ReadonlyMap<string, string>): string;
}

/**
 * The greatest flows, hosts, applications or servers' names in an interval's tuple tables. A host counts what it sent
 * and received.
 */
export function topRows(interval: Interval, { view, by, limit, appPorts }: TopOptions): TopRow[] {
  const tuples = interval.sections.flatMap(({ tables }) => tables);
  if (view === 'names')
    return nameRows(tuples)
      .sort((a, b) => b[by] - a[by])
      .slice(0, limit);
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

/** A name's application is that of its first flow. */
function nameRows(tables: readonly Table[]): TopRow[] {
  const byName = new Map<string, TopRow & Record<Counter, number>>();
  for (const { rows } of tables) {
    const [names, apps] = [columnNamed(rows, 'server_name'), columnNamed(rows, 'app')];
    for (let row = 0; row < rows.count; row++) {
      const name = textAt(names, row);
      if (name === undefined) continue;
      const sum = byName.get(name) ?? {
        packets: 0,
        bytes: 0,
        flows: 0,
        addresses: [],
        detail: textAt(apps, row),
        label: () => name,
      };
      for (const counter of COUNTERS) sum[counter] += rows[counter][row];
      byName.set(name, sum);
    }
  }
  return [...byName.values()];
}

function rowsOf(view: Exclude<TopView, 'names'>, table: Table): TopRow[] {
  const { packets, bytes, flows } = table.rows;
  const details = view === 'flows' ? ['app', 'server_name'].flatMap((name) => columnNamed(table.rows, name) ?? []) : [];
  return keysOf(table).map((key, row) => ({
    packets: packets[row],
    bytes: bytes[row],
    flows: flows[row],
    ...(details.length > 0 && { detail: details.flatMap((column) => textAt(column, row) ?? []).join(' ') }),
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
