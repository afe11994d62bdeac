import { describeWith, runTool } from '@coral/testing';
import { inputFrom } from '../index.ts';
import { readAll } from '../read-all.fixture.ts';
import { Spare } from './spare.ts';

const textOf = (word, lines) => Buffer.from(Array.from({ length: lines }, (_, n) => `${word} ${n * n}\n`).join(''));

describe.each([
  ['gzip', ['addon', 'libisal']],
  ['bzip2', []],
  ['xz', []],
  ['zstd', []],
])('%s', (tool, needs) => {
  describeWith([tool, ...needs], 'a decoder', () => {
    const compress = (input) => runTool(tool, ['-c', '-1'], { input }).bytes;

    test('passes its memory on to the next file', async () => {
      const take = jest.spyOn(Spare.prototype, 'take');
      const text = textOf('small', 5);
      const file = compress(text);
      for (let n = 0; n < 40; n++) expect(await readAll(file)).toEqual({ data: text });
      const taken = take.mock.results.map(({ value }) => value);
      take.mockRestore();
      expect(taken.length).toBeGreaterThanOrEqual(40);
      expect(new Set(taken).size).toBeLessThanOrEqual(taken.length / 20);
    });

    test('is not disturbed by files that were left half read, were cut, or are read beside it', async () => {
      const texts = ['one', 'two'].map((word) => textOf(word, 250_000));
      const files = texts.map(compress);
      for (let round = 0; round < 2; round++) {
        const abandoned = await inputFrom('in', files[0]);
        await abandoned.peek(100);
        abandoned.close();
        expect((await readAll(files[1].subarray(0, 999))).error).toContain('ends inside');
        const results = await Promise.all(files.map((file) => readAll(file, 50_001)));
        expect(results.map(({ data }, n) => data.equals(texts[n]))).toEqual([true, true]);
      }
    });
  });
});
