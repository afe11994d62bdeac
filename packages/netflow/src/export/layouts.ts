// What we put in an exported record.
import type { Rows } from '@coral/table';
import { Element } from '../formats/templates/elements.ts';
import { IPFIX, templateSetId } from '../formats/templates/messages.ts';
import { isIcmp } from '../protocols.ts';

/** NetFlow 5, NetFlow 9, or 10 for IPFIX. */
export type ExportVersion = 5 | 9 | 10;

/** Rows of one tuple table, with what all their records share. */
export interface ExportTable {
  readonly rows: Rows;
  readonly keys: DataView;
  readonly family: 4 | 6;
  readonly ifIndex: number;
  readonly vlan: number;
  /** In milliseconds: the times of rows that have none, and when the uptime was 0. */
  readonly begin: number;
  readonly end: number;
  readonly boot: number;
}

export const TEMPLATE_IDS = { 4: 256, 6: 257 };

function fieldsOf(version: ExportVersion, family: 4 | 6): [Element, number][] {
  const E = Element;
  const [isV4, isIpfix] = [family === 4, version === IPFIX];
  return [
    isV4 ? [E.sourceIPv4Address, 4] : [E.sourceIPv6Address, 16],
    isV4 ? [E.destinationIPv4Address, 4] : [E.destinationIPv6Address, 16],
    [E.packetDeltaCount, 8],
    [E.octetDeltaCount, 8],
    [E.ingressInterface, 4],
    [E.vlanId, 2],
    [E.sourceTransportPort, 2],
    [E.destinationTransportPort, 2],
    [E.protocolIdentifier, 1],
    isIpfix ? [E.flowStartMilliseconds, 8] : [E.flowStartSysUpTime, 4],
    isIpfix ? [E.flowEndMilliseconds, 8] : [E.flowEndSysUpTime, 4],
    [isV4 || !isIpfix ? E.icmpTypeCodeIPv4 : E.icmpTypeCodeIPv6, 2],
  ];
}

export function recordLength(version: ExportVersion, family: 4 | 6): number {
  return version === 5 ? 48 : fieldsOf(version, family).reduce((sum, [, length]) => sum + length, 0);
}

/** One set with the templates of both families. */
export function templateSet(version: ExportVersion): Uint8Array {
  const words = ([4, 6] as const).flatMap((family) => {
    const fields = fieldsOf(version, family);
    return [TEMPLATE_IDS[family], fields.length, ...fields.flat()];
  });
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

/** In the order of `fieldsOf`. */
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
  out.setUint32(at + 16, table.ifIndex);
  out.setUint16(at + 20, table.vlan);
  const icmp = writePorts(out, at + 22, keys, key + addresses);
  out.setUint8(at + 26, keys.getUint8(key + addresses));
  if (version === IPFIX) {
    setUint64(out, at + 27, timeOf(table, row, 0));
    setUint64(out, at + 35, timeOf(table, row, 2));
  } else writeUptimes(out, at + 27, table, row);
  out.setUint16(at + (version === IPFIX ? 43 : 35), icmp);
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
  out.setUint16(at + 12, table.ifIndex);
  out.setUint32(at + 16, share(rows.packets[row]));
  out.setUint32(at + 20, share(rows.bytes[row]));
  writeUptimes(out, at + 24, table, row);
  writePorts(out, at + 32, keys, key + 8);
  out.setUint8(at + 38, keys.getUint8(key + 8));
}
