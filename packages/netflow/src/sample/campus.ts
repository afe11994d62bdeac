// The made-up campus of `sample:campus`: its networks and its routers.
import type { RouterInterface } from '../exporters/interfaces.ts';

/** A named network of the sample campus. */
export interface CampusNetwork {
  readonly name: string;
  /** One of IPv4 and one of IPv6, from the private and documentation ranges. */
  readonly prefixes: readonly [ipv4: string, ipv6: string];
}

/** A border router of the sample campus. No flow crosses both. */
export interface CampusRouter {
  /** As in the column `exporter`. */
  readonly address: string;
  readonly name: string;
  /** A boundary leads out of the campus. */
  readonly interfaces: readonly (Required<RouterInterface> & { readonly isBoundary: boolean })[];
}

/** The named networks of `campusFlows`. */
export const CAMPUS_NETWORKS: readonly CampusNetwork[] = [
  { name: 'Dormitories', prefixes: ['10.16.0.0/16', '2001:db8:16::/48'] },
  { name: 'Wireless', prefixes: ['10.32.0.0/16', '2001:db8:32::/48'] },
  { name: 'Library', prefixes: ['10.48.0.0/16', '2001:db8:48::/48'] },
  { name: 'Offices', prefixes: ['10.64.0.0/16', '2001:db8:64::/48'] },
  { name: 'Labs', prefixes: ['198.51.100.0/24', '2001:db8:100::/48'] },
  { name: 'Computing centre', prefixes: ['203.0.113.0/24', '2001:db8:113::/48'] },
  { name: 'Servers', prefixes: ['192.0.2.0/24', '2001:db8:2::/48'] },
];

function link(
  index: number,
  description: string,
  gigabits: number,
  isBoundary = false,
): CampusRouter['interfaces'][number] {
  return { index, name: `et-0/0/${index}`, description, speed: gigabits * 1e9, isBoundary };
}

const INWARD = [link(11, 'Residences', 10), link(12, 'Main campus', 10), link(13, 'Data centre', 40)];

/** The routers that export `campusFlows`. */
export const CAMPUS_ROUTERS: readonly CampusRouter[] = [
  {
    address: '10.0.0.1',
    name: 'border-north',
    interfaces: [link(1, 'Transit', 10, true), link(2, 'Internet exchange', 10, true), ...INWARD],
  },
  {
    address: '10.0.0.2',
    name: 'border-south',
    interfaces: [link(1, 'Research network', 40, true), link(2, 'Cloud peering', 10, true), ...INWARD],
  },
];
