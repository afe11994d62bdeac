import { formatTime, makeTime } from '@coral/base';
import { formatSubinterface, hexDump, type PacketBatch } from '@coral/proto';
import { CELL_HEADER, isIdle } from '../atm/cell.ts';

/** By the three bits of the payload type (ITU-T I.361). */
const PAYLOAD_TYPES = [
  'data',
  'data, end of PDU',
  'data, congestion',
  'data, congestion, end of PDU',
  'segment OAM',
  'end-to-end OAM',
  'resource management',
  'reserved',
];

/** A line for a cell's interface, time and header, and then its payload in hex and ASCII. */
export function describeCell(cells: PacketBatch, i: number, { raw = false } = {}): string {
  const at = cells.offset[i];
  const header = cells.view.getUint32(at);
  const type = (header >> 1) & 7;
  const fields = raw
    ? `header ${header.toString(16).padStart(8, '0')}`
    : `vpi:vci ${formatSubinterface(cells.subinterface[i])}  pt ${type} (${isIdle(header) ? 'idle' : PAYLOAD_TYPES[type]})  clp ${header & 1}`;
  const time = formatTime(makeTime(cells.seconds[i], cells.nanos[i]));
  return `if ${cells.iface[i]}  time ${time}  ${fields}\n${hexDump(cells.bytes.subarray(at + CELL_HEADER, at + cells.captured[i]), 2)}`;
}
