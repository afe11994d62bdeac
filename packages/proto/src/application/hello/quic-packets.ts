// From a datagram of QUIC to the fragments of the hello in it.
import { QuicCursor } from './quic-cursor.ts';
import { googleNumberSize, visitCryptoFrames, visitGoogleFrames } from './quic-frames.ts';
import { clientInitialKeys, openPacket, type InitialKeys } from './quic-keys.ts';
import { quicVersionAt, type QuicVersion } from './quic-versions.ts';
import type { FragmentSink } from './reading.ts';

const MAX_ID_LENGTH = 20;
/** The most packets that are followed in one datagram. */
const MAX_COALESCED = 8;
/** What stands for a tag in Google's packets that are sent in the clear. */
const HASH = 12;

interface LongPacket {
  readonly version: QuicVersion;
  readonly isInitial: boolean;
  readonly destination: string;
  readonly from: number;
  readonly numberAt: number;
  readonly end: number;
}

/** Undefined for a short header, and for a Retry, which has no length and ends its datagram (RFC 9000, 17.2). */
function readLongHeader(bytes: Uint8Array, from: number, to: number): LongPacket | undefined {
  const version = quicVersionAt(bytes, from, to);
  if (version === undefined) return undefined;
  const typeAfterInitial = ((bytes[from] >> 4) - version.initialType) & 3;
  const idLength = bytes[from + 5];
  if (typeAfterInitial === 3 || idLength > MAX_ID_LENGTH) return undefined;
  const isInitial = typeAfterInitial === 0;
  const cursor = new QuicCursor(bytes, from + 6 + idLength, to);
  cursor.skip(cursor.byte()); // the source's ID
  if (isInitial) cursor.skip(cursor.varint()); // the token
  const length = cursor.varint();
  if (cursor.isPastEnd) return undefined;
  let destination = '';
  for (let n = 0; n < idLength; n++) destination += String.fromCharCode(bytes[from + 6 + n]);
  return { version, isInitial, destination, from, numberAt: cursor.at, end: cursor.at + length };
}

/**
 * Visits the fragments in a datagram's Initial packets, each with the keys that opened it. The `known` keys are tried
 * first, since they still hold once the client has taken up the server's ID. After a Retry they do not.
 */
export function visitInitialFragments(
  bytes: Uint8Array,
  from: number,
  to: number,
  missing: number,
  known: InitialKeys | undefined,
  sinkFor: (keys: InitialKeys) => FragmentSink,
): void {
  for (let count = 0; count < MAX_COALESCED; count++) {
    const packet = readLongHeader(bytes, from, to);
    if (packet === undefined || packet.end > to + missing) return;
    from = packet.end;
    if (!packet.isInitial || (known && visitPacket(packet, known, bytes, to, sinkFor(known)))) continue;
    known = clientInitialKeys(packet.version, packet.destination);
    if (!known || !visitPacket(packet, known, bytes, to, sinkFor(known))) return;
  }
}

/** Returns whether the keys were right. Of a packet that was cut, only a fragment shows that. */
function visitPacket(
  packet: LongPacket,
  keys: InitialKeys,
  bytes: Uint8Array,
  to: number,
  sink: FragmentSink,
): boolean {
  const opened = openPacket(keys, bytes, packet.from, packet.numberAt, packet.end, to);
  if (opened === undefined) return false;
  const isWhole = packet.end <= to;
  let hasFragment = false;
  const take: FragmentSink = (offset, frames, start, end) => {
    hasFragment = true;
    sink(offset, frames, start, end);
  };
  const cursor = new QuicCursor(opened.frames, 0, opened.frames.length);
  if (packet.version.hasGoogleFrames) visitGoogleFrames(cursor, opened.numberLength, false, take);
  else visitCryptoFrames(cursor, take);
  return isWhole || hasFragment;
}

/** Visits the fragments in a packet of Google's `version`, which is one of those that send the hello in the clear. */
export function visitClearFragments(
  bytes: Uint8Array,
  from: number,
  to: number,
  version: number,
  sink: FragmentSink,
): void {
  const first = bytes[from];
  const cursor = new QuicCursor(bytes, from, to);
  let numberLength = googleNumberSize(first >> 4);
  if (version > 43) {
    const isInitial = version < 46 ? first === 0xff : (first & 0x30) === 0;
    if (!isInitial) return;
    const idLength = (nibble: number): number => (nibble === 0 ? 0 : nibble + 3);
    cursor.skip(6 + idLength(bytes[from + 5] >> 4) + idLength(bytes[from + 5] & 15));
    numberLength = version < 46 ? 4 : (first & 3) + 1;
  } else {
    cursor.skip(13);
  }
  const privateFlags = version < 34 ? 1 : 0;
  cursor.skip(numberLength + HASH + privateFlags);
  visitGoogleFrames(cursor, numberLength, version < 39, sink);
}
