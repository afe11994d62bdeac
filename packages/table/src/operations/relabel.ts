import type { Table } from '../interval.ts';
import type { LabelList } from '../labels.ts';
import { viewOf } from '../rows.ts';
import { keyLayout } from '../table-type.ts';

/** The same table, with its keys pointing into `list`, which gains the labels that it uses. */
export function relabel(table: Table, list: LabelList): Table {
  const { rows, labels } = table;
  if (!labels) return table;
  const keys = new Uint8Array(rows.keys.subarray(0, rows.count * rows.keyStride));
  const view = viewOf(keys);
  const placeOf = list.translator(labels);
  for (const { kind, offset } of keyLayout(table.type).fields) {
    if (kind !== 'label') continue;
    for (let at = offset; at < keys.length; at += rows.keyStride) view.setUint32(at, placeOf(view.getUint32(at)));
  }
  return { ...table, labels: list.labels, rows: { ...rows, keys } };
}
