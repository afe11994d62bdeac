// The frames of a client's first packets. Each reader stops at a frame that does not belong there.
import type { QuicCursor } from './quic-cursor.ts';
import type { FragmentSink } from './reading.ts';

enum Frame {
  PADDING = 0,
  PING = 1,
  ACK = 2,
  ACK_WITH_ECN = 3,
  CRYPTO = 6,
}

enum GoogleFrame {
  STOP_WAITING = 6,
  PING = 7,
  CRYPTO = 8,
  /** These two are bits, and the rest of their byte gives the sizes of their fields. */
  ACK = 0x40,
  STREAM = 0x80,
}

const CRYPTO_STREAM = 1;
/** Far above any hello. What lies beyond it was decrypted with the wrong keys. */
const MAX_OFFSET = 1 << 20;

function takeData(cursor: QuicCursor, offset: number, length: number, sink: FragmentSink): void {
  const from = cursor.at;
  cursor.skip(length);
  const to = Math.min(cursor.at, cursor.to);
  if (from < to && offset + length <= MAX_OFFSET) sink(offset, cursor.bytes, from, to);
}

/** RFC 9000, 19. */
export function visitCryptoFrames(cursor: QuicCursor, sink: FragmentSink): void {
  while (cursor.at < cursor.to) {
    const type = cursor.byte();
    if (type === Frame.PADDING) cursor.skipZeros();
    else if (type === Frame.CRYPTO) takeData(cursor, cursor.varint(), cursor.varint(), sink);
    else if (type === Frame.ACK || type === Frame.ACK_WITH_ECN) skipAck(cursor, type === Frame.ACK_WITH_ECN);
    else if (type !== Frame.PING) return;
  }
}

function skipAck(cursor: QuicCursor, hasEcnCounts: boolean): void {
  cursor.varint(); // the largest number
  cursor.varint(); // the delay
  const ranges = cursor.varint();
  for (let left = 1 + 2 * ranges + (hasEcnCounts ? 3 : 0); left > 0 && !cursor.isPastEnd; left--) cursor.varint();
}

/** Google's frames. `numberLength` is that of the packet's number, and versions before Q039 are little-endian. */
export function visitGoogleFrames(
  cursor: QuicCursor,
  numberLength: number,
  isLittleEndian: boolean,
  sink: FragmentSink,
): void {
  while (cursor.at < cursor.to) {
    const type = cursor.byte();
    if (type & GoogleFrame.STREAM) takeStream(cursor, type, isLittleEndian, sink);
    else if (type & GoogleFrame.ACK) skipGoogleAck(cursor, type);
    else if (type === GoogleFrame.CRYPTO) takeData(cursor, cursor.varint(), cursor.varint(), sink);
    else if (type === GoogleFrame.STOP_WAITING) cursor.skip(numberLength);
    else if (type === Frame.PADDING) cursor.skipZeros();
    else if (type !== GoogleFrame.PING) return;
  }
}

/** The bits of its type are `1 fin hasLength offsetSize(3) idSize(2)`. */
function takeStream(cursor: QuicCursor, type: number, isLittleEndian: boolean, sink: FragmentSink): void {
  const stream = cursor.number((type & 3) + 1, isLittleEndian);
  const offsetSize = (type >> 2) & 7;
  const offset = cursor.number(offsetSize === 0 ? 0 : offsetSize + 1, isLittleEndian);
  const length = type & 0x20 ? cursor.number(2, isLittleEndian) : Math.max(cursor.to - cursor.at, 0);
  if (stream === CRYPTO_STREAM) takeData(cursor, offset, length, sink);
  else cursor.skip(length);
}

/** The size of a packet number, from two bits. */
export const googleNumberSize = (bits: number): number => 2 * (bits & 3) || 1;

/** As from Q034. The bits of its type are `0 1 hasBlocks 0 largestSize(2) blockSize(2)`. */
function skipGoogleAck(cursor: QuicCursor, type: number): void {
  const blockSize = googleNumberSize(type);
  cursor.skip(googleNumberSize(type >> 2) + 2);
  const blocks = type & 0x20 ? cursor.byte() : 0;
  cursor.skip(blockSize + blocks * (1 + blockSize));
  const timestamps = cursor.byte();
  if (timestamps > 0) cursor.skip(2 + 3 * timestamps);
}
