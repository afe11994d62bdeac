import { BlockList } from 'node:net';
import { recordsOf } from '@coral/table';
import { campusFlows } from './campus-flows.ts';
import { CAMPUS_NETWORKS, CAMPUS_ROUTERS } from './campus.ts';

const flowsIn = ({ sections }) => sections.flatMap(({ tables }) => tables.flatMap((table) => [...recordsOf(table)]));
const firstOf = (options) => campusFlows(options).next().value;

test('the week has a rhythm, and its peak is the flood of one host', () => {
  const [rates, times] = [[], []];
  let peak;
  for (const interval of campusFlows({ with: [] })) {
    const rate = (interval.ipv4Mbps + interval.ipv6Mbps) / 1000;
    if (!peak || rate > peak.rate) peak = { rate, interval };
    rates.push(rate);
    times.push(new Date(Number(interval.begin / 1_000_000n)).toISOString());
  }
  const at = (time) => rates[times.indexOf(`2026-01-${time}:00.000Z`)];
  expect([times.length, times.at(-1)]).toEqual([2016, '2026-01-13T23:55:00.000Z']);
  expect(at('08T15:00')).toBeGreaterThan(4);
  expect(at('10T15:00')).toBeLessThan(0.75 * at('08T15:00'));
  expect(at('08T05:00')).toBeLessThan(1.2);
  expect(times.filter((_, n) => rates[n] > 7.5)).toEqual(
    ['00', '05', '10', '15'].map((minute) => `2026-01-13T14:${minute}:00.000Z`),
  );
  const flood = flowsIn(peak.interval).filter(({ sport, bytes, pkts }) => sport === 123 && bytes / pkts === 468);
  expect(new Set(flood.map(({ dst }) => dst))).toEqual(new Set(['192.0.2.77']));
  expect(flood.length).toBeGreaterThan(500);
});

test('each flow agrees with the networks, the routers and its own interval', () => {
  const lists = CAMPUS_NETWORKS.map(({ name, prefixes }) => {
    const list = new BlockList();
    prefixes.forEach((prefix, n) => list.addSubnet(prefix.split('/')[0], +prefix.split('/')[1], n ? 'ipv6' : 'ipv4'));
    return { name, list };
  });
  const netOf = (address) =>
    lists.find(({ list }) => list.check(address, address.includes(':') ? 'ipv6' : 'ipv4'))?.name ?? null;
  const interval = firstOf();
  for (const flow of flowsIn(interval)) {
    const { interfaces } = CAMPUS_ROUTERS.find(({ address }) => address === flow.exporter);
    const [from, to] = [flow.in_if, flow.out_if].map(
      (wanted) => interfaces.find(({ index }) => index === wanted).isBoundary,
    );
    expect(flow).toMatchObject({
      src_net: netOf(flow.src),
      dst_net: netOf(flow.dst),
      direction: from ? 'in' : to ? 'out' : 'internal',
    });
    expect([from, to]).toEqual([flow.src_net === null, flow.dst_net === null]);
    expect(
      interval.begin <= flow.first && flow.first <= flow.latest && flow.latest < interval.begin + interval.duration,
    ).toBe(true);
    expect(flow.len_min * flow.pkts <= flow.bytes && flow.bytes <= flow.len_max * flow.pkts).toBe(true);
  }
  expect(flowsIn(interval)).toContainEqual(
    expect.objectContaining({ app: 'YOUTUBE', domain: 'googlevideo.com', name_from: 'quic' }),
  );
});

test('it is the same on every run, whatever columns are asked for', () => {
  expect(flowsIn(firstOf())).toMatchObject(flowsIn(firstOf({ with: ['router'] })));
});
