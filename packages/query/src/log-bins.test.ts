import { expectField } from './fields.ts';
import { answerOf, intervalOf, randomFlows } from './flows.fixture.ts';
import { parseFilter, parseGroupings, QueryRun } from './index.ts';
import { binEnd, binned, edgesOf } from './log-bins.ts';

test.each([1, 3, 10, 100])('with %d bins, an edge begins its bin, and what is just below is in the last', (bins) => {
  const [edges, rtt] = [edgesOf(bins), expectField('rtt')];
  const below = Float64Array.from(edges.slice(1), (edge) => edge * (1 - Number.EPSILON));
  expect([...binned(Float64Array.of(...edges, NaN, 1e30), rtt, bins)]).toEqual([...edges, NaN, 1e15]);
  expect([...binned(below, rtt, bins)]).toEqual(edges.slice(0, -1));
});

test.each(['pkts/log', 'bytes/log5', 'duration/log2'])('a bin of %s has the flows of the filter for it', (text) => {
  const [interval, by] = [intervalOf(randomFlows(300)), parseGroupings(text)];
  const [{ field, bins }] = by;
  const rows = answerOf({ by }, interval);
  expect(rows.reduce((sum, { flows }) => sum + flows, 0)).toBe(300);
  for (const { [`${field.name}_bin`]: least, ...sums } of rows) {
    const where = parseFilter(`${field.name} >= ${least} and ${field.name} < ${binEnd(least, field, bins)}`);
    expect(answerOf({ by: [], where }, interval)).toEqual([sums]);
  }
});

test.each([
  ['by', 'src/log', 'only a number has bins'],
  ['by', 'bytes/log0', 'from 1 to 100 bins'],
  ['by', 'bytes/log101', 'from 1 to 100 bins'],
  ['distinct', 'bytes/log', 'cannot be counted'],
])('--%s %s is refused', (option, text, message) => {
  expect(() => new QueryRun({ [option]: parseGroupings(text) })).toThrow(message);
});
