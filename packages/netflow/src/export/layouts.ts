// What we put in an exported record.
import type { Rows } from '@coral/table';
import { V5_OPTIONAL } from '../formats/fixed.ts';
import { Element } from '../formats/templates/elements.ts';
import { IPFIX, templateSetId } from '../formats/templates/messages.ts';
import { isIcmp } from '../protocols.ts';
import { setUnsigned, type ElementColumn } from './element-columns.ts';

/** NetFlow 5, NetFlow 9, or 10 for IPFIX. */
export type ExportVersion = 5 | 9 | 10;

/** Rows of one tuple table, with what all their records share. */
export interface ExportTable {
  readonly rows: Rows;
  readonly keys: DataView;
  readonly family: 4 | 6;
  /** Undefined where the rows have a column that takes its place. */
  readonly ifIndex: number | undefined;
  readonly vlan: number | undefined;
  readonly columns: readonly ElementColumn[];
  /** In milliseconds: the times of rows that have none, and when the uptime was 0. */
  readonly begin: number;
  readonly end: number;
  readonly boot: number;
}

export const TEMPLATE_IDS = { 4: 256, 6: 257 };

export type Specifier = readonly [element: number, length: number];

/** AS_TRANS of RFC 6793: what NetFlow 5 has for an AS of more than 16 bits. */
const WIDE_AS = 23456;
const scratch = new DataView(new ArrayBuffer(4));

/** The fields that all of a table's records begin with. */
export function fieldsOf(
  version: ExportVersion,
  { family, ifIndex, vlan }: Pick<ExportTable, 'family' | 'ifIndex' | 'vlan'>,
): Specifier[] {
  const E = Element;
  const [isV4, isIpfix] = [family === 4, version === IPFIX];
  return [
    isV4 ? [E.sourceIPv4Address, 4] : [E.sourceIPv6Address, 16],
    isV4 ? [E.destinationIPv4Address, 4] : [E.destinationIPv6Address, 16],
    [E.packetDeltaCount, 8],
    [E.octetDeltaCount, 8],
    ...(ifIndex === undefined ? [] : [[E.ingressInterface, 4] as const]),
    ...(vlan === undefined ? [] : [[E.vlanId, 2] as const]),
    [E.sourceTransportPort, 2],
    [E.destinationTransportPort, 2],
    [E.protocolIdentifier, 1],
    isIpfix ? [E.flowStartMilliseconds, 8] : [E.flowStartSysUpTime, 4],
    isIpfix ? [E.flowEndMilliseconds, 8] : [E.flowEndSysUpTime, 4],
    [isV4 || !isIpfix ? E.icmpTypeCodeIPv4 : E.icmpTypeCodeIPv6, 2],
  ];
}

export function lengthOf(fields: readonly Specifier[]): number {
  return fields.reduce((sum, [, length]) => sum + length, 0);
}

/** The templates of tables with no optional columns, for both families. */
export function plainTemplates(version: ExportVersion): { id: number; fields: Specifier[] }[] {
  return ([4, 6] as const).map((family) => {
    return { id: TEMPLATE_IDS[family], fields: fieldsOf(version, { family, ifIndex: 0, vlan: 0 }) };
  });
}

export function templateSet(
  version: ExportVersion,
  templates: readonly { id: number; fields: readonly Specifier[] }[],
): Uint8Array {
  const words = templates.flatMap(({ id, fields }) => [id, fields.length, ...fields.flat()]);
  return Uint8Array.from(
    [templateSetId(version), 4 + 2 * words.length, ...words].flatMap((word) => [word >> 8, word & 0xff]),
  );
}

function timeOf({ rows: { times }, begin, end }: ExportTable, row: number, column: 0 | 2): number {
  if (!times) return column === 0 ? begin : end;
  return 1000 * times[4 * row + column] + Math.floor(times[4 * row + column + 1] / 1e6);
}

function setUint64(out: DataView, at: number, value: number): void {
  out.setUint32(at, value / 2 ** 32);
  out.setUint32(at + 4, value >>> 0);
}

/** Writes the two ports, with ICMP's type and code in the second as routers have it. Returns those, or 0. */
function writePorts(out: DataView, at: number, keys: DataView, transport: number): number {
  if (!isIcmp(keys.getUint8(transport))) {
    out.setUint32(at, keys.getUint32(transport + 2));
    return 0;
  }
  const typeAndCode = (keys.getUint8(transport + 3) << 8) | keys.getUint8(transport + 5);
  out.setUint32(at, typeAndCode);
  return typeAndCode;
}

/** In the order of `fieldsOf`, and then the columns. */
export function writeTemplateRecord(
  out: DataView,
  at: number,
  version: ExportVersion,
  table: ExportTable,
  row: number,
): void {
  const { rows, keys } = table;
  const key = row * rows.keyStride;
  const addresses = table.family === 4 ? 8 : 32;
  for (let n = 0; n < addresses; n += 4) out.setInt32(at + n, keys.getInt32(key + n));
  at += addresses;
  setUint64(out, at, rows.packets[row]);
  setUint64(out, at + 8, rows.bytes[row]);
  at += 16;
  if (table.ifIndex !== undefined) {
    out.setUint32(at, table.ifIndex);
    at += 4;
  }
  if (table.vlan !== undefined) {
    out.setUint16(at, table.vlan);
    at += 2;
  }
  const icmp = writePorts(out, at, keys, key + addresses);
  out.setUint8(at + 4, keys.getUint8(key + addresses));
  if (version === IPFIX) {
    setUint64(out, at + 5, timeOf(table, row, 0));
    setUint64(out, at + 13, timeOf(table, row, 2));
  } else writeUptimes(out, at + 5, table, row);
  at += version === IPFIX ? 21 : 13;
  out.setUint16(at, icmp);
  at += 2;
  for (const column of table.columns) at += column.write(out, at, row);
}

function writeUptimes(out: DataView, at: number, table: ExportTable, row: number): void {
  out.setUint32(at, (timeOf(table, row, 0) - table.boot) >>> 0);
  out.setUint32(at + 4, (timeOf(table, row, 2) - table.boot) >>> 0);
}

/** NetFlow 5 counts in 32 bits, so a larger flow becomes several records. */
export function v5Parts({ packets, bytes }: Rows, row: number): number {
  return Math.max(1, Math.ceil(Math.max(packets[row], bytes[row]) / 0xffffffff));
}

/** Writes one of the row's parts to 48 bytes that are zero. */
export function writeV5Record(out: DataView, at: number, table: ExportTable, row: number, part: number): void {
  const { rows, keys } = table;
  const key = row * rows.keyStride;
  const parts = v5Parts(rows, row);
  const share = (total: number): number => Math.floor(total / parts) + (part < total % parts ? 1 : 0);
  out.setInt32(at, keys.getInt32(key));
  out.setInt32(at + 4, keys.getInt32(key + 4));
  out.setUint16(at + 12, table.ifIndex ?? 0);
  out.setUint32(at + 16, share(rows.packets[row]));
  out.setUint32(at + 20, share(rows.bytes[row]));
  writeUptimes(out, at + 24, table, row);
  writePorts(out, at + 32, keys, key + 8);
  out.setUint8(at + 38, keys.getUint8(key + 8));
  for (const column of table.columns) writeV5Value(out, at, column, row);
}

/** Each of NetFlow 5's fields is the low end of its element. A value that does not fit stays 0. */
function writeV5Value(out: DataView, at: number, column: ElementColumn, row: number): void {
  const length = column.length(row);
  const element: Element = column.element(length);
  const slot = V5_OPTIONAL.find((it) => it.element === (element as number));
  if (!slot || length === 0) return;
  column.write(scratch, 4 - length, row);
  const value = scratch.getUint32(0) % 256 ** length;
  const isAs = element === Element.bgpSourceAsNumber || element === Element.bgpDestinationAsNumber;
  if (value < 256 ** slot.length) setUnsigned(out, at + slot.offset, slot.length, value);
  else if (isAs) out.setUint16(at + slot.offset, WIDE_AS);
}
