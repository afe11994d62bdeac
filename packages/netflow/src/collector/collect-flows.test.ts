import { createSocket } from 'node:dgram';
import { makeTime } from '@coral/base';
import { collect, waitFor } from '@coral/testing';
import { BASIC, basic, item, NOW, set, sflow, template, v5, v9, words } from '../datagrams.fixture.ts';
import { parseEndpoint } from '../endpoint.ts';
import { collectFlows, ExporterWatch, Problems } from '../index.ts';
import { apartFromEarlierRuns } from '../intervals/restarts.ts';

async function startCollector(options) {
  const [stop, problems, intervals] = [new AbortController(), new Problems(), []];
  const [ports, warnings] = [[], []];
  const all = {
    listen: parseEndpoint('0'),
    signal: stop.signal,
    problems,
    onListening: (it) => ports.push(it.port),
    log: { warn: (line) => warnings.push(line) },
    ...options,
  };
  const done = (async () => {
    for await (const interval of collectFlows(all)) intervals.push(interval);
  })();
  await waitFor(() => ports.length > 0);
  const socket = createSocket('udp4');
  return {
    intervals,
    ports,
    warnings,
    reasons: () => problems.list().map(({ reason }) => reason),
    send: (bytes, port = ports[0], from = socket) => new Promise((sent) => from.send(bytes, port, '127.0.0.1', sent)),
    stop: () => (socket.close(), stop.abort(), done),
  };
}

/** Clocks that stand still until a test moves them. */
function handClocks() {
  const clocks = {
    seconds: 0,
    error: 0,
    readings: 0,
    elapsed: () => 1000 * clocks.seconds,
    wall: () => (clocks.readings++, 1000 * (NOW + clocks.seconds + clocks.error)),
    /** Returns once the collector has read what was sent, and then the new time. */
    async set(seconds, error = 0) {
      await clocks.settle();
      Object.assign(clocks, { seconds, error });
      await clocks.settle();
    },
    settle() {
      const enough = clocks.readings + 4;
      return waitFor(() => clocks.readings >= enough);
    },
  };
  return clocks;
}

const YEAR = 31_557_600;
const present = () => ({ seconds: Math.floor(Date.now() / 1000) });
const flowAt = (seconds, bytes) => v5([{ bytes }], { seconds: NOW + seconds });
/** The intervals with flows: their beginnings in seconds from NOW, and their bytes. */
const placesOf = (intervals) =>
  intervals
    .filter(({ sections }) => sections.length > 0)
    .map(({ begin, sections }) => [Number(begin / 1_000_000_000n) - NOW, sections[0].ipv4.bytes]);
const bytesOf = (intervals) => intervals.map(({ sections }) => sections[0]?.ipv4.bytes ?? 0);

test('when the exporter falls silent its interval still ends, and idle ones follow', async () => {
  const collector = await startCollector({ interval: 100_000_000n, late: 0n });
  await collector.send(v5([{}], present()));
  await waitFor(() => collector.intervals.length >= 3);
  await collector.stop();
  expect(bytesOf(collector.intervals).slice(0, 3)).toEqual([100, 0, 0]);
});

test('a flow from the future is counted now', async () => {
  const collector = await startCollector();
  await collector.send(v5([{ first: 1e9, last: 1e9 }], present()));
  await collector.stop();
  expect([bytesOf(collector.intervals), collector.reasons()]).toEqual([[100], ['badTime']]);
  expect(collector.intervals[0].begin).toBeLessThanOrEqual(makeTime(Math.ceil(Date.now() / 1000)));
});

test.each([
  [-10, "10 years behind this host's"],
  [10, "10 years ahead of this host's"],
])('an exporter that is %i years out is counted at arrival, and moves no interval', async (years, skew) => {
  const clocks = handClocks();
  const collector = await startCollector({ clocks });
  await collector.send(flowAt(years * YEAR, 1));
  await collector.send(flowAt(-30, 20));
  await clocks.set(310);
  await collector.send(flowAt(years * YEAR + 310, 300));
  await collector.send(flowAt(290, 4000));
  await clocks.set(1000);
  expect(placesOf(collector.intervals)).toEqual([
    [-300, 20],
    [0, 4001],
    [300, 300],
  ]);
  await collector.stop();
  expect(collector.warnings.at(-1)).toBe(`127.0.0.1: 2 records counted at the time of arrival: its clock is ${skew}`);
});

test('data that waited for its template keeps its times, and shows no wrong clock', async () => {
  const clocks = handClocks();
  const collector = await startCollector({ clocks });
  await collector.send(v9([set(256, basic())]));
  await clocks.set(1200);
  await collector.send(v9([template(0, 256, BASIC)], { seconds: NOW + 1200, sequence: 1 }));
  await collector.stop();
  const [{ ipv4 }] = collector.intervals.flatMap(({ sections }) => sections);
  expect([ipv4.bytes, ipv4.latest, collector.reasons()]).toEqual([100, makeTime(NOW), ['late']]);
});

test.each([2, -2])("the host's clock, %i years out for an interval, moves nothing", async (years) => {
  const clocks = handClocks();
  const collector = await startCollector({ clocks });
  for (const [seconds, error, bytes] of [
    [0, 0, 1],
    [10, years * YEAR, 20],
    [310, years * YEAR, 300],
    [320, 0, 4000],
  ]) {
    await clocks.set(seconds, error);
    await collector.send(flowAt(seconds, bytes));
  }
  await clocks.set(1000);
  expect([placesOf(collector.intervals), collector.warnings]).toEqual([
    [
      [0, 21],
      [300, 4300],
    ],
    [],
  ]);
  await collector.stop();
});

test.each([2, -2])(
  "a host's clock that was %i years out for long is put right by the first exporter",
  async (years) => {
    const clocks = Object.assign(handClocks(), { error: years * YEAR });
    const collector = await startCollector({ clocks });
    await collector.send(flowAt(0, 1));
    await clocks.set(10);
    await collector.send(flowAt(10, 20));
    await clocks.set(700);
    expect(placesOf(collector.intervals)).toEqual([
      [years * YEAR, 1],
      [0, 20],
    ]);
    await collector.stop();
  },
);

test('datagrams that waited while the reader was busy keep their times', async () => {
  const [clocks, stop, socket] = [handClocks(), new AbortController(), createSocket('udp4')];
  let port;
  const intervals = collectFlows({
    listen: parseEndpoint('0'),
    clocks,
    signal: stop.signal,
    onListening: (it) => (port = it.port),
  });
  const send = (bytes) => new Promise((sent) => socket.send(bytes, port, '127.0.0.1', sent));
  const first = intervals.next();
  await waitFor(() => port);
  await send(flowAt(0, 1));
  await clocks.settle();
  clocks.seconds = 700;
  await first;
  await send(flowAt(700, 20));
  clocks.seconds = 5000;
  stop.abort();
  socket.close();
  expect(placesOf(await collect(intervals))).toEqual([[600, 20]]);
});

test("it listens on every address, and tells a sender's ports apart", async () => {
  const collector = await startCollector({ clocks: handClocks(), alsoListen: [parseEndpoint('0')] });
  const other = createSocket('udp4');
  for (const n of [1, 2]) {
    await collector.send(v5([{}], { sequence: n }));
    await collector.send(v5([{}], { sequence: 9000 + n }), collector.ports[1], other);
  }
  other.close();
  await collector.stop();
  expect([bytesOf(collector.intervals), collector.warnings]).toEqual([[400], []]);
});

test('past the limit on open records, an interval is written in parts that share its beginning', async () => {
  const collector = await startCollector({ limits: { openRecords: 70 }, clocks: handClocks() });
  await collector.send(v5(Array(10).fill({})));
  await waitFor(() => collector.intervals.length === 1);
  await collector.send(v5([{}]));
  await collector.stop();
  expect([bytesOf(collector.intervals), collector.reasons()]).toEqual([[1000, 100], ['openLimit']]);
  expect(collector.intervals[1].begin).toBe(collector.intervals[0].begin);
});

test("two runs' parts of one interval begin apart, and later intervals stay aligned", async () => {
  const intervals = [0, 300].map((begin) => ({ begin: makeTime(begin), duration: makeTime(300) }));
  const [one, other] = await Promise.all(
    [10_000, 20_000].map((start) => collect(apartFromEarlierRuns(intervals, start))),
  );
  expect(new Set([0n, one[0].begin, other[0].begin]).size).toBe(3);
  expect([one[0].begin + one[0].duration, one[1]]).toEqual([makeTime(300), intervals[1]]);
});

describe('a watch', () => {
  async function watched(options) {
    const [watch, clocks] = [new ExporterWatch(), handClocks()];
    expect(watch.list()).toEqual([]);
    return { watch, clocks, ...(await startCollector({ watch, clocks, ...options })) };
  }

  test("has an exporter's counts, loss, rate and skew before any interval ends", async () => {
    const { watch, clocks, send, stop, intervals } = await watched();
    await clocks.set(0.75);
    await send(v5([{}, {}], { sequence: 10 }));
    await clocks.set(2.5);
    expect(watch.list()).toMatchObject([{ lastDatagram: NOW + 0.75, clockSkew: 0 }]);
    await send(v5([{}], { sequence: 17, rate: 100, seconds: NOW - 88 }));
    await clocks.set(9);
    expect(watch.list()).toStrictEqual([
      {
        exporter: '127.0.0.1',
        iface: 0,
        asOf: NOW + 9,
        lastDatagram: NOW + 2.5,
        datagrams: 2,
        records: 3,
        lostDatagrams: 0,
        lostRecords: 5,
        droppedSamples: 0,
        samplingRate: 100,
        setsAwaitingTemplate: 0,
        setsWithoutTemplate: 0,
        clockSkew: -90,
        interfaces: [],
      },
    ]);
    expect(intervals).toEqual([]);
    await stop();
  });

  test('counts the data that waits for a template, and that which waited in vain', async () => {
    const { watch, clocks, send, stop } = await watched({ limits: { heldSeconds: 5 }, rate: 7 });
    await send(v9([set(256, basic()), set(257, basic())], { sequence: 1 }));
    await clocks.settle();
    expect(watch.list()).toMatchObject([{ setsAwaitingTemplate: 2, records: 0 }]);
    await send(v9([template(0, 256, BASIC)], { sequence: 4 }));
    await clocks.set(6);
    await waitFor(() => watch.list()[0].setsWithoutTemplate === 1);
    expect(watch.list()).toMatchObject([{ setsAwaitingTemplate: 0, records: 1, lostDatagrams: 2, samplingRate: 7 }]);
    await stop();
  });

  test('lists an allowed address that is silent, until an sFlow agent speaks through it', async () => {
    const { watch, clocks, send, stop } = await watched({
      allow: [{ address: Uint8Array.of(127, 0, 0, 1), length: 32 }],
    });
    expect(watch.list().map((it) => [it.exporter, it.lastDatagram])).toEqual([['127.0.0.1', undefined]]);
    const speed = (index, bits) => item(2, words(4, [1, index, 1]), item(1, words(4, [index, 6, 0, bits])));
    await send(sflow([speed(9, 1e9)]));
    await clocks.settle();
    expect(watch.list()).toMatchObject([{ exporter: '10.0.0.9', iface: 0, datagrams: 1 }]);
    await send(sflow([speed(3, 1e8)], { sequence: 1 }));
    await clocks.settle();
    expect(watch.list()[0].interfaces).toStrictEqual([
      { index: 3, speed: 1e8 },
      { index: 9, speed: 1e9 },
    ]);
    expect(watch.list()[0]).not.toHaveProperty('clockSkew');
    await stop();
  });
});
