// A tuple table's flows as a shelf wants them: a copy in the order of their sources, with what was looked up.
import { KIND_FIELDS } from '@coral/query/internal';
import type { Field, Lookups, Table, ValueColumn } from '@coral/table';
import { columnsWithLookups, fieldsOf, pickRows, sliceRows } from '@coral/table/internal';
import type { FlowIndex, Side } from '../summaries/flow-index.ts';
import { sourceOrder } from './source-order.ts';
import type { Scratch } from './table-columns.ts';

interface LookedUp {
  readonly field: Field;
  readonly labels: readonly string[];
  /** Each flow's place among the labels. It is null below `least`, and past the labels, where the special keys are. */
  readonly places: Uint32Array;
  readonly least: number;
}

export interface SortedFlows {
  readonly table: Table;
  readonly lookedUp: readonly LookedUp[];
}

const LOOKUP_FIELDS = fieldsOf(['lookups']);

function labelsFor({ name }: Field, { asFinder, countries, appPorts }: Lookups): readonly string[] | undefined {
  if (name.endsWith('_as')) return asFinder?.origins;
  return name.endsWith('_country') ? countries?.codes : name === 'app' ? appPorts?.names : undefined;
}

/** Those of ASes, countries and applications that there are look-ups for. */
export function foundFields(lookups: Lookups): Field[] {
  return LOOKUP_FIELDS.filter((field) => labelsFor(field, lookups));
}

function pick(values: Uint32Array, order: Uint32Array, picked: Uint32Array): Uint32Array {
  for (let row = 0; row < order.length; row++) picked[row] = values[order[row]];
  return picked;
}

/** A source may write over its rows once the next interval is asked for, so this shares none of them. */
export function sortedFlows({ type, state, rows }: Table, index: FlowIndex, lookups: Lookups): SortedFlows {
  const order = sourceOrder(index.hosts('src'));
  const hosts: Partial<Record<Side, Uint32Array>> = {};
  const lookedUp = [...foundFields(lookups), ...KIND_FIELDS].flatMap((field): LookedUp[] => {
    const found = index.found(field.name);
    if (!found) return [];
    const { side, places } = found;
    const labels = labelsFor(field, lookups) ?? found.labels;
    const room = new Uint32Array(rows.count);
    if (!side) return [{ field, labels, places: pick(places, order, room), least: 0 }];
    hosts[side] ??= pick(index.hosts(side).places, order, new Uint32Array(rows.count));
    // The first label of an address's look-up says that it found nothing.
    return [{ field, labels, places: pick(places, hosts[side], room), least: 1 }];
  });
  return { table: { type, state, rows: pickRows(rows, order) }, lookedUp };
}

function putPlaces(places: Uint32Array, least: number, limit: number, values: Float64Array): void {
  for (let row = 0; row < values.length; row++)
    if (places[row] >= least && places[row] < limit) values[row] = places[row];
}

/** Some of the rows, with all of their look-ups and the kinds of their addresses. */
export function sliceOf(flows: SortedFlows, from: number, to: number, lookups: Lookups, scratch: Scratch): Table {
  const { table, lookedUp } = flows;
  const rows = sliceRows(table.rows, from, to);
  const known = lookedUp.map(({ field, labels, places, least }): ValueColumn => {
    const values = scratch.next(rows.count).fill(NaN);
    putPlaces(places.subarray(from), least, labels.length, values);
    return { field, values, labels };
  });
  const isKind = ({ field }: ValueColumn): boolean => KIND_FIELDS.includes(field);
  const withKnown = { ...rows, columns: [...(rows.columns ?? []), ...known.filter((column) => !isKind(column))] };
  const rest = foundFields(lookups).filter((field) => !known.some((column) => column.field === field));
  const columns = columnsWithLookups({ ...table, rows: withKnown }, rest, lookups);
  return { ...table, rows: { ...rows, columns: [...columns, ...known.filter(isKind)] } };
}
