// Writes a pcap file of N SYNs, a million a second, each from its own address and port to one server.
import { once } from 'node:events';

const hex = (/** @type {string} */ text) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const FILE_HEADER = hex('d4c3b2a1 02000400 00000000 00000000 00000400 01000000');
/** A record's header, Ethernet, IPv4 and TCP. */
const RECORD = hex(
  '00000000000000003600000036000000 020000000002020000000000 0800 45000028000040003906000000000000c6336401' +
    '000001bb00000000000000005002ffff00000000',
);
const [FIRST_SECOND, PER_SECOND, AT_ONCE] = [1_700_000_000, 1e6, 10_000];

const total = Number(process.argv[2]);
process.stdout.write(FILE_HEADER);
for (let n = 0; n < total;) {
  const piece = Buffer.alloc(Math.min(AT_ONCE, total - n) * RECORD.length, RECORD);
  const view = new DataView(piece.buffer, piece.byteOffset);
  for (let at = 0; at < piece.length; at += RECORD.length, n++) {
    view.setUint32(at, FIRST_SECOND + n / PER_SECOND, true);
    view.setUint32(at + 4, n % PER_SECOND, true);
    // Multiplying by an odd number repeats no address.
    view.setInt32(at + 42, Math.imul(n + 1, 0x9e3779b1));
    view.setUint16(at + 50, 1024 + (n % 64_000));
    view.setInt32(at + 54, Math.imul(n, 0x85ebca6b));
  }
  if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
}
