import { makeTime } from '@coral/base';
import { parseFilter, parseGroupings, QueryRun } from '@coral/query';
import { expectField } from '@coral/query/internal';
import { addLookups, mapTables, tableFromRecords, tableType } from '@coral/table';
import { Dice } from '@coral/testing';
import { AWKWARD, intervalOf, lookups as bundled, START } from '../traffic.fixture.ts';

const SEED = Number(process.env.CORAL_SEED ?? 1);
const NETWORKS = ['', 'Library', 'Labs "B"'];

/** Those of the summaries' tests, and networks that go by an address's second byte. */
export const lookups = {
  ...bundled,
  networks: async () => ({ names: NETWORKS, find: (key, at) => key[at + 1] % NETWORKS.length }),
};

function randomFlow(dice, from, seconds) {
  const isIpv6 = dice.oneIn(4);
  const host = () =>
    isIpv6
      ? `${dice.pick('2001:db8:1:', '2001:db8:2:', 'fe80:', 'ff02::8000:0:0')}:${1 + dice.below(6)}`
      : `${dice.pick('10.0', '10.1', '172.17', '203.0', '224.0')}.2.${1 + dice.below(9)}`;
  const pro = dice.pick(6, 6, 6, 17, 17, isIpv6 ? 58 : 1);
  const port = () => (pro === 6 || pro === 17 ? dice.pick(22, 53, 443, 1025 + dice.below(60_000)) : dice.pick(0, 3, 8));
  const pkts = 1 + dice.below(dice.pick(3, 2000));
  // As with NetFlow, a flow ends in its interval and may have begun long before.
  const latest = makeTime(from + dice.below(seconds), dice.pick(0, dice.below(1e9)));
  const first = latest - BigInt(dice.pick(0, 1e9, dice.below(1e9), 1e6 * dice.below(900_000)));
  return {
    ...{ src: host(), dst: host(), pro, ok: 1, sport: port(), dport: port() },
    ...{ pkts, bytes: pkts * (40 + dice.below(1460)) * dice.pick(1, 1, 100_000), flows: 1, first, latest },
    ...{ tcp_flags: pro === 6 ? dice.pick(2, 18, 16, 27, 194) : null, tos: dice.pick(0, 184) },
    ...{ exporter: dice.pick('192.0.2.1', '192.0.2.10', '2001:db8::ffff'), rate: dice.pick(null, 1, 2.5) },
    ...{ in_if: dice.pick(1, 2, 4e9), out_if: dice.pick(1, 2, null), next_hop: dice.pick(null, '10.9.9.1', '9.9.9.9') },
    server_name: dice.pick(null, 'www.example.org', 'a_b%c.example.org', 'ÄB.example', ...AWKWARD),
    // At the edges of bins, and beside them.
    rtt: [null, 0, 1e-9, 1e-6, 0.001, 0.00126, 0.001259999, 0.0316, 0.1, 0.099999999, pkts / 777][pkts % 11],
  };
}

export function intervalOfFlows(time, seconds, flows) {
  const tables = [4, 6].flatMap((family) => {
    const own = flows.filter(({ src }) => src.includes(':') === (family === 6));
    return own.length > 0 ? tableFromRecords(tableType('Tuple_Table', family), own) : [];
  });
  return intervalOf(time, seconds, [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }]);
}

/** In the form that `add` of stores.fixture takes. */
export function randomIntervals({ seed = SEED, from = START, seconds = 300, count, flows: each = 100 }) {
  const dice = new Dice(seed);
  return Array.from({ length: count }, (_, n) => {
    const time = from + n * seconds;
    const flows = Array.from({ length: each }, () => randomFlow(dice, time, seconds));
    return { time, flows, interval: intervalOfFlows(time, seconds, flows) };
  });
}

/** The same query on rows in memory. `monitors` has each one's traffic by its name. */
export async function answerInMemory({ monitor, ...query }, monitors) {
  const loaded = Object.fromEntries(
    await Promise.all(Object.entries(lookups).map(async ([it, load]) => [it, await load()])),
  );
  const run = new QueryRun(query);
  for (const [name, traffic] of Object.entries(monitors).filter(([name]) => name === (monitor ?? name))) {
    const named = ({ rows, ...table }) => {
      const column = { field: expectField('monitor'), values: new Float64Array(rows.count), labels: [name] };
      return { ...table, rows: { ...rows, columns: [...rows.columns, column] } };
    };
    for (const { interval } of traffic) run.add(mapTables(addLookups(interval, loaded), named));
  }
  return run.answer();
}

const TESTS = [
  ...[
    'host 10.0.2.3',
    'dst host 2001:db8:1::2',
    'ip in [ 10.1.2.4 fe80::1 ]',
    'net 10/8',
    'src net 0.0.0.0/0',
    'net ::/0',
  ],
  ...[
    'net 2001:db8::/47',
    'dst net ff02::8000:0:0:0/65',
    'ip in [ 10.0.2.0/29 10.1.2.8/29 172.17.2.1 2001:db8:2::/64 ]',
  ],
  ...[
    'ip in [ 2001:db8:1::1 2001:db8:1::3 fe80::2 ff02::/16 fe80::/16 ]',
    'ipv6',
    'proto udp',
    'port 53',
    'dst port < 1024',
  ],
  ...['icmp-type 3', 'dst port 771', 'flags S', 'flags = 2', 'not flags AF', 'tos 184', 'in if 4000000000', 'out if 0'],
  ...['as 54', 'src as 20', 'as 1020', 'as in [ 7 4200000000 ]', 'src as > 50', 'dst as 0', 'country de', 'bytes > 1M'],
  ...[
    'packets in [ 1 2 ]',
    'duration > 1000',
    'duration = 1000',
    'pps > 10',
    'bps < 80k',
    'bpp in [ 100 200.5 ]',
    'rate = 2.5',
  ],
  ...['rate > 1.5', 'rate = null', 'next ip 10.9.0.0/16', 'next_hop = null', 'router ip 2001:db8::ffff', 'app = https'],
  ...['server_name = "*.example.org"', 'server_name = "a_b%*"', 'server_name = "w_w*"', 'server_name = äb.example'],
  ...[
    'server_name = "*brien*"',
    'server_name = "*DROP*--"',
    'server_name != "*"',
    'src_net = library',
    'direction in [ in out ]',
  ],
  ...['src_kind = private', 'dst_kind = null', 'monitor = up*', `first > ${START + 600}.5`, `latest <= ${START + 900}`],
];
const BINS = ['bytes/log', 'pkts/log1', 'duration/log5', 'bpp/log100', 'rtt/log', 'out_if/log3'];
const GROUPS = [
  ...[
    'src',
    'dst',
    'src/24',
    'dst/9/65',
    'pro',
    'dport',
    'dst_port',
    'family',
    'tcp_flags',
    'app',
    'src_as',
    'dst_country',
  ],
  ...[
    'as_pair',
    'exporter',
    'next_hop',
    'next_hop/8',
    'in_if',
    'out_if',
    'rate',
    'server_name',
    'src_net',
    'direction',
  ],
  ...['monitor', 'src_kind', 'bpp', 'service_port'],
  ...BINS,
];

function randomFilter(dice, depth = 0) {
  if (depth > 1 || dice.oneIn(2)) return `${dice.oneIn(4) ? 'not ' : ''}${dice.pick(...TESTS)}`;
  return `${dice.pick('', 'not ')}(${randomFilter(dice, depth + 1)} ${dice.pick('and', 'or')} ${randomFilter(dice, depth + 1)})`;
}

/** As text. There is one for each test and each kind of bin alone, and then `count` more. */
export function randomQueries(count, seconds, seed = SEED) {
  const dice = new Dice(seed);
  const maybe = (oneIn, make) => (dice.oneIn(oneIn) ? make() : undefined);
  const fields = () => [
    ...new Map(
      [0, dice.below(2)]
        .map(() => dice.pick(...GROUPS))
        .slice(dice.below(2))
        .map((it) => [it.slice(0, 2), it]),
    ).values(),
  ];
  const random = () => {
    const from = maybe(2, () => START + dice.pick(300 * dice.below(4), dice.below(seconds / 2) + 0.25));
    const range = {
      from,
      to: maybe(2, () => START + seconds / 2 + 1 + dice.below(seconds / 2)),
      intervals: dice.oneIn(3),
    };
    const common = {
      ...range,
      monitor: maybe(4, () => 'uplink'),
      where: dice.oneIn(3) ? undefined : randomFilter(dice),
    };
    if (dice.oneIn(5))
      return {
        ...common,
        sort: dice.pick('first', 'bytes', 'latest', 'duration', 'tcp_flags'),
        limit: maybe(2, () => 7),
      };
    const by = dice.oneIn(8) ? [] : fields().filter((it, _, all) => !(all.includes('as_pair') && it === 'src_as'));
    const distinct = maybe(4, () => dice.pick('src', 'dst/24', 'next_hop', 'out_if', 'server_name'));
    const sort = dice.pick(undefined, 'pkts', 'flows', distinct && `distinct_${distinct.split('/')[0]}`);
    return {
      ...common,
      by: by.join(),
      distinct,
      sort,
      step: maybe(3, () => dice.pick(60, 600, 3600)),
      limit: maybe(2, () => 3),
      times: dice.oneIn(4),
      each: by.length > 1 ? dice.below(2) : 0,
    };
  };
  const binned = BINS.map((by) => ({ by, sort: 'bytes' }));
  return [...TESTS.map((where) => ({ where, by: '' })), ...binned, ...Array.from({ length: count }, random)];
}

export function parsed({ where, by, distinct, ...rest }) {
  const groupings = (text) => (text === undefined ? undefined : text === '' ? [] : parseGroupings(text));
  const fallbackOf = ({ field }) => (field.name === 'dst_country' ? expectField('dst_kind') : undefined);
  const grouped = groupings(by)?.map((it) => ({ ...it, fallback: rest.times ? fallbackOf(it) : undefined }));
  return { ...rest, where: where && parseFilter(where), by: grouped, distinct: groupings(distinct) };
}
