import { toSeconds } from '@coral/base';
import { inputFrom } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import { pcapFile, scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { openCapture } from '../index.ts';

const YEAR = 31_536_000;
const bytes = Buffer.alloc(14);
const fileOf = (times) => pcapFile(times.map((time) => ({ time, bytes })));
const trace = (...times) => scratchFile('trace.pcap', fileOf(times));

/** Each interval as `begin-end: time …`, with `*` after a stray. */
async function read(commands, sources, options = {}, intervals = []) {
  const warnings = [];
  const log = { warn: (message) => warnings.push(message.replace(/^\S*trace.pcap|^standard input/, 'in')), info() {} };
  let packets = '';
  for await (const event of (await openCapture(sources, { commands, log, ...options })).events()) {
    for (let i = 0; i < event.batch?.count; i++) packets += ` ${event.batch.seconds[i]}${event.countsAt ? '*' : ''}`;
    if (event.type !== 'end') continue;
    intervals.push(`${toSeconds(event.begin)}-${toSeconds(event.end)}:${packets}`);
    packets = '';
  }
  return { intervals, warnings };
}

const piped = async (chunks) => ({ inputs: new Map([['-', await inputFrom('standard input', chunkSource(chunks))]]) });

test('packets far ahead are counted where they came, and intervals go on closing before a pipe ends', async () => {
  const intervals = [];
  let closedBeforeEnd;
  function* pipe() {
    yield fileOf([10, 12, YEAR, YEAR + 1, 13, 21, 32]);
    closedBeforeEnd = [...intervals];
  }
  const { warnings } = await read(['i=10'], ['-'], await piped(pipe()), intervals);
  expect(closedBeforeEnd).toEqual([`10-20: 10 12 ${YEAR}* ${YEAR + 1}* 13`, '20-30: 21']);
  expect(warnings).toEqual([
    'in: the clock leapt from 12 to 31536000.000000 and came back; 2 packets stamped far ahead, and counted in the current interval',
  ]);
});

test.each([
  ['does not use up a duration', 'd=20', [[10, YEAR, 15, 40]], [`10-30: 10 ${YEAR}* 15`]],
  [
    'holds up no merge',
    'i=10',
    [
      [10, YEAR, 21],
      [11, 22],
    ],
    [`10-20: 10 ${YEAR}* 11`, '20-22: 21 22'],
  ],
  ['may end a file of a compound', 'i=10', ['[', [10, YEAR], [11], ']'], [`10-11: 10 ${YEAR}* 11`]],
  ['may be the first', 'i=10', [[YEAR, 10, 15, 21]], [`${YEAR}-${YEAR}: ${YEAR}`, '10-20: 10 15', '20-21: 21']],
])('a packet far ahead %s', async (_, command, sources, intervals) => {
  const names = sources.map((source) => (Array.isArray(source) ? trace(...source) : source));
  expect((await read([command], names)).intervals).toEqual(intervals);
});

test('a clock that stays ahead is followed there, and back', async () => {
  const { intervals, warnings } = await read(['i=100'], [trace(0, 50, YEAR, YEAR + 30, 130, 150, 240)]);
  expect(intervals).toEqual([
    '0-100: 0 50',
    `${YEAR}-${YEAR + 30}: ${YEAR} ${YEAR + 30}`,
    '130-230: 130 150',
    '230-240: 240',
  ]);
  expect(warnings).toEqual([
    expect.stringContaining('idle intervals'),
    `in: the clock went back from ${YEAR + 30} to 130; intervals start again there`,
  ]);
});

test('a real gap stays a gap, and packets from long before are late', async () => {
  const { intervals } = await read(['i=100'], [trace(0, 50, YEAR, YEAR + 20, 0, YEAR + 21)]);
  expect(intervals).toEqual(['0-100: 0 50', `${YEAR}-${YEAR + 21}: ${YEAR} ${YEAR + 20} 0 ${YEAR + 21}`]);
  expect((await read(['i=100'], [trace(YEAR, YEAR + 50, 0, 50, 150)])).intervals).toHaveLength(1);
});

test('packets with no time do not make strays of those that have one', async () => {
  const { intervals } = await read(['i=100'], [trace(0, YEAR, 0, YEAR + 1)]);
  expect(intervals).toEqual(['0-100: 0', `${YEAR}-${YEAR + 1}: ${YEAR} 0 ${YEAR + 1}`]);
});

test('a burst has at most 1,000 packets', async () => {
  const count = async (burst) => (await read(['i=100'], [trace(1, ...Array(burst).fill(YEAR), 2)])).intervals.length;
  expect([await count(1000), await count(1001)]).toEqual([1, 2]);
});

test('two clocks that keep alternating get a few warnings, and then the later one leads', async () => {
  const times = Array.from({ length: 400 }, (_, n) => (n % 2 ? YEAR : 1));
  const { intervals, warnings } = await read(['i=100'], [trace(...times)]);
  expect(intervals).toHaveLength(2);
  expect(warnings.length).toBeLessThan(15);
  expect(warnings).toContain('in: in all, 101 packets stamped far ahead');
});

test('whatever the times, every packet comes once and in order, and a pipe gives what a file does', async () => {
  const step = fc.tuple(
    fc.nat(8),
    fc.constantFrom(0, 0, 0, 0, 1000, YEAR, 2 * YEAR, -YEAR),
    fc.integer({ min: 1, max: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { minLength: 1, maxLength: 15 }),
      fc.integer({ min: 20, max: 200 }),
      async (steps, size) => {
        let now = 2 * YEAR;
        const times = steps.flatMap(([pause, error, run]) => Array.from({ length: run }, () => (now += pause) + error));
        const file = fileOf(times);
        const chunks = Array.from({ length: Math.ceil(file.length / size) }, (_, n) =>
          file.subarray(n * size, (n + 1) * size),
        );
        const whole = await read(['i=60'], ['-'], await piped([file].values()));
        expect(await read(['i=60'], ['-'], await piped(chunks.values()))).toEqual(whole);
        expect(whole.intervals.flatMap((text) => text.split(' ').slice(1)).map((word) => parseInt(word))).toEqual(
          times,
        );
        for (const text of whole.intervals) expect(text).toMatch(/^\d+-\d+:/);
      },
    ),
  );
});
