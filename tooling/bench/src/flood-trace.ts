import { backboneTrace } from './backbone-trace.ts';

const FILE_HEADER = 24;
const FLOOD_PER_PACKET = 5;
/** A record's header after its time, then Ethernet, IPv4 and UDP. The addresses and ports are filled in. */
const RECORD_TAIL = Buffer.from(
  '2a0000002a000000 020000000002020000000000 0800 4500001c00004000391100000000000000000000 0000000000080000'.replaceAll(
    ' ',
    '',
  ),
  'hex',
);

/** The benchmark trace with five one-packet flows after each packet: 50 million, each between two hosts of its own. */
export function* floodTrace(): Generator<Buffer> {
  let flood = 0;
  let at = FILE_HEADER;
  for (const piece of backboneTrace()) {
    const out = Buffer.allocUnsafe((1 + FLOOD_PER_PACKET) * piece.length);
    let length = piece.copy(out, 0, 0, at);
    for (let end; at < piece.length; at = end) {
      end = at + 16 + piece.readUInt32LE(at + 8);
      length += piece.copy(out, length, at, end);
      for (let n = 0; n < FLOOD_PER_PACKET; n++, length += 8 + RECORD_TAIL.length) {
        for (const word of [0, 4]) out.writeInt32LE(piece.readInt32LE(at + word), length + word);
        out.set(RECORD_TAIL, length + 8);
        // Multiplying by an odd number gives each flow its own addresses, spread over the whole space.
        out.writeInt32BE(Math.imul(++flood, 0x9e3779b1), length + 42);
        out.writeInt32BE(Math.imul(flood, 0x85ebca6b), length + 46);
        out.writeInt32BE(Math.imul(flood, 0xc2b2ae35), length + 50);
      }
    }
    at = 0;
    yield out.subarray(0, length);
  }
}
