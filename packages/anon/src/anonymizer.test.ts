import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { corpusPath, describeWith, scratchFile, t2Rows, testWith } from '@coral/testing';
import { createCryptoPan } from './crypto-pan.ts';
import { Anonymizer, parsePolicy } from './index.ts';

const key = Buffer.from(Array.from({ length: 32 }, (_, n) => 7 * n + 1));
const keyFile = scratchFile('site.key', key);
const withKey = (key, implementation) => {
  const policy = { algorithm: 'cryptopan', key };
  return new Anonymizer({ ipv4: policy, ipv6: policy }, implementation);
};
const under = (options) => {
  const anonymizer = new Anonymizer(parsePolicy(options.replaceAll('KEY', keyFile)));
  return (address) => anonymizer.address(address);
};
const full = under('cryptopan,keyfile=KEY');

describeWith(['corpus', 'addon'], 'the published Crypto-PAn vectors', () => {
  const rows = (name) => t2Rows(readFileSync(corpusPath('cryptopan', name), 'utf8'));

  test.each([
    ['with', 'auto'],
    ['without', 'twin'],
  ])('match %s the addon', (_, implementation) => {
    const anonymizers = {};
    const vectors = rows('vectors-v4-v6.tsv');
    const mapped = vectors.map(([hex, address]) =>
      (anonymizers[hex] ??= withKey(Buffer.from(hex, 'hex'), implementation)).address(address),
    );
    expect(mapped).toEqual(vectors.map(([, , pseudonym]) => under('keep')(pseudonym)));
    expect(vectors.filter(([, address]) => address.includes(':'))).not.toEqual([]);

    const reference = withKey(Buffer.from(rows('ref-key.hex')[0][0], 'hex'), implementation);
    const sample = rows('ref-sample_trace_raw.dat').map((row) => reference.address(row[2].trim()));
    expect(sample).toEqual(rows('ref-sample_trace_sanitized.dat').map((row) => row[2].trim()));
  });
});

test.each([4, 16])('addresses of %i bytes that share exactly k bits keep sharing exactly k, for every k', (size) => {
  const bits = (bytes) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
  const address = fc.uint8Array({ minLength: size, maxLength: size });
  const property = fc.property(address, address, (first, rest) => {
    for (let k = 0; k < 8 * size; k++) {
      const second = first.map((byte, n) => (n > k >> 3 ? rest[n] : n === k >> 3 ? byte ^ (0x80 >> (k & 7)) : byte));
      const [a, b] = [bits(full(first)), bits(full(second))];
      expect([...a].findIndex((bit, n) => bit !== b[n])).toBe(k);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});

test.each([
  ['keep', '10.1.2.3', '10.1.2.3'],
  ['zero', '10.1.2.3', '0.0.0.0'],
  ['zero,bits=12', '10.255.2.3', '0.15.2.3'],
  ['zero,bits=-11', '10.1.255.3', '10.1.248.0'],
  ['zero,ipv6,bits=-80', '2001:db8:1:2:3:4:5:6', '2001:db8:1::'],
  ['ipv4,zero', '2001:db8::1', '2001:db8::1'],
  ['ipv6,zero', '10.1.2.3', '10.1.2.3'],
  ['ipv6,keep,ip,zero', '2001:db8::1', '::'],
  ['zero,keepmcast', '239.1.2.3', '239.1.2.3'],
  ['zero,keepmcast', '240.1.2.3', '0.0.0.0'],
  ['zero,keepmcast', 'ff02::1', 'ff02::1'],
  ['zero', 'ff02::1', '::'],
  ...[
    ['::ffff:10.1.2.3', '::ffff:10.1.2.0'],
    ['::ffff:0:a01:203', '::ffff:0:a01:200'],
    ['2002:a01:203:1:2:3:4:5', '2002:a01:200::'],
    ['2001:0:a01:203:8000:1234:f5fe:fdfc', '2001:0:a01:200:8000:1234:f5fe:fdff'],
    ['fe80::a01:203', 'fe80::a01:200'],
    ['fe80::5efe:a01:203', 'fe80::5efe:a01:200'],
    ['2001:db8::a01:203', '::'],
  ].map((pair) => ['zero,ipv4,bits=-8,ipv6,embed', ...pair]),
])('%s maps %s to %s', (options, address, expected) => {
  expect(under(options)(address)).toBe(expected);
});

test('bits=N keeps the first bits of the pseudonym and zeroes the rest, and bits=-N spares the first', () => {
  const octets = full('10.1.2.3').split('.');
  expect(under('cryptopan,keyfile=KEY,bits=16')('10.1.2.3')).toBe(`${octets[0]}.${octets[1]}.0.0`);
  expect(under('cryptopan,keyfile=KEY,bits=-8')('10.1.2.3')).toBe(`10.1.2.${octets[3]}`);
});

test('each version may have its own key, and only the first 32 bytes count', () => {
  const longer = scratchFile('longer.key', Buffer.concat([key, key]));
  const mapped = under(
    `cryptopan,ipv4,keyfile=${longer},ipv6,keyfile=${scratchFile('other.key', Buffer.alloc(32, 9))}`,
  );
  expect(mapped('10.1.2.3')).toBe(full('10.1.2.3'));
  expect(mapped('2001:db8::1')).not.toBe(full('2001:db8::1'));
});

test('the short form names a key file, and zeroes IPv6', () => {
  expect(['10.1.2.3', '2001:db8::1'].map(under('KEY'))).toEqual([full('10.1.2.3'), '::']);
});

test('without a key file, each run draws a key', () => {
  expect(under('cryptopan')('2001:db8::1')).not.toBe(under('cryptopan')('2001:db8::1'));
});

test.each([
  ['cryptopan,keyfil=KEY', /took its argument as a key file, since "keyfil=.*" is not an option/],
  ['keyfile=KEY', /no effect without cryptopan/],
  ['src', /no effect without zero or cryptopan/],
  ['zero,ipv4,bits=33', /expected 1 to 32/],
  ['zero,bits=0', /expected 1 to 128/],
  ['ipv4,zero,embed', /is for IPv6/],
  [`cryptopan,keyfile=${scratchFile('short.key', 'x'.repeat(31))}`, /needs 32 bytes, and this file has 31/],
])('%s is refused', (options, message) => {
  expect(() => under(options)).toThrow(message);
});

test.each([
  ['zero,notrunc', /payloads/],
  ['ipv4,zero', /^IPv6 addresses are not anonymized/],
  ['mac', /^IPv4 and IPv6 addresses are not anonymized/],
])('%s warns of what it leaves', (options, message) => {
  const warnings = [];
  parsePolicy(options, { warn: (line) => warnings.push(line), info() {} });
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

testWith(['addon'], "the twin's cache gives the addon's answers when addresses crowd it", () => {
  for (const width of [1, 4]) {
    const addresses = Int32Array.from(
      { length: 40_000 },
      (_, n) => Math.imul(n % 30_000, 0x2545f491) ^ ((n % 30_000) ** 2),
    );
    const [ours, theirs] = ['twin', 'auto'].map((implementation) => {
      const out = new Int32Array(addresses.length);
      createCryptoPan(key, width, implementation).flips(addresses, addresses.length / width, out);
      return Buffer.from(out.buffer);
    });
    expect(ours.equals(theirs)).toBe(true);
  }
});
