import { parseConfig } from '@coral/config';
import { openCapture } from '@coral/capture';
import { build } from '@coral/proto';
import { collect, describeWith, pcapFile, scratchFile } from '@coral/testing';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { countFlows, parseTimeout } from './index.ts';

const LENGTH = 10;
const file = scratchFile('trace.pcap', '');

async function count(packets, options) {
  const frames = packets.map(({ time, port, size }) => {
    const ip = build.ipv4({ protocol: 17, length: size }, build.udp(1, port));
    return { time, bytes: build.ethernet(0x0800, ip) };
  });
  writeFileSync(file, pcapFile(frames));
  const capture = await openCapture(await parseConfig([`i=${LENGTH}`], [file]));
  return (await collect(countFlows(capture.events(), options))).map(({ sections: [section] }) => {
    const rows = (state) => {
      const {
        count = 0,
        keys,
        packets,
        bytes,
        times,
      } = section?.tables.find((table) => table.state === state)?.rows ?? {};
      return Array.from({ length: count }, (_, n) => [
        keys[16 * n + 13],
        packets[n],
        bytes[n],
        times[4 * n],
        times[4 * n + 2],
      ]);
    };
    return {
      expired: rows('expired'),
      active: rows('active'),
      totals: section && [section.ipv4.packets, section.ipv4.flows],
    };
  });
}

/** The rules as they are documented, on lists of packets. */
function model(packets, { rule, expireEachInterval = !rule, active, intervalCounts }) {
  const [factor, initial] =
    !rule || rule === 'N'
      ? [1, Infinity]
      : rule[0] === 'f'
        ? [1, +rule.slice(1)]
        : rule.slice(1).split(',').map(Number);
  const latest = (flow) => Math.max(...flow.packets.map(({ time }) => time));
  const isIdle = (flow, now) => flow.superseded || now - latest(flow) > factor * flow.gap;
  if (expireEachInterval) active = undefined;
  const intervals = [];
  let [flows, seen, begin] = [[], [], packets[0].time];

  const row = (flow) => {
    const counted = active && intervalCounts ? flow.packets.filter((packet) => seen.includes(packet)) : flow.packets;
    const first = Math.min(...flow.packets.map(({ time }) => time));
    return [flow.port, counted.length, counted.reduce((sum, { size }) => sum + size, 0), first, latest(flow)];
  };
  const close = (now) => {
    const expired = flows.filter((flow) => expireEachInterval || isIdle(flow, now));
    const all = flows.length;
    flows = flows.filter((flow) => !expired.includes(flow));
    const shown = flows.filter(
      (flow) => active === 'all' || (active && flow.packets.some((packet) => seen.includes(packet))),
    );
    const isListed = seen.length + expired.length + shown.length > 0;
    intervals.push({
      expired: expired.map(row),
      active: shown.map(row),
      totals: isListed ? [seen.length, all] : undefined,
    });
    seen = [];
  };

  for (const packet of packets) {
    while (packet.time >= begin + LENGTH) close((begin += LENGTH));
    let flow = flows.findLast(({ port }) => port === packet.port);
    if (flow && isIdle(flow, packet.time)) flow.superseded = true;
    if (!flow || flow.superseded) flows.push((flow = { port: packet.port, gap: initial, packets: [] }));
    else flow.gap = Math.max(flow.gap, packet.time - latest(flow));
    flow.packets.push(packet);
    seen.push(packet);
  }
  close(Math.max(...packets.map(({ time }) => time)));
  if (!expireEachInterval && !active)
    intervals.push({ expired: [], active: flows.map(row), totals: flows.length ? [0, flows.length] : undefined });
  return intervals;
}

const step = fc.record({
  gap: fc.oneof(fc.integer({ min: -2, max: 4 }), fc.nat(25)),
  port: fc.nat(3),
  size: fc.integer({ min: 28, max: 1500 }),
});
const traffic = fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }).map((steps) => {
  let time = 1000;
  return steps.map(({ gap, ...packet }) => ({ ...packet, time: (time += gap) }));
});
const reporting = fc.record({
  active: fc.constantFrom(undefined, 'seen', 'all'),
  intervalCounts: fc.boolean(),
  expireEachInterval: fc.constantFrom(undefined, undefined, true),
});

describe.each([
  ['auto', ['addon']],
  ['twin', []],
])('implementation: %s', (implementation, needs) => {
  describeWith(needs, 'expiry', () => {
    test.each([undefined, 'f0', 'f4', 'f15', 'm2,3', 'm1.5,8', 'N'])('-T%s agrees with a plain model', async (rule) => {
      await fc.assert(
        fc.asyncProperty(traffic, reporting, async (packets, options) => {
          const found = await count(packets, { ...options, timeout: rule && parseTimeout(rule), implementation });
          expect(found).toEqual(model(packets, { ...options, rule }));
        }),
        { numRuns: 50 },
      );
    });

    test('no counter is 32 bits wide', async () => {
      const [{ expired }] = await count(Array(70_000).fill({ time: 1, port: 1, size: 65_535 }), { implementation });
      expect(expired).toEqual([[1, 70_000, 4_587_450_000, 1, 1]]);
    });
  });
});
