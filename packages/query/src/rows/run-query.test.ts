import { convertInterval, mapTables, tableType } from '@coral/table';
import { Dice } from '@coral/testing';
import { answerOf, intervalOf, randomFlows, START } from '../flows.fixture.ts';
import { fieldsNamed, intervalFilter, parseFilter, parseGroupings, QueryRun } from '../index.ts';

const flows = randomFlows(9000);
const parts = [intervalOf(flows.slice(0, 100)), intervalOf(flows.slice(100))];
const sum = (rows, name) => rows.reduce((total, row) => total + row[name], 0);
const seconds = (time) => Number(time) / 1e9;

test('random sums equal those of plain objects', () => {
  const dice = new Dice(Number(process.env.CORAL_SEED ?? 1));
  for (let round = 0; round < 20; round++) {
    const names = [
      ...new Set([0, 1].map(() => dice.pick('src', 'dst', 'pro', 'vlan', 'src_as', 'next_hop', 'tcp_flags'))),
    ];
    const [counted, sort, step] = [
      dice.pick('dst', 'dport', 'dst_as'),
      dice.pick('bytes', 'pkts', 'flows'),
      dice.pick(undefined, 60),
    ];
    const [from, to] = [START + dice.below(100), START + 200 + dice.below(200)];
    const groups = new Map();
    for (const flow of flows.filter(({ first, latest }) => seconds(latest) >= from && seconds(first) < to)) {
      const key = [step && Math.floor(seconds(flow.first) / step) * step, ...names.map((name) => flow[name])].join();
      if (!groups.get(key)?.push(flow)) groups.set(key, [flow]);
    }
    const expected = [...groups].map(([key, own]) => {
      const different = new Set(own.map((flow) => flow[counted]).filter((value) => value !== null)).size;
      const latest = own.reduce((time, flow) => (flow.latest > time ? flow.latest : time), 0n);
      return [key, sum(own, 'bytes'), sum(own, 'pkts'), own.length, different, own[0].first, latest].join();
    });
    const [by, distinct] = [names.join(), counted].map(parseGroupings);
    const query = { from, to, step, sort, by, distinct, times: true };
    const rows = answerOf(query, ...parts);
    const lines = rows.map(({ time, ...rest }) => [time && seconds(time), ...Object.values(rest)].join());
    expect(lines.toSorted()).toEqual(expected.sort());
    expect(rows.every((row, n) => row.time !== rows[n + 1]?.time || !(row[sort] < rows[n + 1]?.[sort]))).toBe(true);
    const firstThree = rows.filter((row, n) => n < 3 || rows[n - 3].time !== row.time);
    expect(answerOf({ ...query, limit: 3 }, ...parts.toReversed())).toEqual(firstThree);
  }
});

test('addresses fall into networks', () => {
  const keysOf = (text) =>
    answerOf({ by: parseGroupings(text) }, ...parts)
      .map((row) => Object.values(row)[0])
      .sort();
  expect(keysOf('src/8')).toEqual(['10.0.0.0/8', '172.0.0.0/8', '192.0.0.0/8', '2001::/16']);
  expect(keysOf('SRC/0/47')).toEqual(['0.0.0.0/0', '2001:db8:2::/47', '2001:db8::/47']);
  expect(keysOf('next_hop/24')).toEqual(['10.9.9.0/24', '2001:db8::/48']);
});

test('flows are listed as they came, or the greatest first', () => {
  const run = new QueryRun({ limit: 2 });
  run.add(parts[0]);
  expect([run.isComplete, run.answer().rows]).toEqual([true, flows.filter(({ src }) => src.includes('.')).slice(0, 2)]);
  expect(answerOf({ sort: 'Bytes', limit: 5 }, ...parts)).toEqual(
    flows.toSorted((a, b) => b.bytes - a.bytes).slice(0, 5),
  );
  expect(answerOf({ sort: 'first', limit: 3 }, ...parts.toReversed())).toEqual(flows.slice(0, 3));
  const longest = Math.max(...flows.map(({ first, latest }) => Number(latest - first) / 1e6));
  expect(answerOf({ sort: 'duration', limit: 1 }, ...parts)).toMatchObject([{ duration: longest }]);
});

test('a sort by a distinct count makes that count', () => {
  const query = { by: parseGroupings('as_pair'), sort: 'distinct_tos', limit: 1 };
  expect(answerOf(query, ...parts)).toMatchObject([{ src_as: null, dst_as: null, distinct_tos: 3 }]);
  expect(fieldsNamed(query).map(({ name }) => name)).toEqual(['src_as', 'dst_as', 'tos']);
});

test.each([
  [() => parseGroupings('scr'), 'did you mean src?'],
  [() => parseGroupings('dport/8'), 'only an address has a length'],
  [() => parseGroupings('src/129'), 'expected a length'],
  [() => parseGroupings('first'), 'no time'],
  [() => new QueryRun({ by: parseGroupings('src,src/8') }), 'src is named twice'],
  [() => new QueryRun({ by: parseGroupings('bytes') }), 'bytes is summed'],
  [() => new QueryRun({ by: [], sort: 'tos' }), 'groups are sorted by'],
  [() => new QueryRun({ sort: 'app' }), 'expected a number or a time'],
  [() => new QueryRun({ from: 2, to: 1 }), 'begins before it ends'],
  [() => answerOf({}, convertInterval(parts[0], [tableType('Proto_Table')])), 'found the sums of a Proto Table'],
])('a mistake is refused: %#', (make, message) => {
  expect(make).toThrow(message);
});

test('a filtered interval has the totals of its rows, whatever their table', () => {
  const udp = flows.slice(0, 100).filter(({ pro, src }) => pro === 17 && src.includes('.'));
  const totals = { packets: sum(udp, 'pkts'), bytes: sum(udp, 'bytes'), flows: udp.length, first: udp[0].first };
  const converted = convertInterval(parts[0], [tableType('Proto_Table'), tableType('Proto_Ports_Table')]);
  for (const interval of [parts[0], converted]) {
    const { sections, ipv4Mbps } = intervalFilter(parseFilter('proto udp'))(interval);
    expect(sections[0].ipv4).toMatchObject(totals);
    expect(ipv4Mbps).toBeCloseTo((8 * totals.bytes) / 100e6, 9);
  }
  expect(() => intervalFilter(parseFilter('host 10.0.0.1'))(converted)).toThrow('the Proto Table has no src');
});

test('a flow that is listed again as active adds nothing to the filtered totals', () => {
  const active = mapTables(parts[0], (table) => ({ ...table, state: 'active' }));
  const keep = intervalFilter(parseFilter('proto udp'));
  const [first, again] = [active, { ...active, begin: active.begin + active.duration }].map(keep);
  expect(first.sections[0].ipv4.packets).toBeGreaterThan(0);
  expect(again.sections[0].ipv4).toMatchObject({ packets: 0, bytes: 0 });
});
