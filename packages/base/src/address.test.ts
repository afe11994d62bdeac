import { SocketAddress } from 'node:net';
import fc from 'fast-check';
import { formatAddress, parseAddress } from './address.ts';

const groups = fc.array(fc.oneof(fc.constantFrom(0, 0, 0xffff), fc.nat(0xffff)), { minLength: 8, maxLength: 8 });

test('IPv6 text is what inet_ntop prints, and reads back', () => {
  fc.assert(
    fc.property(groups, (values) => {
      const bytes = Uint8Array.from(values.flatMap((value) => [value >> 8, value]));
      const address = values.map((value) => value.toString(16)).join(':');
      expect(formatAddress(bytes)).toBe(new SocketAddress({ address, family: 'ipv6' }).address);
      expect(parseAddress(formatAddress(bytes))).toEqual(bytes);
    }),
    { numRuns: 1000, examples: [[[0, 0, 0, 0, 0, 0xffff, 1, 2]], [[0, 0, 0, 0, 0, 0, 1, 2]], [Array(8).fill(0)]] },
  );
});

test.each(['', '1.2.3', '1.2.3.256', '1::2::3', ':::', '1:2:3:4:5:6:7', '1:2:3:4:5:6:7::8', '12345::', '::1.2.3'])(
  '"%s" is no address',
  (text) => expect(parseAddress(text)).toBeUndefined(),
);
