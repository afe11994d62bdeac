// The older trace formats for tests, written with none of the product's code.
import { dagStamp, pack, splitTime, type TestPacket } from './trace-files.ts';

const sized = (length: number, ...parts: Uint8Array[]): Buffer => Buffer.concat(parts, length);

export function legacyDagRecord(
  { time, bytes, wire = bytes.length }: TestPacket,
  physical: 'atm' | 'pos' | 'ether',
): Buffer {
  const lengths = { atm: Buffer.alloc(4), pos: pack(4, true, 64, wire), ether: pack(2, false, wire) };
  return sized(64, dagStamp(time), lengths[physical], bytes);
}

/** Of an IPv4 packet with no options. With interface 0 it is also an FR+ record. */
export function tshRecord({ time, bytes }: TestPacket, iface = 0): Buffer {
  const [seconds, nanos] = splitTime(time);
  return sized(44, pack(4, true, seconds, iface * 2 ** 24 + Math.floor(nanos / 1000)), bytes);
}

/** Of a TCP packet over IPv4 with no options. */
export function frRecord(packet: TestPacket): Buffer {
  const part = (start: number, length: number): Uint8Array => packet.bytes.subarray(start, start + length);
  return sized(24, tshRecord(packet).subarray(0, 8), part(12, 8), part(2, 2), part(9, 1), part(33, 1), part(20, 4));
}

export function snoopHeader(): Buffer {
  return Buffer.concat([Buffer.from('snoop\0\0\0'), pack(4, true, 2, 4)]);
}

export function snoopRecord({ time, bytes, wire = bytes.length }: TestPacket): Buffer {
  const [seconds, nanos] = splitTime(time);
  const length = 24 + ((bytes.length + 3) & ~3);
  return sized(length, pack(4, true, wire, bytes.length, length, 0, seconds, Math.floor(nanos / 1000)), bytes);
}

/** Of a crl file with one interface, as another program might write it. */
export function crlHeader({ bigEndian = true, captureSecond = 0 } = {}): Buffer {
  const header = sized(512, pack(4, bigEndian, 0x000c04a1, 512, 0x80000009));
  header.set(pack(2, bigEndian, 1), 72);
  header.set(pack(4, bigEndian, 1, 0, 0, captureSecond), 332 + 40);
  return header;
}

/** A block with just enough room for its cells. */
export function crlBlock(cells: readonly TestPacket[], { bigEndian = true, lost = 0 } = {}): Buffer {
  const header = sized(76, pack(4, bigEndian, 0, cells.length, cells.length, lost));
  return Buffer.concat([header, ...cells.flatMap(({ time, bytes }) => [dagStamp(time), bytes])]);
}
