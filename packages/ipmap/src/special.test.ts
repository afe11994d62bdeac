import { expectAddress, specialKindOf } from './index.ts';
import { specialAddresses } from './special.ts';

test.each(
  Object.entries({
    private: '10.0.0.0 10.255.255.255 172.16.0.0 172.31.255.255 192.168.0.1 fc00:: fdff::1 fec0::1',
    shared: '100.64.0.0 100.127.255.255',
    loopback: '127.0.0.1 ::1',
    'link-local': '169.254.0.1 fe80::1 febf::1',
    multicast: '224.0.0.0 239.255.255.255 ff02::1',
    broadcast: '255.255.255.255',
    unspecified: '0.0.0.0 ::',
    documentation: '192.0.2.1 198.51.100.1 203.0.113.1 2001:db8::1 3fff:fff::1',
    benchmarking: '198.18.0.0 198.19.255.255 2001:2::1',
    nat64: '64:ff9b::8.8.8.8 64:ff9b:1::1',
    '6to4': '192.88.99.1 2002:808:808::1',
    teredo: '2001:0:4136:e378::1',
    as112: '192.31.196.1 192.175.48.6 2001:4:112::1 2620:4f:8000::6',
    special: '192.0.0.170 192.52.193.1 ::ffff:8.8.8.8 100::1 100:0:0:1::1 2001:1::1 2001:20::1 5f00::1',
    reserved: '0.0.0.1 240.0.0.0 255.255.255.254 ::2 1fff::1 4000::',
    unallocated: '2000::1 2001:1000:: 2001:4e00:: 2001:c000:: 2003:4000:: 2420:: 2a20:: 3ffe::1 3fff:1000::',
  }),
)('%s addresses', (kind, addresses) => {
  expect(new Set(addresses.split(' ').map((it) => specialKindOf(expectAddress(it))))).toEqual(new Set([kind]));
});

test('their neighbours are ordinary', () => {
  const ipv4 = '1.0.0.0 9.255.255.255 11.0.0.0 100.128.0.0 172.32.0.0 192.0.1.0 198.20.0.0 223.255.255.255';
  const ipv6 = '2001:200:: 2001:db9:: 2001:4860::1 2001:bfff:: 2003:3fff:: 241f:: 2620:4f:8001:: 2a1f:: 2c0f::';
  expect(`${ipv4} ${ipv6}`.split(' ').filter((it) => specialKindOf(expectAddress(it)))).toEqual([]);
});

test('ranges cover the address space', () => {
  const [ipv4, ipv6] = [4, 6].map((family) => [...specialAddresses().ranges(family)]);
  expect(ipv4[2]).toEqual({ first: 0x01000000n, last: 0x09ffffffn, label: 0 });
  expect([ipv4.at(-1).last, ipv6.at(-1)]).toMatchObject([
    2n ** 32n - 1n,
    { first: 0xffn << 120n, last: 2n ** 128n - 1n },
  ]);
});
