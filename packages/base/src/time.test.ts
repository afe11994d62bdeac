import fc from 'fast-check';
import { formatTime, parseSeconds } from './time.ts';

test('every time survives as text', () => {
  fc.assert(fc.property(fc.bigInt(0n, 2n ** 62n), (time) => parseSeconds(formatTime(time)) === time));
});

test('fewer decimals cut, and never round into the next second', () => {
  expect(formatTime(1_999_999_999n, 6)).toBe('1.999999');
  expect(formatTime(-1_500_000_000n, 0)).toBe('-1');
});

test.each(['', '.', '-1', '1e3', '1.0000000001', '5x'])('"%s" is not seconds', (text) => {
  expect(parseSeconds(text)).toBeUndefined();
});
