import { SYN_BIT } from './adaptive-netflow.ts';
import { AdaptiveNetFlow, FlowSampler } from '../index.ts';
import { errorsOf, samplesOf, upTo } from '../statistics.fixture.ts';

const ENTRIES = 200;
const RUNS = 400;
// Flow n has 1 packet, or 1000/n if that is more. Its packets are spread over the whole run.
const keys = upTo(1000).flatMap((round) => upTo(round === 0 ? 3000 : Math.floor(1000 / (round + 1))).reverse());
const bytes = (n) => 40 + 10 * (keys[n] % 100);
const samples = samplesOf(keys, bytes);
for (let n = 0; n < 3000; n++) samples[5 * n + 4] = SYN_BIT;

const AGGREGATES = [
  ['everything', () => true],
  ['the largest flows', (key) => key < 3],
  ['a third of the flows', (key) => key % 3 === 1],
  ['a few one-packet flows', (key) => key >= 2800],
];

function simulate(Kind, options) {
  return upTo(RUNS).map((seed) => {
    const sampler = new Kind({ entries: ENTRIES, keyBytes: 8, seed, ...options });
    sampler.addSamples(samples, 8, keys.length);
    const entries = sampler.entries().map(({ key, ...counts }) => ({ ...counts, key: key[0] + 256 * key[1] }));
    return { entries, count: entries.length, peak: sampler.peak };
  });
}

function errorsIn(runs, counter, belongs, truth) {
  const sums = runs.map((run) => run.entries.reduce((sum, it) => sum + (belongs(it.key) ? it[counter] : 0), 0));
  const { bias, deviation } = errorsOf(sums, truth);
  // Four standard errors of the mean.
  expect(Math.abs(bias)).toBeLessThanOrEqual((4 * deviation) / Math.sqrt(RUNS));
  return deviation;
}

// A deviation measured from RUNS runs is itself uncertain, and some are within a few percent of their bound.
const bound = (share) => Math.sqrt(1 / (ENTRIES * share)) * (1 + 2 / Math.sqrt(2 * RUNS));

describe.each([
  ['by default', {}, 2 * ENTRIES],
  ['with little slack', { capacity: 1.125 * ENTRIES, rate: 0.7 }, 1.125 * ENTRIES],
])('%s', (_, options, capacity) => {
  let anf, fce;
  beforeAll(() => {
    [anf, fce] = [simulate(AdaptiveNetFlow, options), simulate(FlowSampler, options)];
  });

  test('each table ends with its number of entries, and never passes its capacity', () => {
    expect(new Set([...anf, ...fce].map(({ count, peak }) => `${count} ${peak}`))).toEqual(
      new Set([`${ENTRIES} ${capacity}`]),
    );
  });

  test.each(AGGREGATES)('ANF is unbiased and within its bound for %s', (_, belongs) => {
    const packets = keys.filter(belongs).length;
    expect(errorsIn(anf, 'packets', belongs, packets)).toBeLessThan(bound(packets / keys.length));
    const allBytes = keys.reduce((sum, key, n) => sum + (belongs(key) ? bytes(n) : 0), 0);
    errorsIn(anf, 'bytes', belongs, allBytes);
    errorsIn(anf, 'flows', belongs, upTo(3000).filter(belongs).length);
  });

  test.each(AGGREGATES)('FCE is unbiased and within its bound for %s', (_, belongs) => {
    const flows = upTo(3000).filter(belongs).length;
    expect(errorsIn(fce, 'flows', belongs, flows)).toBeLessThan(bound(flows / 3000));
  });
});

test('a table that never fills is exact', () => {
  const [anf, fce] = [new AdaptiveNetFlow({ entries: 2, keyBytes: 8 }), new FlowSampler({ entries: 2, keyBytes: 8 })];
  for (const [flow, size, syn] of [
    ['a', 40, true],
    ['b', 1500],
    ['a', 52, true],
  ]) {
    anf.add(flow, size, syn);
    fce.add(flow);
  }
  const brief = (table) => table.entries().map(({ key, ...counts }) => [key[0], ...Object.values(counts)].join());
  expect(brief(anf)).toEqual(['97,2,92,1', '98,1,1500,0']);
  expect(brief(fce)).toEqual(['97,0,0,1', '98,0,0,1']);
  expect(() => anf.add('nine long', 1)).toThrow('at most 8 bytes');
});
