import { tableOf } from '@coral/t2';
import { tableType } from '@coral/table';

/** Tuesday 6 January 2026, 00:00 UTC. */
export const START = 1_767_657_600;
export const [HOUR, DAY] = [3600, 86_400];
export const AWKWARD = ["o'brien\\", '"; DROP TABLE x; --', '<b>&', '名前 `?` $1', '{x:String}'];

const ORIGINS = ['0', '64500', '{32,54}', '10_20', '4200000000', '7', '8'];
const CODES = ['??', 'DE', 'US', 'JP', 'BR'];
const NAMES = ['UNKNOWN', 'HTTPS', 'DNS', ...AWKWARD];

/** They go by an address's last byte, and by the destination port. */
export const lookups = {
  asFinder: async () => ({
    origins: ORIGINS,
    find: (key, at, family) => key[at + (family === 4 ? 3 : 15)] % ORIGINS.length,
    prefixLength: () => 24,
  }),
  countries: async () => ({
    codes: CODES,
    find: (key, at, family) => key[at + (family === 4 ? 3 : 15)] % CODES.length,
  }),
  appPorts: async () => ({ names: NAMES, find: (_protocol, _ok, _sport, dport) => dport % NAMES.length }),
};

export function seeded(seed) {
  let state = seed;
  return (limit) => Math.floor(((state = (state * 48_271) % 0x7fffffff) / 0x7fffffff) * limit);
}

/** A flow has its key in every dimension, worked out apart from the code under test. */
export function randomFlows(random, count) {
  return Array.from({ length: count }, () => {
    const family = random(4) === 0 ? 6 : 4;
    const hosts = [1 + random(1 + random(40)), 1 + random(1 + random(40))];
    const [src, dst] = hosts.map((host) => (family === 4 ? `10.0.0.${host}` : `2001:db8::${host.toString(16)}`));
    const [as, country] = [ORIGINS, CODES].map((list) => hosts.map((host) => list[host % list.length]));
    const [protocol, dport, packets] = [[6, 17, 1, 47][random(4)], random(1000), 1 + random(1000)];
    const keys = {
      ...{ protocol: String(protocol), application: NAMES[dport % NAMES.length], src_address: src, dst_address: dst },
      ...{ src_as: as[0], dst_as: as[1], src_country: country[0], dst_country: country[1] },
      ...{ as_pair: as.join('>'), country_pair: country.join('>') },
    };
    const counts = { packets, bytes: packets * (40 + random(1460)) * 1001, flows: 1 };
    return { family, keys, counts, cells: [src, dst, protocol, 1, 1024, dport, packets, counts.bytes, 1] };
  });
}

export function sectionOf(flows, iface = 0) {
  const tables = [4, 6].map((family) => {
    const rows = flows.filter((flow) => flow.family === family).map(({ cells }) => cells);
    return tableOf(tableType('Tuple_Table', family), rows);
  });
  return { id: { iface, subinterface: '0' }, unknownEncaps: 0, tables };
}

export function intervalOf(time, seconds, sections, more = {}) {
  const [begin, duration] = [time, seconds].map((value) => BigInt(Math.round(value * 1e6)) * 1000n);
  return { begin, duration, pseudo: false, droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0, sections, ...more };
}

/** `count` intervals, each with the flows that are in it. */
export function randomTraffic({ seed = 1, from = START, seconds = 300, count, flows = 40 }) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, n) => {
    const own = randomFlows(random, flows);
    const time = from + n * seconds;
    return { time, flows: own, interval: intervalOf(time, seconds, [sectionOf(own)]) };
  });
}

export function sumOf(flows) {
  const sum = (counter) => flows.reduce((total, { counts }) => total + counts[counter], 0);
  return { bytes: sum('bytes'), packets: sum('packets'), flows: sum('flows') };
}

export function flowsWithin(traffic, from, to) {
  return traffic.filter(({ time }) => from <= time && time < to).flatMap(({ flows }) => flows);
}

export function sumsByKey(flows, dimension) {
  const keys = new Set(flows.map(({ keys }) => keys[dimension]));
  return new Map([...keys].map((key) => [key, sumOf(flows.filter(({ keys }) => keys[dimension] === key))]));
}
