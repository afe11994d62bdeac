import { randomFillSync } from 'node:crypto';
import { describeWith, runTool, testWith } from '@coral/testing';
import { readAll } from '../read-all.fixture.ts';

const lines = (count) => Buffer.from(Array.from({ length: count }, (_, n) => `line ${n * n}\n`).join(''));
const text = lines(40);
const long = Buffer.concat([lines(30_000), randomFillSync(Buffer.alloc(150_000)), Buffer.alloc(3 << 20)]);
const compress = (tool, input, options = '') => runTool(tool, `-c ${options}`.trim().split(' '), { input }).bytes;

/** A tool, the options that give small blocks, and others that change what it writes. */
const TOOLS = [
  ['bzip2', '-1', ['-9']],
  ['xz', '-0', ['-9', '-0 -T2 --block-size=100000', '-0 -Ccrc32', '-0 -Cnone']],
  ['zstd', '-1', ['--no-check', '--long=27']],
  ['lz4', '-B4', ['-B7', '-B4 -BD', '-B5 -BX --no-frame-crc']],
];

describe.each(TOOLS)('%s', (tool, small, others) => {
  describeWith([tool], 'reading', () => {
    test.each([small, ...others])('many blocks, written with %s', async (options) => {
      const { data, error } = await readAll(compress(tool, long, options), 50_001);
      expect([data.equals(long), error]).toEqual([true, undefined]);
    });

    test.each([1, 7, Infinity])(
      'streams that follow one another, empty or padded, %d bytes at a time',
      async (step) => {
        const [one, none] = [text, ''].map((part) => compress(tool, part));
        const joined = Buffer.concat([one, none, one, Buffer.alloc(8), one, Buffer.alloc(100)]);
        expect(await readAll(joined, step)).toEqual({ data: Buffer.concat([text, text, text]) });
      },
    );

    test('a cut anywhere gives what came before, and an error', async () => {
      const whole = compress(tool, text);
      for (let length = 4; length < whole.length; length++) {
        const { data, error } = await readAll(whole.subarray(0, length));
        expect(error).toBe(`in: ends inside its ${tool} stream`);
        expect(String(data)).toBe(String(length >= whole.length - 4 ? text : text.subarray(0, data.length)));
      }
    });

    test('a cut or damage in a later block keeps the earlier ones', async () => {
      const whole = compress(tool, long, small);
      const spoiled = Buffer.from(whole);
      spoiled[whole.length - 50_000] ^= 0x10;
      for (const [bytes, message] of [
        [whole.subarray(0, -50_000), `ends inside its ${tool} stream`],
        [spoiled, `damaged ${tool} data`],
      ]) {
        const { data, error } = await readAll(bytes);
        expect([data.subarray(0, 390_000).equals(long.subarray(0, 390_000)), error]).toEqual([
          true,
          expect.stringContaining(message),
        ]);
      }
    });

    test('a damaged trailer or trailing garbage loses nothing', async () => {
      const spoiled = compress(tool, text);
      spoiled[spoiled.length - 3] ^= 1;
      expect(await readAll(spoiled)).toEqual({
        data: text,
        error: expect.stringContaining(`in: damaged ${tool} data`),
      });
      expect(await readAll(Buffer.concat([compress(tool, text), text]))).toEqual({
        data: text,
        error: expect.stringContaining('other data'),
      });
    });

    test('two inputs are read at once', async () => {
      const plain = [lines(20_000), lines(25_000).reverse()];
      const results = await Promise.all(plain.map((part) => readAll(compress(tool, part, small), 999)));
      expect(results.map(({ data }, n) => data.equals(plain[n]))).toEqual([true, true]);
    });
  });
});

testWith(['zstd', 'lz4'], 'skippable frames are skipped', async () => {
  const skippable = Buffer.from('502a4d18' + '03000000' + '010203', 'hex');
  expect(await readAll(Buffer.concat([skippable, compress('zstd', text), skippable]))).toEqual({ data: text });
  expect(await readAll(Buffer.concat([compress('lz4', text), skippable]))).toEqual({ data: text });
});

testWith(['zstd', 'xz'], 'what the decoders cannot do is refused, with a way out', async () => {
  for (const [tool, options, need] of [
    ['zstd', '--long=28', 'a window of over 128 MiB'],
    ['xz', '--lzma2=dict=96MiB,mf=hc3', 'a dictionary of over 64 MiB'],
    ['xz', '-Csha256', 'a SHA-256 check or a filter other than LZMA2'],
  ]) {
    const { error } = await readAll(compress(tool, text, options));
    expect(error).toBe(`in: its ${tool} stream needs ${need}; pipe it through ${tool} -dc`);
  }
});
