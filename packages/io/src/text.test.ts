import { gzipSync } from 'node:zlib';
import { collect, textVariants } from '@coral/testing';
import { chunkSource } from './byte-source.ts';
import { inputFrom, readLines } from './index.ts';
import { MAX_LINE_LENGTH } from './text.ts';

const text = 'first\n\nthé third\n';
const variants = [...textVariants(text), ['CR', Buffer.from(text.replaceAll('\n', '\r'))], ['gzip', gzipSync(text)]];

test.each(variants)('a text with %s gives the same lines, even a byte at a time', async (_, bytes) => {
  const input = await inputFrom('text', chunkSource([...bytes].map((byte) => Uint8Array.of(byte)).values()));
  expect(await collect(readLines(input))).toEqual(
    ['first', '', 'thé third'].map((line, n) => ({ number: n + 1, text: line })),
  );
});

test('an endless line is refused with its number', async () => {
  const input = await inputFrom('text', Buffer.from(`a\n${'x'.repeat(2 * MAX_LINE_LENGTH)}`));
  await expect(collect(readLines(input))).rejects.toThrow('text:2: a line is longer than');
});
