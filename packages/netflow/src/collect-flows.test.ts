import { createSocket } from 'node:dgram';
import { makeTime } from '@coral/base';
import { collect, waitFor } from '@coral/testing';
import { v5 } from './datagrams.fixture.ts';
import { apartFromEarlierRuns, collectFlows, parseEndpoint, Problems } from './index.ts';

async function startCollector(options) {
  const [stop, problems, intervals] = [new AbortController(), new Problems(), []];
  let port;
  const all = {
    listen: parseEndpoint('0'),
    signal: stop.signal,
    problems,
    onListening: (it) => (port = it.port),
    ...options,
  };
  const done = (async () => {
    for await (const interval of collectFlows(all)) intervals.push(interval);
  })();
  await waitFor(() => port);
  const socket = createSocket('udp4');
  return {
    intervals,
    reasons: () => problems.list().map(({ reason }) => reason),
    send: (bytes) => new Promise((sent) => socket.send(bytes, port, '127.0.0.1', sent)),
    stop: () => (socket.close(), stop.abort(), done),
  };
}

const bytesOf = (intervals) => intervals.map(({ sections }) => sections[0]?.ipv4.bytes ?? 0);

test('when the exporter falls silent its interval still ends, and idle ones follow', async () => {
  const collector = await startCollector({ interval: 100_000_000n, late: 0n });
  await collector.send(v5([{}]));
  await waitFor(() => collector.intervals.length >= 3);
  await collector.stop();
  expect(bytesOf(collector.intervals).slice(0, 3)).toEqual([100, 0, 0]);
});

test('a flow from the future is counted now', async () => {
  const collector = await startCollector();
  await collector.send(v5([{}], { seconds: 4e9 }));
  await collector.stop();
  expect([bytesOf(collector.intervals), collector.reasons()]).toEqual([[100], ['badTime']]);
  expect(collector.intervals[0].begin).toBeLessThanOrEqual(makeTime(Math.ceil(Date.now() / 1000)));
});

test('past the limit on open records, an interval is written in parts with distinct beginnings', async () => {
  const collector = await startCollector({ limits: { openRecords: 70 } });
  await collector.send(v5(Array(10).fill({})));
  await waitFor(() => collector.intervals.length === 1);
  await collector.send(v5([{}]));
  await collector.stop();
  expect([bytesOf(collector.intervals), collector.reasons()]).toEqual([[1000, 100], ['openLimit']]);
  expect(collector.intervals[1].begin - collector.intervals[0].begin).toBe(1000n);
});

test("two runs' parts of one interval begin apart, and later intervals stay aligned", async () => {
  const intervals = [0, 300].map((begin) => ({ begin: makeTime(begin), duration: makeTime(300) }));
  const [one, other] = await Promise.all(
    [10_000, 20_000].map((start) => collect(apartFromEarlierRuns(intervals, start))),
  );
  expect(new Set([0n, one[0].begin, other[0].begin]).size).toBe(3);
  expect([one[0].begin + one[0].duration, one[1]]).toEqual([makeTime(300), intervals[1]]);
});
