import { Hashes } from '../hashes.ts';
import { BloomCounter, DirectBitmap, MultiresolutionBitmap, TriggeredBitmap } from '../index.ts';
import { BitmapShape } from './bitmap-shape.ts';
import { errorsOf, samplesOf, upTo } from '../statistics.fixture.ts';

const FLOWS = 10_000;
const samples = samplesOf(upTo(FLOWS));
const COUNTS = [10, 20, 50, 100, 300, 1000, 2000, 3500, 6000, FLOWS];

describe.each([
  ['multiresolution', 0.25, 0],
  ['multiresolution', 0.1, 3],
  ['multiresolution', 0.02, 8],
  ['direct', 0.1, 0],
  ['direct', 0.01, 0],
])('a %s bitmap for an error of %f, with a list of %i', (kind, error, listLength) => {
  test('is unbiased and within that error, from 10 flows to the most expected', () => {
    const shape = BitmapShape[kind]({ maxFlows: FLOWS, error });
    const runs = upTo(200).map((seed) => {
      const { high, low } = new Hashes(seed).ofAll(samples, 2, 5, FLOWS);
      const tokens = high.subarray(0, FLOWS).map((hash, n) => shape.token(hash, low[n]));
      const bitmap = new TriggeredBitmap(shape, { listLength });
      return COUNTS.map((count) => (bitmap.addTokens(tokens, count), bitmap.estimate));
    });
    COUNTS.forEach((count, n) => {
      const { bias, deviation } = errorsOf(
        runs.map((run) => run[n]),
        count,
      );
      expect(deviation).toBeLessThan(error);
      // Rounding to a whole number may take up to half a flow.
      expect(Math.abs(bias)).toBeLessThan(error / 4 + 0.5 / count);
    });
  });
});

test.each([
  ['DirectBitmap', (seed) => new DirectBitmap({ bits: 1000, seed })],
  ['MultiresolutionBitmap', (seed) => new MultiresolutionBitmap({ components: 2, bits: 200, seed })],
  ['BloomCounter', (seed) => new BloomCounter({ bits: 2048, corrected: true, seed })],
])('%s ignores repeats, follows its seed, overflows and clears', (_, make) => {
  const estimateOf = (counter, flows) => (flows.forEach((flow) => counter.add(`flow ${flow}`)), counter.estimate);
  const counter = make(1);
  const estimate = estimateOf(counter, upTo(500));
  expect(Math.abs(estimate - 500)).toBeLessThan(60);
  expect(estimateOf(counter, upTo(500))).toBe(estimate);
  expect(new Set(upTo(5).map((seed) => estimateOf(make(seed), upTo(500)))).size).toBeGreaterThan(1);
  expect(estimateOf(counter, upTo(8000))).toBe(Infinity);
  counter.clear();
  expect(estimateOf(counter, upTo(500))).toBe(estimate);
});

test('a list is exact where its bitmap would not be', () => {
  const bitmap = new TriggeredBitmap(BitmapShape.direct({ bits: 8 }), { listLength: 40, seed: 1 });
  for (const flow of [...upTo(40), ...upTo(40)]) bitmap.add(Uint8Array.of(flow));
  expect(bitmap.estimate).toBe(40);
});

test('keys that differ only in trailing zeros are different flows', () => {
  const bitmap = new DirectBitmap({ bits: 100_000, seed: 1 });
  for (const length of upTo(20)) bitmap.add(new Uint8Array(length));
  expect(bitmap.estimate).toBe(20);
});

test('a Bloom filter counts too few, and its correction makes up for that', () => {
  const errors = (options) => {
    const estimates = upTo(30).map((seed) => {
      const counter = new BloomCounter(options);
      counter.weigh(new Hashes(seed).ofAll(samples, 2, 5, FLOWS), FLOWS, new Float64Array(FLOWS));
      return counter.estimate;
    });
    return errorsOf(estimates, FLOWS);
  };
  expect(errors({ bits: 20_000 }).bias).toBeLessThan(-0.05);
  expect(Math.abs(errors({ bits: 20_000, corrected: true }).bias)).toBeLessThan(0.002);
  expect(errors({ maxFlows: FLOWS, error: 0.01 }).deviation).toBeLessThan(0.01);
  expect(new BloomCounter({ bits: 20_000 }).bits).toBe(32_768);
});

test.each([
  ['DirectBmp error must be < 1.0', () => new DirectBitmap({ maxFlows: 10, error: 1 })],
  ['BloomBmp error must be < 1.0', () => new BloomCounter({ maxFlows: 10, error: 1 })],
  ['the limit is 16,777,216', () => new DirectBitmap({ maxFlows: 1e12, error: 0.1 })],
])('refuses: %s', (message, make) => expect(make).toThrow(message));
