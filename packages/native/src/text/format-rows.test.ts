import { formatAddress, formatTime, makeTime } from '@coral/base';
import fc from 'fast-check';
import { createRowFormatter } from './format-rows.ts';
import { allocateArrays } from '../table/row-arrays.ts';
import { describeBoth } from '../implementations.fixture.ts';

const nearPowerOfTen = fc.tuple(fc.nat(15), fc.nat(2)).map(([power, step]) => 10 ** power - 1 + step);
const counter = fc.oneof(nearPowerOfTen, fc.maxSafeNat(), fc.nat());
const key = fc.array(fc.oneof(fc.constantFrom(0, 0, 0, 255), fc.nat(255), fc.constant(0)), {
  minLength: 27,
  maxLength: 27,
});
const time = fc.tuple(fc.integer({ min: 0, max: 0xffffffff }), fc.nat(999_999_999));
const mapped = [...Array(10).fill(0), 255, 255, ...Array(15).fill(7)];

describeBoth('row formatting', (implementation) => {
  test('equals plain string formatting', () => {
    const formatter = createRowFormatter(['ipv6', 'ipv4', 'u8', 'u16', 'u32'], implementation);
    const out = Buffer.alloc(formatter.maxRowBytes);
    fc.assert(
      fc.property(
        key,
        fc.tuple(counter, counter, counter),
        fc.option(fc.tuple(time, time)),
        (values, counters, times) => {
          const keys = Buffer.from(values);
          const [packets, bytes, flows] = counters.map((value) => Float64Array.of(value));
          const rows = {
            count: 1,
            keyStride: 27,
            keys,
            packets,
            bytes,
            flows,
            times: times ? Uint32Array.from(times.flat()) : undefined,
          };
          const cells = [
            formatAddress(keys.subarray(0, 16)),
            formatAddress(keys.subarray(16, 20)),
            keys[20],
            keys.readUInt16BE(21),
          ];
          cells.push(
            keys.readUInt32BE(23),
            ...counters,
            ...(times ?? []).map(([s, ns]) => formatTime(makeTime(s, ns))),
          );
          expect(out.toString('latin1', 0, formatter.format(rows, 0, 1, out))).toBe(`${cells.join('\t')}\n`);
        },
      ),
      {
        numRuns: 2000,
        examples: [
          [mapped, [0, 0, 0], null],
          [Array(27).fill(0), [1, 2, 3], null],
        ],
      },
    );
  });
});

test('many rows at once, which the addon shares between threads, come out as they do from the twin', () => {
  const rows = allocateArrays(10_001, 8);
  rows.keys.forEach((_, n) => (rows.keys[n] = (n * n) % 251));
  rows.bytes.forEach((_, n) => (rows.bytes[n] = n ** 3));
  const textOf = (implementation) => {
    const formatter = createRowFormatter(['ipv4', 'u16'], implementation);
    const out = Buffer.alloc(rows.count * formatter.maxRowBytes);
    return out.toString('latin1', 0, formatter.format(rows, 1, rows.count, out));
  };
  expect(textOf('auto')).toBe(textOf('twin'));
});
