import { collect } from '@coral/testing';
import fc from 'fast-check';
import { ARP, batchesOf, batchOf, counted, frame, V6 } from './packets.fixture.ts';
import { runningSummaries, SummaryCounter } from './summary.ts';

const small = fc.integer({ min: 1, max: 3 });
const port = fc.constantFrom(0, 1, 256, 65_535);
const packet = fc
  .record({
    family: fc.constantFrom('ipv4', 'ipv6'),
    hosts: fc.tuple(small, small),
    protocol: fc.constantFrom(6, 17),
    sport: port,
    dport: port,
    vlan: small,
    length: fc.integer({ min: 60, max: 200 }),
  })
  .map(({ hosts, ...fields }) => {
    const [src, dst] = hosts.map((host) => (fields.family === 'ipv4' ? `10.0.0.${host}` : `2001:db8::${host}`));
    return { ...fields, src, dst };
  });

function expectedOf(packets, { flows, hostPairs }) {
  const distinct = (names, protocol?) => {
    const own = packets.filter((each) => !protocol || each.protocol === protocol);
    return new Set(own.map((each) => names.map((name) => each[name]).join())).size;
  };
  return {
    packets: packets.length,
    bytes: packets.reduce((sum, { length }) => sum + length, 0),
    flows: flows ? distinct(['src', 'dst', 'protocol', 'sport', 'dport']) : undefined,
    hostPairs: hostPairs ? distinct(['src', 'dst']) : undefined,
    addresses: new Set(packets.flatMap(({ src, dst }) => [src, dst])).size,
    sources: distinct(['src']),
    destinations: distinct(['dst']),
    tcpSourcePorts: distinct(['sport'], 6),
    tcpDestinationPorts: distinct(['dport'], 6),
    udpSourcePorts: distinct(['sport'], 17),
    udpDestinationPorts: distinct(['dport'], 17),
    icmpTypeCodes: 0,
  };
}

test.each([
  { flows: true, hostPairs: false },
  { flows: true, hostPairs: true },
  { flows: false, hostPairs: true },
])('with %j, every interval counts what plain sets count', (options) => {
  const counter = new SummaryCounter(options);
  const property = fc.property(
    fc.array(fc.array(packet, { maxLength: 30, size: 'max' }), { maxLength: 3 }),
    (lists) => {
      const [summary] = counted(counter, ...lists.map((packets) => packets.map(frame)));
      for (const family of ['ipv4', 'ipv6']) {
        const own = lists.flat().filter((each) => each.family === family);
        expect(summary[family]).toEqual(expectedOf(own, options));
      }
    },
  );
  fc.assert(property, { numRuns: 25 });
  counter.close();
});

test('ICMP is told apart by type and by code, and a later fragment has no ports', () => {
  const icmp = (type, code, more?) => frame({ protocol: 1, sport: 256 * type + code, ...more });
  const ipv4 = [icmp(3, 1), icmp(1, 3), icmp(3, 0), icmp(3, 1, { src: '10.0.0.1' }), frame({ fragment: 185 })];
  const [summary] = counted(new SummaryCounter(), [...ipv4, icmp(128, 0, { ...V6, protocol: 58 }), icmp(8, 0, V6)]);
  expect(summary).toMatchObject({ ipv4: { icmpTypeCodes: 3, tcpSourcePorts: 0 }, ipv6: { icmpTypeCodes: 1 } });
});

test('more hosts than 65,536 are still told apart', () => {
  const counter = new SummaryCounter();
  const batch = batchOf(Array(7000).fill(frame({ length: 40 })));
  for (let round = 0; round < 10; round++) {
    for (let n = 0; n < batch.count; n++) batch.view.setUint32(batch.offset[n] + 26, 7000 * round + n);
    counter.add(batch);
  }
  expect(counted(counter, [frame({ src: '0.0.0.5', dst: '0.0.0.6' })])[0].ipv4).toMatchObject({
    flows: 70_001,
    addresses: 70_001,
    sources: 70_000,
    destinations: 2,
  });
});

test('the times are the least and the greatest, in any order, and an empty interval has none', () => {
  const at = (seconds, nanos) => ({ bytes: ARP, seconds, nanos });
  const counter = new SummaryCounter();
  const lists = [[at(6, 0)], [at(5, 5), at(9, 1), at(4, 8), at(9, 2), at(4, 7), at(4, 9), at(9, 0)], [at(7, 0)]];
  expect(counted(counter, ...lists)).toMatchObject([
    { packets: 9, nonIp: 9, first: 4_000_000_007n, last: 9_000_000_002n },
  ]);
  expect(counted(counter, [])).toMatchObject([{ packets: 0, nonIp: 0, first: undefined, last: undefined }]);
});

describe('running summaries', () => {
  const flows = (...sports) => sports.map((sport) => frame({ sport }));
  const figures = ({ packets, ipv4 }) => [packets, ipv4.flows];

  test.each([
    [3, [3, 2], [6, 4], [8, 5]],
    [4, [4, 3], [8, 5]],
  ])('come after every %d packets, across batches, and once for any that are left', async (step, ...expected) => {
    const batches = batchesOf(flows(1, 1), flows(2, 3, 3, 4, 1), flows(5));
    expect((await collect(runningSummaries(batches, step))).map(figures)).toEqual(expected);
  });

  test('give what was read before an error', async () => {
    async function* cutShort() {
      yield batchOf(flows(1, 2));
      throw new Error('cut short');
    }
    const summaries = runningSummaries(cutShort(), 5);
    expect(figures((await summaries.next()).value)).toEqual([2, 2]);
    await expect(summaries.next()).rejects.toThrow('cut short');
  });
});
