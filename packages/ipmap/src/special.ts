// Addresses that belong to no country and no network, by IANA's registries as of October 2025.
import type { AddressMap } from './address-map.ts';
import { AddressMapBuilder } from './builder.ts';
import { familyOf, parsePrefix } from './prefix.ts';

/** Each kind and its title. Stores keep a kind as a key, so none may be renamed. */
export const SPECIAL_KINDS = {
  private: 'Private',
  shared: 'Shared (carrier NAT)',
  loopback: 'Loopback',
  'link-local': 'Link-local',
  multicast: 'Multicast',
  broadcast: 'Broadcast',
  unspecified: 'Unspecified',
  documentation: 'Documentation',
  benchmarking: 'Benchmarking',
  nat64: 'NAT64',
  '6to4': '6to4',
  teredo: 'Teredo',
  as112: 'AS112 DNS sink',
  special: 'Special-purpose',
  reserved: 'Reserved',
  unallocated: 'Unallocated',
} as const;

/** A purpose for which addresses are set aside. */
export type SpecialKind = keyof typeof SPECIAL_KINDS;

/** The longest prefix wins. */
const BLOCKS: Record<SpecialKind, string> = {
  private: '10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 fc00::/7 fec0::/10',
  shared: '100.64.0.0/10',
  loopback: '127.0.0.0/8 ::1',
  'link-local': '169.254.0.0/16 fe80::/10',
  multicast: '224.0.0.0/4 ff00::/8',
  broadcast: '255.255.255.255',
  unspecified: '0.0.0.0 ::',
  documentation: '192.0.2.0/24 198.51.100.0/24 203.0.113.0/24 2001:db8::/32 3fff::/20',
  benchmarking: '198.18.0.0/15 2001:2::/48',
  nat64: '64:ff9b::/96 64:ff9b:1::/48',
  '6to4': '192.88.99.0/24 2002::/16',
  teredo: '2001::/32',
  as112: '192.31.196.0/24 192.175.48.0/24 2001:4:112::/48 2620:4f:8000::/48',
  special: '192.0.0.0/24 192.52.193.0/24 ::ffff:0:0/96 100::/63 2001::/23 5f00::/16',
  reserved: '0.0.0.0/8 240.0.0.0/4 ::/0',
  unallocated: '2000::/3',
};

/** What IANA has given to the regional registries, with neighbours joined. All of unicast IPv4 is given out. */
const ALLOCATED_IPV6 =
  '2001:200::/23 2001:400::/22 2001:800::/21 2001:1200::/23 2001:1400::/22 2001:1800::/21 2001:2000::/19 ' +
  '2001:4000::/21 2001:4800::/22 2001:4c00::/23 2001:5000::/20 2001:8000::/18 2003::/18 2400::/11 ' +
  '2600::/12 2610::/23 2620::/23 2630::/12 2800::/12 2a00::/11 2c00::/12';

function buildMap(): AddressMap {
  const builder = new AddressMapBuilder('', { keepLengths: false });
  for (const [label, blocks] of [...Object.entries(BLOCKS), ['', ALLOCATED_IPV6]]) {
    for (const { address, length } of blocks.split(' ').flatMap((block) => parsePrefix(block) ?? [])) {
      builder.add(address, length, builder.label(label));
    }
  }
  return builder.build();
}

let map: AddressMap | undefined;

/** Labels each address with its kind. An ordinary one has the first label, which is empty. */
export function specialAddresses(): AddressMap {
  return (map ??= buildMap());
}

/** The special purpose of an address, such as `private` or `multicast`. It is undefined for an ordinary address. */
export function specialKindOf(address: Uint8Array): SpecialKind | undefined {
  const special = specialAddresses();
  const label = special.find(address, 0, familyOf(address));
  return label === 0 ? undefined : (special.labels[label] as SpecialKind);
}
