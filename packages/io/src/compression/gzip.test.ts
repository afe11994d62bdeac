import { randomFillSync } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { describeWith } from '@coral/testing';
import fc from 'fast-check';
import { chunkSource } from '../byte-source.ts';
import { inputFrom } from '../index.ts';
import { readAll } from '../read-all.fixture.ts';

const text = Buffer.from(Array.from({ length: 60 }, (_, n) => `line ${n * n}\n`).join(''));

describe.each([
  ['zlib', '0', []],
  ['ISA-L', '1', ['addon', 'libisal']],
])('gzip through %s', (_, setting, needs) => {
  describeWith(needs, 'reading', () => {
    beforeAll(() => (process.env.CORAL_ISAL = setting));

    test('any members, arriving in any pieces, give the plain bytes', async () => {
      await fc.assert(
        fc.asyncProperty(
          fc.array(fc.uint8Array(), { minLength: 1, maxLength: 4 }),
          fc.integer({ min: 1, max: 80 }),
          async (parts, step) => {
            expect(await readAll(Buffer.concat(parts.map((part) => gzipSync(part))), step)).toEqual({
              data: Buffer.concat(parts),
            });
          },
        ),
        { numRuns: 40 },
      );
    });

    test('members larger than the buffers, well and badly compressed', async () => {
      const parts = [Buffer.alloc(60 << 20, 'abc'), randomFillSync(Buffer.alloc(18 << 20)), text, text];
      // Padding makes the inflater give back what it had read ahead.
      const members = parts.flatMap((part) => [gzipSync(part, { level: 1 }), Buffer.alloc(1)]);
      const { data, error } = await readAll(Buffer.concat(members));
      expect([data.equals(Buffer.concat(parts)), error]).toEqual([true, undefined]);
    });

    test.each([0, 100])('a pipe that goes quiet %d bytes short holds nothing back, and then fails', async (short) => {
      const plain = Buffer.alloc(10 << 20, 'abc');
      const whole = gzipSync(plain);
      let resume;
      const quiet = new Promise((resolve) => (resume = resolve));
      async function* pipe() {
        yield whole.subarray(0, 5000);
        yield whole.subarray(5000, whole.length - short);
        await quiet;
        throw new Error('broken');
      }
      const input = await inputFrom('in', chunkSource(pipe()));
      const buffer = Buffer.alloc(1 << 20);
      let total = 0;
      while (total < plain.length - 2000 * short) total += await input.read(buffer);
      resume();
      await expect(async () => {
        while ((await input.read(buffer)) > 0);
      }).rejects.toThrow('broken');
    });

    test('a header with a name and an extra field, and zero padding', async () => {
      const member = Buffer.concat([
        Buffer.from('1f8b080c000000000003' + '02004142' + '6100', 'hex'),
        gzipSync(text).subarray(10),
      ]);
      expect(await readAll(Buffer.concat([member, member, Buffer.alloc(100_000)]))).toEqual({
        data: Buffer.concat([text, text]),
      });
    });

    test('a cut anywhere gives what came before, and an error', async () => {
      const whole = gzipSync(text);
      for (let length = 4; length < whole.length; length++) {
        const { data, error } = await readAll(whole.subarray(0, length));
        expect(error).toBe('in: ends inside its gzip stream');
        expect(String(data)).toBe(String(length >= whole.length - 8 ? text : text.subarray(0, data.length)));
      }
    });

    test('damage that makes the inflater read past the end of its input is an error like any other', async () => {
      const lines = [
        'H4sIAAAAAAAAA7tyeNNCJgYWBgRgYWBE4q2CYiYQhwlMMjYyMLB2uDMwCjowoMlwMLgyMDSBmA5s',
        'ffYHGJgYjxmnMDEwQhSBQIDA//8MNAUw1/tBMbL72u4mQCQdFBh5dyBrQuMz6TAcAgeEIMRARrAf',
        'OBjgHlkDxQwgQSDZgRxoKGDVKmawqoEPGWYoPQmKmcDuYgRZQIeDcxC4EAAAJx2QjgIAAA==',
      ];
      for (const step of [1, 50, Infinity]) {
        expect((await readAll(Buffer.from(lines.join(''), 'base64'), step)).error).toMatch(/^in: .*gzip/);
      }
    });

    test('a wrong checksum or trailing garbage loses nothing', async () => {
      const spoiled = gzipSync(text);
      spoiled[spoiled.length - 6] ^= 1;
      expect(await readAll(spoiled)).toEqual({ data: text, error: 'in: damaged gzip data (wrong checksum)' });
      expect(await readAll(Buffer.concat([gzipSync(text), text]))).toEqual({
        data: text,
        error: expect.stringContaining('other data'),
      });
    });
  });
});
