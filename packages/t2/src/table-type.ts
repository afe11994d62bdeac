import type { FieldKind } from '@coral/native';

export interface KeyField {
  /** The column's heading. */
  readonly name: string;
  readonly kind: FieldKind;
}

/** A table's type is data: one implementation serves them all. */
export interface TableType {
  /** As it stands in a file. */
  readonly name: string;
  /** They lie one after another in each key. */
  readonly fields: readonly KeyField[];
}

function tupleFields(address: FieldKind): KeyField[] {
  return [
    { name: 'src', kind: address },
    { name: 'dst', kind: address },
    { name: 'pro', kind: 'u8' },
    { name: 'ok', kind: 'u8' },
    { name: 'sport', kind: 'u16' },
    { name: 'dport', kind: 'u16' },
  ];
}

export const TUPLE_TABLE: TableType = { name: 'Tuple Table', fields: tupleFields('ipv4') };
export const IPV6_TUPLE_TABLE: TableType = { name: 'IPv6 Tuple Table', fields: tupleFields('ipv6') };
