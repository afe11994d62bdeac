import type { Table } from './interval.ts';
import { viewOf } from './rows.ts';
import { keyLayout } from './table-type.ts';

/** Numbers distinct texts in first-seen order. */
export class LabelList {
  readonly labels: string[] = [];
  readonly #places = new Map<string, number>();

  placeOf(label: string): number {
    let place = this.#places.get(label);
    if (place === undefined) this.#places.set(label, (place = this.labels.push(label) - 1));
    return place;
  }
}

/** The same table, with its keys pointing into `list`, which gains the labels that it uses. */
export function relabel(table: Table, list: LabelList): Table {
  const { rows, labels } = table;
  if (!labels) return table;
  const keys = new Uint8Array(rows.keys.subarray(0, rows.count * rows.keyStride));
  const view = viewOf(keys);
  const placesPlusOne = new Uint32Array(labels.length);
  for (const { kind, offset } of keyLayout(table.type).fields) {
    if (kind !== 'label') continue;
    for (let at = offset; at < keys.length; at += rows.keyStride) {
      const old = view.getUint32(at);
      view.setUint32(at, (placesPlusOne[old] ||= list.placeOf(labels[old]) + 1) - 1);
    }
  }
  return { ...table, labels: list.labels, rows: { ...rows, keys } };
}
