import { usageError } from '@coral/base/internal';
import { FIELD_WIDTHS } from '@coral/native/internal';
import type { Field } from './fields.ts';
import { fieldNamed } from './find-fields.ts';

/** An IP version. */
export type Family = 4 | 6;

/** A prefix is an address and then its length. A label is a 32-bit place in its table's `labels`. */
const KEY_WIDTHS = { ...FIELD_WIDTHS, prefix4: 5, prefix6: 17, label: 4 } as const;

/** What a column of a key holds, which decides its width and how it is written. */
export type KeyKind = keyof typeof KEY_WIDTHS;

/** One column of a table's key. */
export interface KeyField {
  /** The column's heading. */
  readonly name: string;
  readonly kind: KeyKind;
}

/** The name of a kind of table, and the columns of its key. */
export interface TableType {
  /** As it stands in a file. */
  readonly name: string;
  /** The IP version of the traffic that it counts, whether or not its key holds addresses. */
  readonly family: Family;
  /** They lie one after another in each key, numbers in network order. */
  readonly fields: readonly KeyField[];
}

/** Every field that can be a key column. Each type has its own in this order. */
export const KEY_COLUMNS: readonly string[] = [
  ...['src', 'dst', 'src_prefix', 'dst_prefix', 'src_as', 'dst_as', 'src_country', 'dst_country', 'src_net', 'dst_net'],
  ...['pro', 'ok', 'sport', 'dport', 'app'],
];

const KEYS = {
  Tuple_Table: ['src', 'dst', 'pro', 'ok', 'sport', 'dport'],
  IP_Matrix: ['src', 'dst'],
  src_IP_Table: ['src'],
  dst_IP_Table: ['dst'],
  Proto_Ports_Table: ['pro', 'ok', 'sport', 'dport'],
  Proto_src_Port_Table: ['pro', 'ok', 'sport'],
  Proto_dst_Port_Table: ['pro', 'ok', 'dport'],
  Proto_Table: ['pro'],
  Port_Matrix: ['sport', 'dport'],
  src_Port_Table: ['sport'],
  dst_Port_Table: ['dport'],
  Prefix_Matrix: ['src_prefix', 'dst_prefix'],
  src_Prefix_Table: ['src_prefix'],
  dst_Prefix_Table: ['dst_prefix'],
  AS_Matrix: ['src_as', 'dst_as'],
  src_AS_Table: ['src_as'],
  dst_AS_Table: ['dst_as'],
  Country_Matrix: ['src_country', 'dst_country'],
  src_Country_Table: ['src_country'],
  dst_Country_Table: ['dst_country'],
  Net_Matrix: ['src_net', 'dst_net'],
  src_Net_Table: ['src_net'],
  dst_Net_Table: ['dst_net'],
  App_Table: ['app'],
} as const satisfies Record<string, readonly string[]>;

/** The name of a table type as an argument gives it. One name serves for IPv4 and IPv6. */
export type TableTypeName = keyof typeof KEYS;

export const TABLE_TYPE_NAMES = Object.keys(KEYS) as readonly TableTypeName[];

function keyKindOf({ type, bits }: Field, family: Family): KeyKind {
  if (type === 'address') return `ipv${family}`;
  if (type === 'prefix') return `prefix${family}`;
  return type === 'text' ? 'label' : (`u${bits}` as KeyKind);
}

const made = new Map<string, TableType>();

/** The table type of this name. It is the same object on every call, so types can be compared with `===`. */
export function tableType(typeName: TableTypeName, family: Family = 4): TableType {
  const name = `${family === 6 ? 'IPv6 ' : ''}${typeName.replaceAll('_', ' ')}`;
  if (!made.has(name)) {
    const fields = KEYS[typeName].map((key) => ({ name: key, kind: keyKindOf(fieldNamed(key)!, family) }));
    made.set(name, { name, family, fields });
  }
  return made.get(name)!;
}

/** The type of a table of IPv4 flows, keyed by addresses, protocol and ports. */
export const TUPLE_TABLE = tableType('Tuple_Table', 4);
/** The type of a table of IPv6 flows, keyed by addresses, protocol and ports. */
export const IPV6_TUPLE_TABLE = tableType('Tuple_Table', 6);

/** The IPv4 and IPv6 types of a name, or the one that an `IPv4` or `IPv6` before it picks. None if it is unknown. */
export function findTableTypes(text: string): TableType[] {
  const [, family, rest] = /^(?:ipv([46])_)?(.*)$/s.exec(text.toLowerCase().replaceAll(' ', '_'))!;
  const name = TABLE_TYPE_NAMES.find((candidate) => candidate.toLowerCase() === rest);
  const families: Family[] = family ? [Number(family) as Family] : [4, 6];
  return name ? families.map((each) => tableType(name, each)) : [];
}

/** Like `findTableTypes`, for what a user typed. */
export function parseTableTypes(text: string): TableType[] {
  const types = findTableTypes(text);
  if (types.length > 0) return types;
  throw usageError(`${text}: expected a table type, one of ${TABLE_TYPE_NAMES.join(', ')}`);
}

export function isAddress({ kind }: KeyField): boolean {
  return kind === 'ipv4' || kind === 'ipv6';
}

/** The same type with host names in its address columns, as `crl_flow -a` writes it. */
export function namedType(type: TableType): TableType {
  if (!type.fields.some(isAddress)) return type;
  return { ...type, fields: type.fields.map((field) => (isAddress(field) ? { ...field, kind: 'label' } : field)) };
}

export interface PlacedField extends KeyField {
  readonly offset: number;
  readonly width: number;
}

export interface KeyLayout {
  readonly fields: readonly PlacedField[];
  readonly width: number;
  /** The width rounded up to what a key index takes. */
  readonly stride: number;
}

export function keyLayout(type: TableType): KeyLayout {
  let width = 0;
  const fields = type.fields.map(({ name, kind }) => {
    const offset = width;
    width += KEY_WIDTHS[kind];
    return { name, kind, offset, width: KEY_WIDTHS[kind] };
  });
  return { fields, width, stride: Math.ceil(width / 8) * 8 };
}
