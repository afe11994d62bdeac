import { writeFileSync } from 'node:fs';
import { openCapture } from '@coral/capture';
import { build } from '@coral/proto';
import { joinBiflows } from '@coral/table';
import { collect, describeWith, pcapFile, scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { countFlows, parseTimeout } from './index.ts';

const file = scratchFile('trace.pcap', '');
const HOSTS = { 4: ['192.0.2.1', '192.0.2.2'], 6: ['2001:db8::1', '2001:db8::2'] };

function packetOf([time, side, port = 1000], family) {
  const [src, dst] = side === 0 ? HOSTS[family] : HOSTS[family].toReversed();
  const segment = side === 0 ? build.tcp(port, 80) : build.tcp(80, port);
  return { time, bytes: build[`ipv${family}`]({ src, dst, protocol: 6 }, segment) };
}

/** Takes packets as `[time, side, port]`, and gives each joined row as `sport dport packets reverse first latest`. */
async function conversations(packets, rule, { family = 4, ...options }) {
  writeFileSync(
    file,
    pcapFile(
      packets.map((packet) => packetOf(packet, family)),
      { linkType: 101 },
    ),
  );
  const capture = await openCapture(file, { commands: ['i=100'] });
  const counted = countFlows(capture.events(), { ...options, timeout: parseTimeout(rule), conversations: true });
  const tables = (await collect(counted)).flatMap((it) => joinBiflows(it).sections.flatMap(({ tables }) => tables));
  return tables.flatMap(({ rows: { count, keys, keyStride, packets, times }, reverse }) =>
    Array.from({ length: count }, (_, n) => {
      const ports = [6, 4].map((back) => Buffer.from(keys).readUInt16BE(keyStride * (n + 1) - back));
      const span = [4 * n, 4 * n + 2].map((at) => times[at] + times[at + 1] / 1e9);
      return [...ports, packets[n], reverse.packets[n], ...span].join(' ');
    }),
  );
}

/** The documented rule, applied to both directions' packets as one list. */
function model(packets, factor, initialGap) {
  const all = [];
  for (const [time, side, port] of packets) {
    let it = all.findLast((other) => other.port === port);
    if (!it || time - it.latest > factor * it.gap)
      all.push((it = { port, side, counts: [0, 0], first: time, latest: time, gap: initialGap }));
    it.gap = Math.max(it.gap, time - it.latest);
    it.latest = time;
    it.counts[side ^ it.side]++;
  }
  return all.map(({ port, side, counts, first, latest }) =>
    [...(side === 0 ? [port, 80] : [80, port]), ...counts, first, latest].join(' '),
  );
}

function suite(implementation) {
  test('a SYN stays with its reply when an expiry check falls between their timeouts', async () => {
    const packets = [
      [0, 0, 7],
      [39.875, 0],
      [40.125, 1],
      [150, 0, 7],
    ];
    expect(await conversations(packets, 'f60', { implementation })).toContain('1000 80 1 1 39.875 40.125');
  });

  test.each([{}, { expireEachInterval: true }])('a pause ends a connection within an interval: %j', async (options) => {
    const packets = [
      [1, 0],
      [2, 1],
      [80, 1],
      [81, 0],
    ];
    expect(await conversations(packets, 'f60', { implementation, ...options })).toEqual([
      '1000 80 1 1 1 2',
      '80 1000 1 1 80 81',
    ]);
  });

  test('an active row has both directions, though only one spoke in the interval', async () => {
    const packets = [
      [0, 0],
      [90, 1],
      [110, 1],
    ];
    expect(await conversations(packets, 'N', { implementation, active: 'seen' })).toEqual([
      '1000 80 1 1 0 90',
      '1000 80 1 2 0 110',
    ]);
  });

  test('conversations that are forced out leave whole', async () => {
    const packets = Array.from({ length: 400 }, (_, n) => [n / 8, n % 2, 1000 + (n >> 1)]);
    const rows = await conversations(packets, 'f60', { implementation, maxFlows: 50 });
    expect(rows.sort()).toEqual(model(packets, 1, 60).sort());
  });

  test.each([
    ['f30', 1, 30, 4],
    ['m2,8', 2, 8, 6],
    ['N', 1, Infinity, 4],
  ])('-T%s follows the rule on any packets', async (rule, factor, gap, family) => {
    const steps = fc.array(fc.tuple(fc.nat(20), fc.nat(1), fc.nat(2)), { minLength: 1, maxLength: 300, size: 'max' });
    const property = fc.asyncProperty(steps, async (made) => {
      let time = 0;
      const packets = made.map(([pause, side, port]) => [(time += pause), side, 1000 + port]);
      const rows = await conversations(packets, rule, { implementation, family });
      expect(rows.sort()).toEqual(model(packets, factor, gap).sort());
    });
    await fc.assert(property, { numRuns: 25 });
  });
}

describeWith(['addon'], 'in the addon', () => suite('auto'));
describe('in TypeScript', () => suite('twin'));
