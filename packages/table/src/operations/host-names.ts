import { formatAddress } from '@coral/base';
import { copyField } from './aggregate.ts';
import { mapTables, type Interval, type Table } from '../interval.ts';
import { LabelList } from '../labels.ts';
import { viewOf } from '../rows.ts';
import { withOwnRows } from '../table-rows.ts';
import { isAddress, keyLayout, namedType, type PlacedField } from '../table-type.ts';

/** Finds names for addresses. An address that it leaves out stays as it is. */
export type HostNameLookup = (addresses: Iterable<string>) => Promise<ReadonlyMap<string, string>>;

/** The same rows with host names in place of addresses. Addresses that share a name keep their own rows. */
export async function withHostNames(interval: Interval, lookUp: HostNameLookup): Promise<Interval> {
  function* addresses(): Generator<string> {
    for (const table of interval.sections.flatMap(({ tables }) => tables)) {
      const fields = keyLayout(table.type).fields.filter(isAddress);
      for (let row = 0; row < table.rows.count; row++) for (const field of fields) yield addressAt(table, row, field);
    }
  }
  const names = await lookUp(addresses());
  return mapTables(interval, (table) =>
    table.type.fields.some(isAddress) ? renamed(withOwnRows(table), names) : table,
  );
}

function addressAt({ rows }: Table, row: number, { offset, width }: PlacedField): string {
  const at = row * rows.keyStride + offset;
  return formatAddress(rows.keys.subarray(at, at + width));
}

function renamed(table: Table, names: ReadonlyMap<string, string>): Table {
  const { rows } = table;
  const type = namedType(table.type);
  const { fields, stride } = keyLayout(type);
  const keys = new Uint8Array(rows.count * stride);
  const view = viewOf(keys);
  const list = new LabelList();
  keyLayout(table.type).fields.forEach((old, n) => {
    if (!isAddress(old)) return copyField(rows, old.offset, old.width)(0, rows.count, view, fields[n].offset, stride);
    for (let row = 0; row < rows.count; row++) {
      const address = addressAt(table, row, old);
      view.setUint32(row * stride + fields[n].offset, list.placeOf(names.get(address) ?? address));
    }
  });
  return { ...table, type, labels: list.labels, rows: { ...rows, keys, keyStride: stride } };
}
