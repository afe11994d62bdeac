// Every way of decoding a format must give the same bytes and the same error.
import { randomFillSync } from 'node:crypto';
import { setThreads } from '@coral/native';
import { describeWith, runTool, testWith } from '@coral/testing';
import fc from 'fast-check';
import { chunkSource } from '../byte-source.ts';
import { inputFrom } from '../index.ts';
import { readAll } from '../read-all.fixture.ts';

const lines = (count) => Buffer.from(Array.from({ length: count }, (_, n) => `line ${n * n}\n`).join(''));
const compress = (command, input) => runTool('sh', ['-c', `${command} -c`], { input }).bytes;
const native = process.env.CORAL_NATIVE ?? '1';

/** Without the addon and on one thread, and then with it on one, two and five. */
async function onEveryPath(work) {
  const results = [];
  try {
    for (const [setting, threads] of [
      ['0', 1],
      [native, 1],
      [native, 2],
      [native, 5],
    ]) {
      process.env.CORAL_NATIVE = setting;
      setThreads(threads);
      results.push(await work());
    }
  } finally {
    process.env.CORAL_NATIVE = native;
    setThreads();
  }
  return results;
}

async function expectAgreement(bytes, step = Infinity) {
  const [twin, ...others] = await onEveryPath(() => readAll(bytes, step));
  for (const { data, error } of others)
    expect([error, data.length, data.equals(twin.data)]).toEqual([twin.error, twin.data.length, true]);
  return twin;
}

/** A 64-bit libzstd reads some damaged literals otherwise than the twin, and then only the checksum tells. */
async function expectNearAgreement(bytes, step) {
  const [twin, system, ...others] = await onEveryPath(() => readAll(bytes, step));
  for (const { data, error } of others) expect([error, data.equals(system.data)]).toEqual([system.error, true]);
  if (system.error?.includes('wrong checksum')) expect(twin.error).toContain('damaged zstd data');
  else expect([system.error, system.data.equals(twin.data)]).toEqual([twin.error, true]);
}

describe.each(['bzip2', 'xz', 'zstd'])('%s', (tool) => {
  describeWith([tool, 'addon'], 'on every path', () => {
    test('streams that are cut or damaged anywhere give the same', async () => {
      const whole = Buffer.concat([compress(`${tool} -1`, lines(17_000)), compress(`${tool} -2`, lines(300))]);
      const place = fc.oneof(
        fc.integer({ min: 4, max: whole.length - 1 }),
        fc.integer({ min: whole.length - 900, max: whole.length - 1 }),
      );
      await fc.assert(
        fc.asyncProperty(
          fc.noBias(place),
          fc.nat(7),
          fc.boolean(),
          fc.constantFrom(999, Infinity),
          async (at, bit, isCut, step) => {
            const spoiled = Buffer.from(whole);
            spoiled[at] ^= 1 << bit;
            if (isCut) await expectAgreement(whole.subarray(0, at), step);
            else await (tool === 'zstd' ? expectNearAgreement : expectAgreement)(spoiled, step);
          },
        ),
        { numRuns: process.env.CORAL_THOROUGH ? 400 : 10, endOnFailure: true },
      );
    }, 120_000);

    test('output that outgrows the buffers, and streams of different levels, are whole', async () => {
      const parts = [Buffer.alloc(7 << 20), lines(9_000), lines(20_000), randomFillSync(Buffer.alloc(70_000))];
      const streams = parts.map((part, n) => compress(`${tool} -${1 + (n % 2)}`, part));
      const { data, error } = await expectAgreement(Buffer.concat(streams));
      expect([data.equals(Buffer.concat(parts)), error]).toEqual([true, undefined]);
    });

    test('a pipe that goes quiet holds back no whole block, and then fails', async () => {
      const plain = lines(25_000);
      const whole = compress(`${tool} -1`, plain);
      await onEveryPath(async () => {
        let resume;
        const quiet = new Promise((resolve) => (resume = resolve));
        async function* pipe() {
          yield whole.subarray(0, -1);
          await quiet;
          throw new Error('broken');
        }
        const input = await inputFrom('in', chunkSource(pipe()));
        expect(Buffer.from(await input.peek(plain.length)).equals(plain)).toBe(true);
        await input.read(Buffer.alloc(plain.length));
        resume();
        await expect(input.read(Buffer.alloc(1))).rejects.toThrow('broken');
        input.close();
      });
    });
  });
});

testWith(['bzip2'], "a bzip2 block that holds a block's mark is read", async () => {
  // A block lists the bytes that it uses in maps of 16 bits, and these bytes make three maps spell the mark.
  const used = [0x3141, 0x5926, 0x5359].flatMap((map, row) =>
    [...Array(16).keys()].filter((bit) => map & (0x8000 >> bit)).map((bit) => 16 * row + bit),
  );
  const plain = Buffer.alloc(250_000, Buffer.from(used));
  const { data, error } = await expectAgreement(compress('bzip2 -1', plain));
  expect([data.equals(plain), error]).toEqual([true, undefined]);
});
