import { writeBinint } from '@coral/base';
import { describeWith } from '@coral/testing';
import fc from 'fast-check';
import { rowPacker } from './pack-rows.ts';
import { allocateArrays } from '../table/row-arrays.ts';

function rowsOf(counts, times = [1, 2, 2 ** 32 - 1, 999_999_999]) {
  const rows = allocateArrays(counts.length, 8);
  counts.forEach(([packets, bytes, flows], row) => {
    rows.keys.set([row, 1, 2, 3, 4, 5, 6, 7], 8 * row);
    [rows.packets[row], rows.bytes[row], rows.flows[row]] = [packets, bytes, flows];
    rows.times.set(times, 4 * row);
  });
  return rows;
}

function pack(rows, room = 4096) {
  const [out, progress] = [Buffer.alloc(room), new Uint32Array(2)];
  rowPacker().packRows(8, rows, out, progress);
  return { bytes: out.subarray(0, progress[0]), count: progress[1] };
}

function unpack(bytes, room) {
  const [rows, progress] = [allocateArrays(room, 8), new Uint32Array(3)];
  rowPacker().unpackRows(8, Buffer.concat([bytes, Buffer.alloc(512)]), bytes.length, rows, progress);
  return { rows, progress: [...progress] };
}

describeWith(['addon'], 'the row packer', () => {
  test('writes counters as binints, and reads them back', () => {
    const count = fc.oneof(fc.constantFrom(0, 63, 64, 16383, 16384, 2 ** 30 - 1), fc.nat(2 ** 30 - 1));
    fc.assert(
      fc.property(fc.tuple(count, count, count), (counts) => {
        const rows = rowsOf([counts]);
        const { bytes } = pack(rows);
        const view = new DataView(new ArrayBuffer(12));
        const length = counts.reduce((at, value) => writeBinint(view, at, value), 0);
        expect(bytes.subarray(10, -16)).toEqual(Buffer.from(view.buffer, 0, length));
        expect(unpack(bytes, 1)).toEqual({ rows, progress: [bytes.length, 1, 1] });
      }),
      { seed: 1 },
    );
  });

  test.each([2 ** 30, NaN, -1, 0.5])('stops before a counter of %s', (count) => {
    expect(pack(rowsOf([1, count, 1].map((flows) => [1, 1, flows]))).count).toBe(1);
  });

  test('stops where room ends, before a cut entry, and before a bad time', () => {
    const counts = Array(3).fill([1, 1000, 100_000]);
    const { bytes } = pack(rowsOf(counts));
    const entry = bytes.length / 3;
    expect(pack(rowsOf(counts), 2 * entry).count).toBe(1);
    expect(unpack(bytes, 2).progress).toEqual([2 * entry, 2, 2]);
    for (let end = entry; end < 2 * entry; end++) {
      expect(unpack(bytes.subarray(0, end), 3).progress).toEqual([entry, 1, 1]);
    }
    expect(unpack(pack(rowsOf(counts, [1, 1e9, 1, 0])).bytes, 3).progress).toEqual([0, 0, 0]);
  });
});
