import { describeWith } from '@coral/testing';
import fc from 'fast-check';
import { createRowFormatter } from './format-rows.ts';
import { allocateArrays } from '../table/row-arrays.ts';
import { createRowScanner } from './scan-rows.ts';

const FIELDS = ['ipv4', 'ipv6', 'u8', 'u16', 'u32'];

function scan(text, room) {
  const [rows, progress] = [allocateArrays(room, 32), new Uint32Array(3)];
  createRowScanner(FIELDS)(Buffer.concat([Buffer.from(text), Buffer.alloc(32, '1')]), text.length, rows, progress);
  return { rows, progress: [...progress] };
}

describeWith(['addon'], 'the row scanner', () => {
  const LINE =
    '10.0.0.255\t1::2:0\t255\t65535\t4294967295\t0\t999999999999999\t12345678\t0.000000001\t4294967295.999999999\n';

  test('reads back what the formatter writes', () => {
    const formatter = createRowFormatter(FIELDS);
    const byte = fc.constantFrom(0, 0, 7, 99, 255);
    const count = fc.oneof(fc.nat(999), fc.nat(), fc.integer({ min: 0, max: 1e15 - 1 }));
    const time = fc.tuple(fc.integer({ min: 0, max: 2 ** 32 - 1 }), fc.nat(999_999_999));
    fc.assert(
      fc.property(fc.array(byte, { minLength: 27, maxLength: 27 }), count, time, (key, bytes, first) => {
        const rows = allocateArrays(1, 32);
        // An address that began with zeros might be written with a dotted tail, which the scanner leaves.
        rows.keys.set(key.with(8, 1));
        rows.bytes[0] = bytes;
        rows.times.set(first);
        const out = Buffer.alloc(formatter.maxRowBytes);
        const length = formatter.format(rows, 0, 1, out);
        expect(scan(out.subarray(0, length), 1)).toEqual({ rows, progress: [length, 1, 1] });
      }),
      { seed: 1 },
    );
  });

  test('stops when the rows are full, and before a line that is cut anywhere', () => {
    expect(scan(LINE.repeat(3), 2).progress).toEqual([2 * LINE.length, 2, 2]);
    for (let end = 0; end < LINE.indexOf('12345678'); end++) {
      expect(scan(`${LINE}${LINE.slice(0, end)}\n`, 2).progress).toEqual([LINE.length, 1, 1]);
    }
  });

  test.each([10, 1000, 2990, 3000])('a text long enough for two threads stops at its line %d', (good) => {
    const lines = Array.from({ length: 3000 }, (_, n) => (n === good ? '#\n' : LINE.replace('12345678', n)));
    const { rows, progress } = scan(lines.join(''), 3000);
    expect(progress).toEqual([lines.slice(0, good).join('').length, good, good]);
    expect([...rows.flows.subarray(0, good)]).toEqual([...Array(good).keys()]);
    expect(scan(LINE.repeat(3000), good).progress).toEqual([good * LINE.length, good, good]);
  });

  test.each([
    ['1700000040.000160000', 1],
    ['17.5', 1],
    ['4294967296.000000000', 0],
    ['1700000040.0001600000', 0],
    ['17000000x0.000160000', 0],
  ])('checks a time of %s even where times are not wanted', (time, count) => {
    const text = LINE.replace('0.000000001', time);
    const [rows, progress] = [{ ...allocateArrays(1, 32), times: undefined }, new Uint32Array(3)];
    createRowScanner(FIELDS)(Buffer.from(text.padEnd(text.length + 32)), text.length, rows, progress);
    expect([...progress]).toEqual([count * text.length, count, count]);
  });

  test('refuses text that does not end with a line feed', () => {
    expect(() => scan(LINE.trimEnd(), 1)).toThrow('line feed');
  });
});
