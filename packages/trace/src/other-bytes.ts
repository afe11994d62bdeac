// The parts of a trace file that readers pass over, where a tool may have left addresses.
import type { Input } from '@coral/io';

/** Some bytes, and what to call their place. */
type Visitor = (bytes: Buffer, place: string) => void;

/** Visits the first record in `bytes` and returns its length; if that is more than `bytes` has, only returns it. */
type RecordWalker = (bytes: Buffer, visit: Visitor) => number;

const [SECTION, INTERFACE, OBSOLETE_PACKET, SIMPLE_PACKET, NAMES, STATISTICS, PACKET] = [0x0a0d0d0a, 1, 2, 3, 4, 5, 6];
/** By block type: its name, where its options begin, and those of them that hold only counters and times. */
const BLOCKS: Record<number, [string, number, number[]]> = {
  [SECTION]: ['section header', 24, []],
  [INTERFACE]: ['interface description', 16, [8, 10, 14, 16, 17]],
  [NAMES]: ['name resolution block', 8, []],
  [STATISTICS]: ['interface statistics', 20, [2, 3, 4, 5, 6, 7, 8]],
  [PACKET]: ['packet option', 28, [2, 4, 5, 6]],
  [OBSOLETE_PACKET]: ['packet option', 28, [2]],
};

function pcapngWalker(): RecordWalker {
  let isLittle = true;
  return (bytes, visit) => {
    if (bytes.length < 12) return 12;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const type = view.getUint32(0, isLittle);
    if (type === SECTION) isLittle = bytes[8] === 0x4d;
    const length = Math.max(view.getUint32(4, isLittle), 12);
    if (length > bytes.length || type === SIMPLE_PACKET) return length;
    if (!(type in BLOCKS)) {
      visit(bytes.subarray(8, length - 4), `pcapng block of type ${type}`);
      return length;
    }
    const [name, start, numeric] = BLOCKS[type];
    let at = start;
    if (name === 'packet option' && length >= 32) at += view.getUint32(20, isLittle);
    // Name records have the layout of options.
    for (at += -at & 3; at + 8 <= length; at += -at & 3) {
      const code = view.getUint16(at, isLittle);
      const value = bytes.subarray(at + 4, Math.min(length, (at += 4 + view.getUint16(at + 2, isLittle))));
      const beginsWithIpv4 = (type === NAMES && code === 1) || (type === INTERFACE && code === 4);
      const parts = beginsWithIpv4 ? [value.subarray(0, 4), value.subarray(4)] : [value];
      if (!numeric.includes(code)) for (const part of parts) visit(part, `pcapng ${name}`);
    }
    return length;
  };
}

const [ERF_HEADER, ERF_METADATA, ERF_PADDING] = [16, 27, 48];

const erfWalker: RecordWalker = (bytes, visit) => {
  const length = bytes.length < ERF_HEADER ? ERF_HEADER : Math.max(bytes.readUInt16BE(10), ERF_HEADER);
  if (length > bytes.length) return length;
  const type = bytes[8] & 0x7f;
  if (type === ERF_METADATA || type === ERF_PADDING) visit(bytes.subarray(ERF_HEADER, length), 'ERF metadata');
  else if (ERF_HEADER + bytes.readUInt16BE(14) + 4 <= length && bytes[8] === type) {
    // A record of fixed length is filled up with whatever the card's buffer held. Ethernet has two bytes before it.
    visit(bytes.subarray(ERF_HEADER + bytes.readUInt16BE(14) + (type === 2 ? 2 : 0), length), 'ERF padding');
  }
  return length;
};

const READ_BYTES = 1 << 20;

/** For pcapng and ERF; other formats have no room beside their packets. The file's reader has found it well-formed. */
export async function visitOtherBytes(input: Input, format: 'pcapng' | 'erf', visit: Visitor): Promise<void> {
  const walk = format === 'erf' ? erfWalker : pcapngWalker();
  let pending = Buffer.alloc(0);
  for (let got = -1; got !== 0;) {
    const fresh = Buffer.allocUnsafe(READ_BYTES);
    got = await input.read(fresh);
    pending = Buffer.concat([pending, fresh.subarray(0, got)]);
    for (let length; (length = walk(pending, visit)) <= pending.length;) pending = pending.subarray(length);
  }
}
