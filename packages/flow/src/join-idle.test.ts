import { openCapture } from '@coral/capture';
import { build } from '@coral/proto';
import { collect, pcapFile, scratchFile } from '@coral/testing';
import { countFlows, parseTimeout } from './index.ts';

const WEEK = 7 * 86_400;
const bytes = build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(1, 2)));

async function count(times, commands, options, joinIdle) {
  const file = scratchFile('idle.pcap', pcapFile(times.map((time) => ({ time, bytes }))));
  return collect(countFlows((await openCapture(file, { commands, joinIdle })).events(), options));
}

const spelledOut = ({ repeats = 1, ...interval }) =>
  Array.from({ length: repeats }, (_, n) => ({ ...interval, begin: interval.begin + BigInt(n) * interval.duration }));

test('260 packets a week apart make two intervals each', async () => {
  const times = Array.from({ length: 260 }, (_, n) => 1e9 + n * WEEK);
  const intervals = await count(times, ['i=300'], {}, true);
  expect(intervals).toHaveLength(519);
  expect(intervals[1]).toMatchObject({ repeats: WEEK / 300 - 1, duration: 300_000_000_000n, sections: [] });
});

describe.each(['i=10', 'i=10 ai', 'i=10 d=333'])('under %s', (commands) => {
  test.each([
    [undefined, undefined, true],
    ['f35', undefined, true],
    ['f35', 'all', true],
    ['m2,25', 'seen', true],
    ['N', undefined, true],
    ['N', 'all', false],
  ])('with timeout %s and active %s, joined intervals stand for the plain ones', async (rule, active, joins) => {
    const options = { timeout: rule && parseTimeout(rule), active };
    const times = [3, 4, 25, 56, 200, 201, 500];
    const joined = await count(times, commands.split(' '), options, true);
    expect(joined.flatMap(spelledOut)).toEqual(await count(times, commands.split(' '), options, false));
    expect(joined.some(({ repeats }) => repeats > 1)).toBe(joins);
  });
});
