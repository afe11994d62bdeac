import { createHash } from 'node:crypto';
import { describeBoth } from '../implementations.fixture.ts';
import { sha1Each } from './sha1-each.ts';

describeBoth('SHA-1 in bulk', (implementation) => {
  test("equals Node's", () => {
    const lengths = Uint8Array.from({ length: 1500 }, (_, n) => n % 71);
    const bytes = Uint8Array.from({ length: 70 * lengths.length }, (_, n) => n % 251);
    const out = Buffer.alloc(20 * lengths.length);
    sha1Each({ bytes, stride: 70, lengths }, out, 20, implementation);
    const digestOf = (length, n) =>
      createHash('sha1')
        .update(bytes.subarray(70 * n, 70 * n + length))
        .digest('hex');
    expect(out.toString('hex')).toBe(Array.from(lengths, digestOf).join(''));
  });
});
