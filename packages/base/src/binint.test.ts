import fc from 'fast-check';
import { BININT_MAX_BYTES, binintLength } from './binint.ts';
import { readBigBinint, readBinint, writeBinint } from './index.ts';

const view = new DataView(new ArrayBuffer(1 + BININT_MAX_BYTES));

// The same layout as QUIC's integers, so these are the examples of RFC 9000, A.1.
test.each([
  [37n, '25'],
  [15_293n, '7bbd'],
  [494_878_333n, '9d7f3e7d'],
  [151_288_809_941_952_652n, 'c2197c5eff14e88c'],
])('%s is %s', (value, hex) => {
  expect(Buffer.from(view.buffer, 0, writeBinint(view, 0, value)).toString('hex')).toBe(hex);
});

test('numbers of every width read back', () => {
  const numbers = fc.tuple(fc.bigInt(0n, 2n ** 62n - 1n), fc.bigInt(0n, 62n)).map(([value, shift]) => value >> shift);
  const readsBack = (value) => {
    expect(writeBinint(view, 1, value)).toBe(1 + binintLength(view.getUint8(1)));
    expect(readBigBinint(view, 1)).toBe(value);
    expect(readBinint(view, 1)).toBe(Number(value));
  };
  fc.assert(fc.property(numbers, readsBack), { seed: 1, numRuns: 500 });
});

test.each([-1, 0.5, NaN, 2n ** 62n])('%s is refused', (value) => {
  expect(() => writeBinint(view, 0, value)).toThrow(RangeError);
});
