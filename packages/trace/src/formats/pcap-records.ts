import type { PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY, MAX_PACKET_BYTES } from '@coral/proto/internal';

export const FILE_HEADER = 24;
export const VARIANTS = new Map([
  [0xa1b2c3d4, { tick: 1000, recordHeader: 16 }],
  [0xa1b23c4d, { tick: 1, recordHeader: 16 }],
  // Kuznetsov's modified format adds an interface index, a protocol and a packet type.
  [0xa1b2cd34, { tick: 1000, recordHeader: 24 }],
]);

export interface RecordLayout {
  readonly littleEndian: boolean;
  readonly minorVersion: number;
  readonly recordHeader: number;
  /** In nanoseconds. */
  readonly tick: number;
}

/** The record that was not read. `length` is 0 where its header is not all there, or the batch is full. */
export interface Stop {
  readonly at: number;
  readonly length: number | 'file header';
}

export function hasMagic(view: DataView, at = 0): boolean {
  return VARIANTS.has(view.getUint32(at)) || VARIANTS.has(view.getUint32(at, true));
}

/** After `cat a.pcap b.pcap`, a file header stands where a record would. Its last word here is known to be 0. */
function isFileHeader(view: DataView, at: number): boolean {
  if (!hasMagic(view, at)) return false;
  const littleEndian = VARIANTS.has(view.getUint32(at, true));
  return view.getUint16(at + 4, littleEndian) === 2 && view.getUint16(at + 6, littleEndian) <= 4;
}

/** Fills a batch from the records between two places in its bytes. See "Hot loops" in docs/architecture.md. */
export const readRecords = (() => {
  const [offset, captured, wire, seconds, nanos] = Array.from({ length: 5 }, () => new Int32Array(BATCH_CAPACITY));
  const longest = MAX_PACKET_BYTES;

  function scan(batch: PacketBatch, layout: RecordLayout, from: number, to: number): Stop {
    const { view } = batch;
    const capacity = Math.min(batch.capacity, offset.length) | 0;
    const littleEndian = layout.littleEndian === true;
    const header = layout.recordHeader | 0;
    const minorVersion = layout.minorVersion | 0;
    const tick = layout.tick | 0;
    const end = to | 0;
    const ticksPerSecond = (1e9 / tick) | 0;
    let stoppedBy: Stop['length'] = 0;
    let at = from | 0;
    let count = 0;
    for (; count < capacity && ((at + header) | 0) <= end; count++) {
      let second = view.getInt32(at, littleEndian);
      let ticks = view.getInt32((at + 4) | 0, littleEndian);
      let length = view.getInt32((at + 8) | 0, littleEndian);
      let original = view.getInt32((at + 12) | 0, littleEndian);
      if (original === 0 && isFileHeader(view, at)) {
        stoppedBy = 'file header';
        break;
      }
      // Before 2.3 the two lengths were the other way round, and 2.3 was written both ways.
      if (minorVersion < 4 && (minorVersion < 3 || length > original)) {
        const first = length;
        length = original;
        original = first;
      }
      const next = (at + header + length) | 0;
      if (length >>> 0 > longest || next > end) {
        stoppedBy = length >>> 0;
        break;
      }
      if (ticks < 0 || ticks >= ticksPerSecond) {
        second = Math.min((second >>> 0) + Math.floor((ticks >>> 0) / ticksPerSecond), 0xffffffff) | 0;
        ticks = (ticks >>> 0) % ticksPerSecond;
      }
      offset[count] = at + header;
      captured[count] = length;
      wire[count] = original;
      seconds[count] = second;
      nanos[count] = Math.imul(ticks, tick);
      at = next;
    }
    batch.count = count;
    return { at, length: stoppedBy };
  }

  return (batch: PacketBatch, layout: RecordLayout, from: number, to: number): Stop => {
    const stop = scan(batch, layout, from, to);
    const { count } = batch;
    batch.offset.set(offset.subarray(0, count));
    batch.captured.set(captured.subarray(0, count));
    batch.wire.set(new Uint32Array(wire.buffer, 0, count));
    batch.seconds.set(new Uint32Array(seconds.buffer, 0, count));
    batch.nanos.set(nanos.subarray(0, count));
    return stop;
  };
})();
