import { Proto, type PacketBatch } from '@coral/proto';
import {
  carriesUserData,
  CELL_BYTES,
  CELL_HEADER,
  CELL_PAYLOAD,
  END_OF_PDU,
  hasValidCrc,
  putTrailer,
  statedLength,
  TRAILER,
} from './cell.ts';
import type { CellClassifier } from './classifier.ts';

const LENGTH_FIELD = CELL_PAYLOAD - 6;

/**
 * Has `rewrite` change and shorten the packet in each PDU's first cell, and zeroes all else in the cells' payloads.
 * A PDU's length stays in its trailer. Its CRC, which would tell of the old bytes, is renewed or made 0.
 */
export function stripCells(
  cells: PacketBatch,
  classifier: CellClassifier,
  rewrite: (packets: PacketBatch) => void,
): void {
  const { packets, isFirst } = classifier.classify(cells);
  const { view, bytes } = cells;
  const lengths = new Uint16Array(cells.count);
  const isLoneCell = new Uint8Array(cells.count);
  for (let i = 0; i < cells.count; i++) {
    if (!isFirst[i]) packets.captured[i] = 0;
    const stored: Proto = cells.protocol[i];
    if (stored !== Proto.ATM || cells.captured[i] < CELL_BYTES) continue;
    const header = view.getInt32(cells.offset[i]);
    if (!carriesUserData(header) || (header & END_OF_PDU) === 0) continue;
    const payload = cells.offset[i] + CELL_HEADER;
    const stated = statedLength(view, payload + CELL_PAYLOAD);
    // Cards that keep only first cells may set the end bit on a cell that has no trailer.
    if (isFirst[i] && (stated === 0 || stated > CELL_PAYLOAD - TRAILER)) continue;
    if (isFirst[i] && hasValidCrc(view, payload, payload + CELL_PAYLOAD)) {
      isLoneCell[i] = 1;
      packets.captured[i] = packets.wire[i] = stated;
    }
    lengths[i] = stated;
  }

  rewrite(packets);
  for (let i = 0; i < cells.count; i++) {
    const payload = packets.offset[i];
    const kept = packets.captured[i];
    if (payload === cells.offset[i]) cells.captured[i] = kept;
    else bytes.fill(0, payload + kept, cells.offset[i] + cells.captured[i]);
    if (isLoneCell[i]) putTrailer(view, payload, lengths[i]);
    else if (lengths[i] > 0 && kept <= LENGTH_FIELD) view.setUint16(payload + LENGTH_FIELD, lengths[i]);
  }
}
