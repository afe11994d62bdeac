// How each column of a new key follows from the key of a table.
import type { ValueColumn } from '../columns.ts';
import { LabelList } from '../labels.ts';
import { columnNamed, type Rows } from '../rows.ts';
import { copyField, type FieldWriter } from './aggregate.ts';
import { identifyApps } from './identify-apps.ts';
import { hasNames } from '../names.ts';
import type { Table } from '../interval.ts';
import { lookupFor, type AddressLookup, type AppLookup, type AsLookup, type Lookups } from '../lookups.ts';
import { isAddress, keyLayout, type Family, type KeyField, type PlacedField } from '../table-type.ts';

const LOOKUPS_AT_ONCE = 1024;

export interface Derivation {
  readonly write: FieldWriter;
  readonly labels?: readonly string[];
}

/** What a key says of a row for which a look-up found nothing. */
const NOT_FOUND: Readonly<Record<string, string>> = { as: '0', country: '??', net: '-' };

/** Undefined where the table's key, its columns and these look-ups do not determine the column. */
export function deriveField(table: Table, { name: column, kind }: KeyField, lookups: Lookups): Derivation | undefined {
  const mayBeName = kind === 'ipv4' || kind === 'ipv6';
  const same = keyLayout(table.type).fields.find(
    (each) => each.name === column && (each.kind === kind || (mayBeName && each.kind === 'label')),
  );
  if (same) {
    return {
      write: copyField(table.rows, same.offset, same.width),
      labels: same.kind === 'label' ? table.labels : undefined,
    };
  }
  const own = columnNamed(table.rows, column);
  if (column === 'app' && hasNames(table.rows)) {
    const named = identifyApps(table, lookups.appPorts)?.[0] ?? own;
    if (named) return fromColumn(named, undefined);
  }
  const found = lookUpField(table, column, lookups);
  const ownWins = own?.labels && (!found || lookupFor(column, lookups)?.isDefault);
  return ownWins ? fromColumn(own, found) : found;
}

/** The same from the look-ups alone. */
export function lookUpField(table: Table, column: string, lookups: Lookups): Derivation | undefined {
  const { type, rows } = table;
  const { asFinder, countries, appPorts, networks } = lookups;
  const { fields } = keyLayout(type);
  if (column === 'app') return appPorts && application(table, fields, appPorts);

  const [side, wanted] = column.split('_');
  const address = fields.find((each) => each.name === side && isAddress(each));
  const prefix = fields.find((each) => each.name === `${side}_prefix` && each.kind !== 'label');
  if (wanted === 'country' && address && countries) {
    return { write: lookUp(rows, address, type.family, countries), labels: countries.codes };
  }
  if (wanted === 'net' && address && networks) {
    return { write: lookUp(rows, address, type.family, networks), labels: networks.names };
  }
  if (!asFinder) return undefined;
  if (wanted === 'prefix' && address) return { write: routedPrefix(rows, address, type.family, asFinder) };
  if (wanted !== 'as') return undefined;
  if (address) return { write: lookUp(rows, address, type.family, asFinder), labels: asFinder.origins };
  return prefix && { write: originOfPrefix(rows, prefix, type.family, asFinder), labels: asFinder.origins };
}

/** A row's own value, or where that is null, the look-up's. The list of labels grows as rows are written. */
function fromColumn({ field, values, labels = [] }: ValueColumn, found: Derivation | undefined): Derivation {
  const nothing = NOT_FOUND[field.name.slice('src_'.length)] ?? 'UNKNOWN';
  const list = new LabelList();
  const [ownPlace, foundPlace] = [list.translator(labels), list.translator(found?.labels ?? [nothing])];
  const write: FieldWriter = (from, to, out, start, stride) => {
    found?.write(from, to, out, start, stride);
    for (let row = from, at = start; row < to; row++, at += stride) {
      out.setUint32(at, Number.isNaN(values[row]) ? foundPlace(found ? out.getUint32(at) : 0) : ownPlace(values[row]));
    }
  };
  return { write, labels: list.labels };
}

/** A table has one list of labels, so a matrix whose two sides bring different lists needs them united. */
export function withOneList(derived: readonly Derivation[]): readonly Derivation[] {
  if (new Set(derived.flatMap(({ labels }) => (labels ? [labels] : []))).size <= 1) return derived;
  const list = new LabelList();
  return derived.map(({ write, labels }) => {
    if (!labels) return { write };
    const places: number[] = [];
    const translated: FieldWriter = (from, to, out, start, stride) => {
      write(from, to, out, start, stride);
      for (let at = start; at < start + (to - from) * stride; at += stride) {
        const old = out.getUint32(at);
        out.setUint32(at, (places[old] ??= list.placeOf(labels[old])));
      }
    };
    return { write: translated, labels: list.labels };
  });
}

function lookUp(rows: Rows, { offset }: PlacedField, family: Family, finder: AddressLookup): FieldWriter {
  const { keys, keyStride } = rows;
  const found = new Uint32Array(Math.min(rows.count, LOOKUPS_AT_ONCE));
  return (from, to, out, start, stride) => {
    for (let row = from, at = start; row < to; row += found.length) {
      const places = found.subarray(0, to - row);
      const first = row * keyStride + offset;
      if (finder.findAll) finder.findAll(keys, first, keyStride, family, places);
      else for (let n = 0; n < places.length; n++) places[n] = finder.find(keys, first + n * keyStride, family);
      for (let n = 0; n < places.length; n++, at += stride) out.setUint32(at, places[n]);
    }
  };
}

/** The bits of byte `n` of an address that a prefix of this length keeps. */
function maskOf(length: number, n: number): number {
  return (0xff00 >> Math.max(0, Math.min(8, length - 8 * n))) & 0xff;
}

function routedPrefix(rows: Rows, { offset, width }: PlacedField, family: Family, finder: AsLookup): FieldWriter {
  const { keys, keyStride } = rows;
  return (from, to, out, start, stride) => {
    for (let row = from, at = start; row < to; row++, at += stride) {
      const address = row * keyStride + offset;
      const length = finder.prefixLength(keys, address, family);
      for (let n = 0; n < width; n++) out.setUint8(at + n, keys[address + n] & maskOf(length, n));
      out.setUint8(at + width, length);
    }
  };
}

/** A prefix's first address may lie in a longer one, so this asks about the first that does not. */
function originOfPrefix(rows: Rows, { offset, width }: PlacedField, family: Family, finder: AsLookup): FieldWriter {
  const { keys, keyStride } = rows;
  const address = new Uint8Array(width - 1);
  const originAt = (prefix: number): number => {
    const length = keys[prefix + address.length];
    address.set(keys.subarray(prefix, prefix + address.length));
    for (let inner; (inner = finder.prefixLength(address, 0, family)) > length;) {
      if (!stepPast(address, inner, length)) return finder.find(keys, prefix, family);
    }
    return finder.find(address, 0, family);
  };
  return (from, to, out, start, stride) => {
    for (let row = from, at = start; row < to; row++, at += stride) {
      out.setUint32(at, originAt(row * keyStride + offset));
    }
  };
}

/** Moves an address to the start of the next prefix of length `inner`. False if that leaves its `outer` prefix. */
function stepPast(address: Uint8Array, inner: number, outer: number): boolean {
  for (let bit = inner - 1; bit >= outer; bit--) {
    if (address[bit >> 3] & (0x80 >> (bit & 7))) continue;
    address[bit >> 3] |= 0x80 >> (bit & 7);
    for (let n = 0; n < address.length; n++) address[n] &= maskOf(bit + 1, n);
    return true;
  }
  return false;
}

function application({ type, rows }: Table, fields: readonly PlacedField[], rules: AppLookup): Derivation | undefined {
  const ports = fields.slice(-4);
  if (ports.map(({ name }) => name).join() !== 'pro,ok,sport,dport' || ports[0].kind === 'label') return undefined;
  const { keys, keyStride } = rows;
  const addresses = isAddress(fields[0]) ? keys : undefined;
  const { offset } = ports[0];
  const write: FieldWriter = (from, to, out, start, stride) => {
    for (let row = from, at = start; row < to; row++, at += stride) {
      const key = row * keyStride;
      const pro = key + offset;
      const sport = (keys[pro + 2] << 8) | keys[pro + 3];
      const dport = (keys[pro + 4] << 8) | keys[pro + 5];
      out.setUint32(at, rules.find(keys[pro], keys[pro + 1], sport, dport, addresses, key, type.family));
    }
  };
  return { write, labels: rules.names };
}
