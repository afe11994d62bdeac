import { makeTime } from '@coral/base';
import { tableFromRecords, tableType } from '@coral/table';
import { Dice } from '@coral/testing';
import { QueryRun } from './index.ts';

export const START = 1_700_000_000;

/** Flows whose values often repeat and often lie at a filter's edges. Their times are whole milliseconds. */
export function randomFlows(count, seed = Number(process.env.CORAL_SEED ?? 1)) {
  const dice = new Dice(seed);
  return Array.from({ length: count }, (_, n) => {
    const isIpv6 = dice.oneIn(4);
    const host = () =>
      isIpv6
        ? `2001:db8:${1 + dice.below(3)}::${1 + dice.below(4)}`
        : `${dice.pick('10.0', '10.1', '172.16', '192.0')}.2.${1 + dice.below(6)}`;
    const pro = dice.pick(6, 6, 6, 17, 17, isIpv6 ? 58 : 1, 47);
    const port = () =>
      pro === 47
        ? 0
        : pro === 1 || pro === 58
          ? dice.pick(0, 3, 8)
          : dice.pick(22, 53, 80, 443, 1024, 1025 + dice.below(60_000));
    const pkts = 1 + dice.below(dice.pick(3, 2000));
    const first = makeTime(START) + 1_000_000n * BigInt(37 * n);
    return {
      ...{
        src: host(),
        dst: host(),
        pro,
        ok: Number(pro !== 47),
        sport: port(),
        dport: port(),
        pkts,
        bytes: pkts * (40 + dice.below(1460)),
        flows: 1,
      },
      ...{ first, latest: first + 1_000_000n * BigInt(dice.pick(0, 1000, dice.below(50_000))) },
      ...{ tcp_flags: pro === 6 ? dice.pick(2, 18, 16, 27, 4, 63, 194) : null, tos: dice.pick(0, 8, 184) },
      ...{
        in_if: dice.below(4),
        out_if: dice.below(4),
        vlan: dice.pick(null, 7, 100),
        next_hop: isIpv6 ? '2001:db8::9' : dice.pick('10.9.9.1', '10.9.9.2'),
      },
      ...{ src_as: dice.pick(null, '15169', '64500', '4200000000'), dst_as: dice.pick(null, '15169', '3320') },
    };
  });
}

export function intervalOf(records) {
  const tables = [4, 6].map((family) =>
    tableFromRecords(
      tableType('Tuple_Table', family),
      records.filter(({ src }) => src.includes(':') === (family === 6)),
    ),
  );
  const totals = { packets: 1, bytes: 1, flows: 1, first: 0n, latest: 0n };
  const sections = [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, ipv4: totals, ipv6: totals, tables }];
  return {
    begin: makeTime(START),
    duration: makeTime(100),
    pseudo: false,
    droppedPackets: 0,
    droppedPdus: 0,
    ipv4Mbps: 1,
    nonIpPerSecond: 0,
    sections,
  };
}

export function answerOf(query, ...intervals) {
  const run = new QueryRun(query);
  for (const interval of intervals) run.add(interval);
  return run.answer().rows;
}
