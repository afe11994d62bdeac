import { openCapture, setThreads } from '@coral/capture';
import { TextWriter } from '@coral/t2';
import { build } from '@coral/proto';
import { Dice, erfRecord, pcapFile, randomTrace, scratchFile } from '@coral/testing';
import { laneTuning } from '@coral/trace/internal';
import { countFlows, parseTimeout } from './index.ts';

const FIRST_SEED = Number(process.env.CORAL_SEED ?? 1);
const TRACES = Number(process.env.CORAL_TRACES ?? 30);
const usual = { ...laneTuning, rangeBytes: undefined };
const { CORAL_NATIVE = '1' } = process.env;

afterEach(() => {
  Object.assign(laneTuning, usual);
  process.env.CORAL_NATIVE = CORAL_NATIVE;
  setThreads();
});

/** The t2 text, the warnings and the error. With no threads it is TypeScript alone. */
async function output(threads, sources, commands, options) {
  process.env.CORAL_NATIVE = threads ? CORAL_NATIVE : '0';
  setThreads(threads || 1);
  const pieces = [];
  const warnings = [];
  const log = { warn: (text) => warnings.push(text), info() {} };
  const writer = new TextWriter({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) }, { generatedBy: '' });
  try {
    const capture = await openCapture(sources, { commands, log, sort: options.mergeInterfaces });
    for await (const interval of countFlows(capture.events(), { ...options, log })) await writer.write(interval);
    warnings.push(`${capture.progress.packets} packets in ${capture.progress.bytes} bytes`);
  } catch (error) {
    warnings.push(error.message);
  }
  return `${Buffer.concat(pieces)}${warnings.sort().join('\n')}`;
}

function randomOptions(dice) {
  const rarely = (value) => (dice.oneIn(6) ? value : undefined);
  const timeout = dice.pick(undefined, 'f1', 'f0.2', 'm2,0.3', 'N');
  return {
    timeout: timeout && parseTimeout(timeout),
    active: dice.pick(undefined, 'seen', 'all'),
    intervalCounts: dice.oneIn(3),
    with: dice.pick(undefined, ['ip'], ['ip', 'router']),
    reuseRows: dice.oneIn(2),
    family: rarely(dice.pick(4, 6)),
    prefixLength: rarely(27),
    mergeInterfaces: rarely(true),
    maxFlows: rarely(dice.pick(20, 300)),
    fragments: rarely(true),
    conversations: rarely(true),
  };
}

test('the output is the same to the byte on 1, 2, 3 and 16 threads, and without the addon', async () => {
  laneTuning.leastBytes = 0;
  let rows = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + TRACES; seed++) {
    const dice = new Dice(seed);
    const [one, two] = [1500, 200]
      .map((count) => randomTrace(dice, count))
      .map(({ name, bytes }) => scratchFile(name, bytes));
    const sources = dice.pick([one], [one], [one], [one, two], ['[', two, one, ']']);
    const commands = [
      dice.pick('i=5', 'i=60', 'i=0'),
      ...dice.pick([], [], [], ['ai'], ['d=20'], ['maxtime=1700000020']),
    ];
    const options = randomOptions(dice);
    const expected = await output(0, sources, commands, options);
    // How far a capture has read when it stops early does depend on its reads.
    const steady = (text) => (commands.includes('d=20') ? text.replace(/^\d+ packets in.*\n?/m, '') : text);
    rows += expected.split('\n').length;
    for (const threads of [1, 2, 3, 16]) {
      const longest = dice.pick(300, 5000, 40_000);
      laneTuning.rangeBytes = () => 1 + dice.below(longest);
      const text = steady(await output(threads, sources, commands, options));
      if (text !== steady(expected))
        expect(`seed ${seed}, ${threads} threads, ${sources} ${commands}\n${text}`).toBe(expected);
    }
  }
  expect(rows).toBeGreaterThan(300 * TRACES);
}, 600_000);

describe('with tables large enough to be divided among threads', () => {
  const dice = new Dice(FIRST_SEED);
  const frame = build.ethernet(0x8100, build.vlan(1, 0x0800, build.ipv4({ protocol: 17 }, build.udp(1, 2))));
  const packets = Array.from({ length: 90_000 }, (_, n) => {
    const bytes = Buffer.from(frame);
    bytes.writeUInt16BE(n < 30_000 ? 1 : dice.below(3), 14);
    bytes.writeUInt16BE(dice.below(60_000), 38);
    return { time: 1000 + n / 1000, bytes };
  });
  const path = scratchFile('many.pcap', pcapFile(packets));

  test.each([{}, { timeout: parseTimeout('f20'), active: 'seen', with: ['ip'] }, { maxFlows: 20_000 }])(
    'rows keep their order: %#',
    async (options) => {
      const expected = await output(0, path, ['i=30'], { ...options, reuseRows: true });
      expect(expected.split('\n').length).toBeGreaterThan(60_000);
      for (const threads of [2, 5])
        expect((await output(threads, path, ['i=30'], { ...options, reuseRows: true })) === expected).toBe(true);
    },
  );

  test('the next interval is counted while one is read, and leaving the loop stops that', async () => {
    setThreads(2);
    const capture = await openCapture(path, { commands: ['i=30'] });
    for await (const { sections } of countFlows(capture.events(), { reuseRows: true })) {
      const before = Buffer.from(sections[0].tables[0].rows.keys);
      while (capture.progress.packets < 60_000) await new Promise(setImmediate);
      expect(before.equals(sections[0].tables[0].rows.keys)).toBe(true);
      break;
    }
    expect(capture.progress.packets).toBeLessThan(90_000);
  });

  test('a reader that changes packets on their way has them decoded as changed', async () => {
    const capture = await openCapture(path);
    async function* onePort() {
      for await (const event of capture.events()) {
        const { count = 0, view, offset } = event.batch ?? {};
        for (let i = 0; i < count; i++) view.setUint16(offset[i] + 38, 9);
        yield event;
      }
    }
    const { value } = await countFlows(onePort(), { mergeInterfaces: true }).next();
    expect(value.sections[0].ipv4).toMatchObject({ packets: 90_000, flows: 1 });
  });
});

test('packets after a long gap keep the number of their interface, where that is not the port of their card', async () => {
  const ip = build.ipv4({ protocol: 17 }, build.udp(1, 2));
  const [plain, tagged] = [build.ethernet(0x0800, ip), build.ethernet(0x8100, build.vlan(7, 0x0800, ip))];
  const records = Array.from({ length: 12_000 }, (_, n) =>
    erfRecord(n < 6000 ? { time: 1000, bytes: plain } : { time: 6000, bytes: tagged }, { port: 1 }),
  );
  const path = scratchFile('gap.erf', Buffer.concat(records));
  expect(await output(2, path, ['i=600'], {})).toBe(await output(0, path, ['i=600'], {}));
});

test('a number of threads that cannot be is refused', () => {
  for (const count of [0, 1.5, 256]) expect(() => setThreads(count)).toThrow('expected from 1 to 255 threads');
});
