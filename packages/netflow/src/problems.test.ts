import { Problems } from './index.ts';

test('warnings come at a limited rate, and the totals at the end', () => {
  const [problems, lines] = [new Problems(), []];
  const log = { warn: (line) => lines.push(line) };
  for (let second = 0; second < 100; second++) {
    for (let exporter = 0; exporter < 15; exporter++) problems.count(`x${exporter}`, 'late');
    problems.warnOfNews(log, 1000 * second);
  }
  expect(lines).toHaveLength(20);
  expect(new Set(lines.map((line) => line.split(':')[0])).size).toBe(15);
  problems.warnOfTotals(log);
  expect(lines.slice(20)).toEqual(Array(15).fill(expect.stringContaining('100 records late')));
});
