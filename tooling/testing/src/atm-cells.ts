// ATM cells for tests, made with none of the product's code.
import { erfRecord } from './trace-files.ts';

/** Bit by bit, as ITU-T I.363.5 defines it. */
function aal5Crc(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    for (let bit = 7; bit >= 0; bit--) crc = (crc << 1) ^ ((crc >>> 31) ^ ((byte >> bit) & 1) ? 0x04c11db7 : 0);
  }
  return ~crc >>> 0;
}

/** Four bytes of header and 48 of payload. Bit 0 of the type ends a PDU, and bit 2 marks OAM. */
export function atmCell(vpi: number, vci: number, type: number, payload: Uint8Array = new Uint8Array(0)): Buffer {
  const cell = Buffer.alloc(52);
  cell.writeUInt32BE(vpi * 2 ** 20 + vci * 16 + type * 2);
  cell.set(payload, 4);
  return cell;
}

/** A packet with its padding and trailer, cut into cells. */
export function aal5Cells(packet: Uint8Array, vpi = 1, vci = 100): Buffer[] {
  const count = Math.ceil((packet.length + 8) / 48);
  const pdu = Buffer.alloc(48 * count);
  pdu.set(packet);
  pdu.writeUInt16BE(packet.length, pdu.length - 6);
  pdu.writeUInt32BE(aal5Crc(pdu.subarray(0, -4)), pdu.length - 4);
  return Array.from({ length: count }, (_, n) =>
    atmCell(vpi, vci, Number(n === count - 1), pdu.subarray(48 * n, 48 * n + 48)),
  );
}

/** An ERF file of cells, from second 1,000,000,000 on. */
export function erfCells(cells: readonly Uint8Array[], { port = 0, secondsApart = 0.001 } = {}): Buffer {
  return Buffer.concat(cells.map((bytes, n) => erfRecord({ time: 1e9 + n * secondsApart, bytes }, { type: 3, port })));
}
