import { collect } from '@coral/testing';
import fc from 'fast-check';
import { countedOnce, mergeIntervals, recordsOf, tableFromRecords, TUPLE_TABLE } from '../index.ts';

const SECOND = 1_000_000_000n;
const flow = (sport, pkts, rest = {}) => {
  return { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, sport, dport: 80, pkts, bytes: 40 * pkts, ...rest };
};

function intervalOf(begin, duration, { expired = [], active = [], iface = 0, ...rest } = {}) {
  const tables = Object.entries({ expired, active }).map(([state, flows]) => {
    return { ...tableFromRecords(TUPLE_TABLE, flows), state };
  });
  const sections = [{ id: { iface, subinterface: '0' }, unknownEncaps: 1, tables }];
  const times = { begin: BigInt(begin) * SECOND, duration: BigInt(duration) * SECOND };
  return { ...times, pseudo: false, droppedPdus: 0, droppedPackets: 1, nonIpPerSecond: 0, sections, ...rest };
}

/** Intervals from each of these times to the next. */
const between = (times, rest = {}) => times.slice(1).map((end, n) => intervalOf(times[n], end - times[n], rest));
const merged = (intervals, seconds, log?) => collect(mergeIntervals(intervals, BigInt(seconds) * SECOND, log));
const spans = (intervals) => intervals.map(({ begin, duration }) => `${begin / SECOND}+${duration / SECOND}`);
const rowsOf = ({ sections }) => sections.flatMap(({ tables }) => tables.flatMap((table) => [...recordsOf(table)]));
const packetsByPort = (interval) => Object.fromEntries(rowsOf(interval).map(({ sport, pkts }) => [sport, pkts]));

test.each([
  [undefined, [1010, 1070, 1130, 1190, 1200], ['1010+120', '1130+70']],
  [undefined, [1010, 1020, 1080, 1140, 1200], ['1010+70', '1080+120']],
  ['netflow_to_t2 -Ci=60 x', [1020, 1080, 1140, 1200], ['1020+60', '1080+120']],
  ['crl_flow -Ci=60 -Cai x', [1020, 1080, 1140, 1200], ['1020+60', '1080+120']],
  ['crl_flow -C alignint -Ci=60 x', [1073, 1080, 1091], ['1073+7', '1080+11']],
  ['crl_flow -Cf=settings x', [1010, 1020, 1080, 1140], ['1010+70', '1080+60']],
  ['crl_flow -Ci=60 x | t2_convert', [1020, 1080, 1140, 1200], ['1020+120', '1140+60']],
])('intervals of %s between %j become %j', async (generatedBy, times, expected) => {
  const log = { warn: (message) => expect(message).toBeUndefined() };
  expect(spans(await merged(between(times, { generatedBy }), 120, log))).toEqual(expected);
});

test.each([
  [[0, 60, 120, 180], 90, ['0+120', '120+60']],
  [[0, 300], 60, ['0+300']],
])('intervals between %j do not fit into %i s, and get one warning', async (times, length, expected) => {
  const warnings = [];
  expect(spans(await merged(between(times), length, { warn: (line) => warnings.push(line) }))).toEqual(expected);
  expect(warnings).toEqual([expect.stringContaining('counts whole where it begins')]);
});

test('the header adds up, rates are over the whole span, and IDs stay apart', async () => {
  const busy = { expired: [flow(1, 125_000)], ipv4Mbps: 0.7, nonIpPerSecond: 5, iface: 1 };
  const [sum] = await merged([intervalOf(80, 20, busy), intervalOf(0, 60)], 0);
  expect(sum).toMatchObject({
    begin: 0n,
    duration: 100n * SECOND,
    droppedPackets: 2,
    ipv4Mbps: 0.4,
    nonIpPerSecond: 1,
  });
  expect(sum.sections.map(({ id }) => id.iface)).toEqual([0, 1]);
});

test('an active flow counts once, even if it was idle at the end, and again when its key comes back', async () => {
  const run = [
    intervalOf(0, 60, { active: [flow(1, 1), flow(2, 2), flow(3, 3)] }),
    intervalOf(60, 60, { expired: [flow(2, 2)], active: [flow(1, 10), flow(2, 100)] }),
    intervalOf(120, 60, { iface: 1, active: [flow(4, 4)] }),
  ];
  expect((await merged(run, 0)).map(packetsByPort)).toEqual([{ 1: 10, 2: 102, 3: 3, 4: 4 }]);
  expect((await merged([...run, ...run], 0)).map(packetsByPort)).toEqual([{ 1: 20, 2: 204, 3: 6, 4: 8 }]);
  const ownCounts = run.map((interval) => ({ ...interval, intervalCounts: true }));
  expect((await merged(ownCounts, 0)).map(packetsByPort)).toEqual([{ 1: 11, 2: 104, 3: 3, 4: 4 }]);
});

test('countedOnce keeps a flow that is idle at the end, until it expires', async () => {
  const run = [
    intervalOf(0, 60, { active: [flow(1, 1), flow(2, 2), flow(3, 3)] }),
    intervalOf(60, 60, { sections: [] }),
    intervalOf(120, 60, { expired: [flow(2, 2)], active: [flow(1, 10)] }),
  ];
  expect((await collect(countedOnce(run))).map(packetsByPort)).toEqual([{}, {}, { 2: 2 }, { 1: 10, 3: 3 }]);
});

test("a run that overlaps the one before does not count that one's active flows again", async () => {
  const runs = [intervalOf(0, 60, { active: [flow(1, 1)] }), intervalOf(30, 60, { active: [flow(2, 2)] })];
  expect((await merged(runs, 0)).map(packetsByPort)).toEqual([{ 1: 1, 2: 2 }]);
});

test('the flows that outlive the input join the last interval', async () => {
  const rest = intervalOf(120, 0, { active: [flow(1, 5)], pseudo: true });
  const sums = await merged([...between([0, 60, 120], { expired: [flow(1, 1)] }), rest], 120);
  expect(spans(sums)).toEqual(['0+120']);
  expect(sums[0].sections[0].tables).toMatchObject([{ state: 'expired' }]);
  expect(packetsByPort(sums[0])).toEqual({ 1: 7 });
});

test('what came before a fault is given, and no input gives nothing', async () => {
  function* failing() {
    yield intervalOf(0, 60, { active: [flow(1, 1)] });
    throw new Error('cut short');
  }
  const sums = mergeIntervals(failing(), 0n);
  expect(packetsByPort((await sums.next()).value)).toEqual({ 1: 1 });
  await expect(sums.next()).rejects.toThrow('cut short');
  expect(await merged([], 0)).toEqual([]);
  await expect(merged([], -1)).rejects.toThrow('0 s or more');
});

test('each longer interval has the sums, extremes and flags of its parts', async () => {
  const flows = fc.array(
    fc.tuple(fc.nat(5), fc.nat(99), fc.nat(255), fc.nat(255)).map(([sport, pkts, tcp_flags, ttl_max]) => {
      return flow(sport, pkts, { tcp_flags, ttl_max });
    }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(flows), fc.integer({ min: 1, max: 5 }), async (parts, factor) => {
      const intervals = parts.map((expired, n) => intervalOf(7 + 60 * n, 60, { expired }));
      const sums = await merged(intervals, 60 * factor);
      expect(sums).toHaveLength(Math.ceil(parts.length / factor));
      sums.forEach((sum, n) => {
        const expected = new Map();
        for (const row of parts.slice(n * factor, (n + 1) * factor).flat()) {
          const old = expected.get(row.sport) ?? { pkts: 0, flows: 0, tcp_flags: 0, ttl_max: 0 };
          const [tcp_flags, ttl_max] = [old.tcp_flags | row.tcp_flags, Math.max(old.ttl_max, row.ttl_max)];
          expected.set(row.sport, flow(row.sport, old.pkts + row.pkts, { flows: old.flows + 1, tcp_flags, ttl_max }));
        }
        expect(rowsOf(sum)).toEqual([...expected.values()]);
      });
    }),
  );
});
