import { large } from '@coral/native/internal';
import { placesIn, type ValueColumn } from '../columns.ts';
import type { Field } from '../fields.ts';
import { fieldsOf } from '../find-fields.ts';
import type { Interval, Table } from '../interval.ts';
import { LabelList } from '../labels.ts';
import { lookupFor, type Lookups } from '../lookups.ts';
import { hasNames } from '../names.ts';
import { columnNamed } from '../rows.ts';
import { keyLayout } from '../table-type.ts';
import { lookUpField } from './derive-field.ts';
import { identifyApps } from './identify-apps.ts';
import { orderedColumns, replaceColumns } from './replace-columns.ts';

/** Few enough rows that their places stay in the cache. */
const STEP = 4096;
/** By whether the source is in a named network, and then the destination. */
const DIRECTIONS = ['transit', 'in', 'out', 'internal'];

/** A look-up's first label says that it found nothing, which is null. For an application it is a name like the others. */
function lookedUp(table: Table, field: Field, lookups: Lookups): ValueColumn | undefined {
  const found = lookUpField(table, field.name, lookups);
  if (!found) return undefined;
  const { count } = table.rows;
  const values = large(new Float64Array(count));
  const places = new DataView(new ArrayBuffer(4 * Math.min(count, STEP)));
  const nothing = field.name === 'app' ? -1 : 0;
  for (let from = 0; from < count; from += STEP) {
    const to = Math.min(count, from + STEP);
    found.write(from, to, places, 0, 4);
    for (let row = from, at = 0; row < to; row++, at += 4) {
      const place = places.getUint32(at);
      values[row] = place === nothing ? NaN : place;
    }
  }
  return { field, values, labels: found.labels };
}

function withNullsFilled(own: ValueColumn, found: ValueColumn): ValueColumn {
  const list = new LabelList();
  const values = placesIn(list, own);
  const placeOf = list.translator(found.labels ?? []);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row]) && !Number.isNaN(found.values[row])) values[row] = placeOf(found.values[row]);
  }
  return { field: own.field, values, labels: list.labels };
}

function directions(field: Field, source: ValueColumn, destination: ValueColumn): ValueColumn {
  const isNamed = ({ values }: ValueColumn, row: number): number => Number(!Number.isNaN(values[row]));
  const values = source.values.map((_, row) => 2 * isNamed(source, row) + isNamed(destination, row));
  return { field, values, labels: DIRECTIONS };
}

/** The fields that the table's key decides, and does not hold itself. */
function fieldsFor({ type }: Table, fields: readonly Field[]): Field[] {
  const keys = keyLayout(type).fields.flatMap(({ name, kind }) => (kind === 'label' ? [] : name));
  return fields.filter(({ follows = [] }) => follows.every((name) => keys.includes(name)));
}

/** A table's own columns, and those of these fields of `lookups`. */
export function columnsWithLookups(table: Table, fields: readonly Field[], lookups: Lookups): ValueColumn[] {
  const { rows } = table;
  const columns = new Map(rows.columns?.map((column) => [column.field.name, column]));
  let nulls: Float64Array | undefined;
  const nullColumn = (field: Field): ValueColumn => {
    return { field, values: (nulls ??= large(new Float64Array(rows.count)).fill(NaN)), labels: [] };
  };
  for (const field of fields) {
    if (field.name === 'app' && hasNames(rows)) {
      const withAses = { ...table, rows: { ...rows, columns: [...columns.values()] } };
      for (const column of identifyApps(withAses, lookups.appPorts) ?? []) columns.set(column.field.name, column);
      continue;
    }
    const own = columnNamed(rows, field.name);
    const found =
      field.name === 'direction' && lookups.networks
        ? directions(field, columns.get('src_net')!, columns.get('dst_net')!)
        : lookedUp(table, field, lookups);
    const ownWins = own && found && lookupFor(field.name, lookups)?.isDefault;
    columns.set(field.name, ownWins ? withNullsFilled(own, found) : (found ?? own ?? nullColumn(field)));
  }
  return orderedColumns(columns.values());
}

/**
 * Gives each table the columns of the group `lookups` that its key decides. A value that a row has already, such as an
 * AS that a router exported, wins over a default look-up and loses to any other. An application that a name or
 * a payload gave never loses to a port's. `only` chooses among the fields; `direction` needs both of the networks.
 */
export function addLookups(
  interval: Interval,
  lookups: Lookups,
  only: readonly Field[] = fieldsOf(['lookups']),
): Interval {
  return replaceColumns(interval, (table) => {
    const fields = fieldsFor(table, only);
    return fields.length === 0 ? undefined : () => columnsWithLookups(table, fields, lookups);
  });
}
