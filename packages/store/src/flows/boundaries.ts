// Traffic that crosses two routers is exported by both. It counts once if only the records of boundaries count.
import { expectField, holdsFlows, selectRows } from '@coral/query/internal';
import type { Counts, Interval, Section, Table } from '@coral/table';
import { columnNamed } from '@coral/table/internal';
import type { RouterSettings } from '../routers.ts';

/** By whether a flow came in through a boundary, and then whether it left through one. */
const CROSSINGS = ['inner', 'out', 'in', 'through'];
const INNER = 0;

function hasBoundaries(routers: readonly RouterSettings[]): boolean {
  return routers.some(({ interfaces }) => interfaces.some(({ boundary }) => boundary));
}

function marked(table: Table, routers: readonly RouterSettings[], onStranger: (address: string) => void): Table {
  const { rows } = table;
  const [exporter, inIf, outIf] = ['exporter', 'in_if', 'out_if'].map((name) => columnNamed(rows, name));
  if (!exporter?.labels || !inIf || !outIf || !holdsFlows(table)) return table;
  const boundaries = exporter.labels.map((address) => {
    const router = routers.find((each) => each.address === address);
    if (!router) onStranger(address);
    return new Set(router?.interfaces.flatMap(({ index, boundary }) => (boundary ? index : [])));
  });
  const values = exporter.values.subarray(0, rows.count).map((place, row) => {
    const own = boundaries[place];
    return own ? 2 * Number(own.has(inIf.values[row])) + Number(own.has(outIf.values[row])) : NaN;
  });
  const column = { field: expectField('boundary'), values, labels: CROSSINGS };
  return { ...table, rows: { ...rows, columns: [...rows.columns!, column] } };
}

/** Gives exported flows the column `boundary`. */
export function markBoundaries(
  sections: readonly Section[],
  routers: readonly RouterSettings[],
  onStranger: (address: string) => void,
): readonly Section[] {
  if (!hasBoundaries(routers)) return sections;
  return sections.map((it) => ({ ...it, tables: it.tables.map((table) => marked(table, routers, onStranger)) }));
}

/** Without the flows that crossed no boundary. */
export function countedPart(table: Table): Table {
  const crossings = columnNamed(table.rows, 'boundary')?.values;
  if (!crossings?.includes(INNER)) return table;
  return selectRows(table, () => Uint8Array.from(crossings, (crossing) => Number(crossing !== INNER)));
}

/** The packets in the rows of `countedPart`, without a copy of those. */
export function countedPackets({ rows }: Table): number {
  const crossings = columnNamed(rows, 'boundary')?.values;
  let packets = 0;
  for (let row = 0; row < rows.count; row++) if (!crossings || crossings[row] !== INNER) packets += rows.packets[row];
  return packets;
}

/** The traffic that `countedPart` leaves out, if there is any. */
export function innerTraffic(sections: readonly Section[]): Counts | undefined {
  let [packets, bytes, flows] = [0, 0, 0];
  for (const { rows } of sections.flatMap(({ tables }) => tables)) {
    const crossings = columnNamed(rows, 'boundary')?.values ?? [];
    for (let row = 0; row < crossings.length; row++) {
      if (crossings[row] !== INNER) continue;
      packets += rows.packets[row];
      bytes += rows.bytes[row];
      flows += rows.flows[row] || 0;
    }
  }
  return packets + bytes + flows > 0 ? { packets, bytes, flows } : undefined;
}

/** Whether flows were exported and then written without the columns that the boundaries need. */
export function lacksInterfaces({ generatedBy = '', sections }: Interval, routers: readonly RouterSettings[]): boolean {
  if (!/^(netflow_to_t2|coral collect)\b/.test(generatedBy) || !hasBoundaries(routers)) return false;
  return sections.some(({ tables }) => tables.some(({ rows }) => rows.count > 0 && !columnNamed(rows, 'in_if')));
}
