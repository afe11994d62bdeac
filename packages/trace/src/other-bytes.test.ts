import { inputFrom } from '@coral/io';
import { chunkSource } from '@coral/io/internal';
import { erfRecord, pcapng } from '@coral/testing';
import { visitOtherBytes } from './other-bytes.ts';

/** What is visited, as text, of a file that arrives five bytes at a time. */
async function visited(format, ...records) {
  const file = Buffer.concat(records);
  const pieces = Array.from({ length: Math.ceil(file.length / 5) }, (_, n) => file.subarray(5 * n, 5 * n + 5));
  const found = [];
  await visitOtherBytes(await inputFrom('trace', chunkSource(pieces.values())), format, (bytes, place) => {
    if (bytes.length > 0) found.push(`${place}: ${bytes}`);
  });
  return found;
}

test.each([false, true])(
  'pcapng, big-endian %s: options and unknown blocks, but no packet or counter',
  async (isBig) => {
    const ng = pcapng(isBig);
    const numbers = (width, ...values) => {
      const bytes = Buffer.alloc(width * values.length);
      values.forEach((value, n) => bytes[isBig ? 'writeUIntBE' : 'writeUIntLE'](value, width * n, width));
      return bytes;
    };
    const option = (code, text) => Buffer.concat([numbers(2, code, text.length), Buffer.from(text)]);
    const end = option(0, '');
    const found = await visited(
      'pcapng',
      ng.section(),
      ng.block(1, numbers(4, 0, 0), option(2, 'eth0.5'), option(4, 'addrmask'), option(8, 'a speed!'), end),
      ng.block(4, option(1, 'addrname'), end),
      ng.block(6, numbers(4, 0, 0, 0, 5, 5), Buffer.from('frame'), option(2, 'flag'), option(1, 'comment'), end),
      ng.block(3, numbers(4, 5), Buffer.from('frame')),
      ng.block(99, Buffer.from('anything')),
    );
    expect(found).toEqual([
      ...['eth0.5', 'addr', 'mask'].map((text) => `pcapng interface description: ${text}`),
      ...['addr', 'name'].map((text) => `pcapng name resolution block: ${text}`),
      'pcapng packet option: comment',
      'pcapng block of type 99: anything',
    ]);
  },
);

test('ERF: metadata, and what fills a record beyond its packet', async () => {
  const record = (text, wire, type) => erfRecord({ time: 1, bytes: Buffer.from(text), wire }, { type });
  const records = [record('frame', 5, 2), record('notes', 5, 27), record('frame, old', 5, 2), record('pos, old', 3, 1)];
  expect(await visited('erf', ...records)).toEqual(['ERF metadata: notes', 'ERF padding: , old', 'ERF padding: , old']);
});
