// The cast of the `sample:` source. The address blocks are real, so that look-ups find names; the traffic is made up.

export interface Network {
  readonly ipv4: string;
  readonly ipv6?: string;
}

/** Its share of the day's peak, by the hour from midnight UTC. */
type Curve = (hour: number) => number;

export interface Service {
  /** An IP protocol number. */
  readonly protocol: number;
  readonly port: number;
  /** Packets in five minutes, at its peak. */
  readonly packets: number;
  readonly curve: Curve;
  /** The usual IP payload of the side that sends most. */
  readonly size: number;
  /** Whether that side is the client. */
  readonly upload?: true;
  /** The most popular first. */
  readonly servers: readonly Network[];
}

/** An address in the block is the text with a small number after it. */
function network(ipv4: string, ipv6?: string): Network {
  return { ipv4: `${ipv4}.`, ipv6: ipv6 && `${ipv6}::` };
}

function bump(centre: number, width: number): Curve {
  return (hour) => Math.exp(-((Math.min(Math.abs(hour - centre), 24 - Math.abs(hour - centre)) / width) ** 2));
}

const office: Curve = (hour) => 0.14 + 0.7 * bump(10.5, 2.4)(hour) + 0.82 * bump(15.2, 3.2)(hour);
const evening: Curve = (hour) => 0.1 + 0.3 * bump(12.7, 2)(hour) + 0.9 * bump(20.7, 3.2)(hour);
const meetings: Curve = (hour) => bump(10, 1.2)(hour) + 0.8 * bump(14.5, 1.5)(hour);
const steady: Curve = () => 1;

/** Universities behind one research network's link. */
export const CAMPUSES = [
  network('129.132.40', '2001:67c:10ec:40'),
  network('131.180.40', '2001:610:908:40'),
  network('129.187.40', '2001:4ca0:0:40'),
  network('131.111.40', '2001:630:212:40'),
  network('130.237.40', '2001:6b0:1:40'),
];

const CLOUDS = [
  network('142.250.74', '2a00:1450:4001:80'),
  network('104.16.132', '2606:4700:0:10'),
  network('52.84.150', '2600:9000:2000:1'),
  network('20.190.160', '2603:1026:3000:1'),
  network('151.101.2', '2a04:4e42:0:1'),
  network('17.253.144', '2620:149:a44:1'),
  network('23.32.238', '2a02:26f0:3500:1'),
  network('185.15.59', '2a02:ec80:300:1'),
];
const VIDEO = [
  network('173.194.182', '2a00:1450:4001:10'),
  network('45.57.90', '2a00:86c0:2090:1'),
  network('157.240.17', '2a03:2880:f083:1'),
];
const HOSTING = [
  network('88.198.20', '2a01:4f8:10:1'),
  network('51.68.20', '2001:41d0:301:1'),
  network('133.242.20', '2401:2500:102:1'),
  network('62.149.140'),
  network('47.94.20'),
  network('200.147.20'),
];
const RESEARCH = [
  network('188.184.20', '2001:1458:d00:1'),
  network('131.225.20', '2620:6a:0:1'),
  network('130.87.20'),
  network('142.150.20'),
  network('150.203.20'),
  network('143.107.20'),
  network('137.158.20'),
];
const HOMES = [
  '84.130.20 2003:c0:0:1',
  '90.20.20 2a01:cb00:0:1',
  '49.36.20',
  '83.40.20',
  '73.20.20',
  '177.96.20',
  '121.130.20',
  '83.10.20',
  '88.230.20',
  '114.80.20',
  '189.130.20',
  '36.70.20',
  '41.36.20',
  '95.24.20',
  '181.20.20',
  '105.112.20',
  '1.120.20',
  '84.210.20',
].map((blocks) => network(...(blocks.split(' ') as [string, string?])));
const RESOLVERS = [network('8.8.8', '2001:4860:4860'), network('1.1.1', '2606:4700:4700'), network('9.9.9')];

export const SERVICES: readonly Service[] = [
  { protocol: 6, port: 443, packets: 190, curve: office, size: 1440, servers: CLOUDS },
  { protocol: 6, port: 443, packets: 50, curve: evening, size: 1440, upload: true, servers: HOMES },
  { protocol: 17, port: 443, packets: 170, curve: evening, size: 1260, servers: VIDEO },
  { protocol: 6, port: 80, packets: 36, curve: office, size: 1440, servers: HOSTING },
  { protocol: 6, port: 22, packets: 34, curve: office, size: 1200, upload: true, servers: RESEARCH },
  { protocol: 6, port: 873, packets: 130, curve: bump(2.6, 0.9), size: 1440, upload: true, servers: RESEARCH },
  { protocol: 17, port: 3478, packets: 70, curve: meetings, size: 900, servers: CLOUDS.slice(3) },
  { protocol: 6, port: 993, packets: 18, curve: office, size: 900, servers: CLOUDS },
  { protocol: 6, port: 25, packets: 8, curve: office, size: 1100, upload: true, servers: HOSTING },
  { protocol: 17, port: 1194, packets: 26, curve: office, size: 1100, upload: true, servers: HOMES },
  { protocol: 6, port: 6881, packets: 24, curve: evening, size: 1400, servers: HOMES },
  { protocol: 50, port: 0, packets: 12, curve: steady, size: 1000, servers: RESEARCH },
  { protocol: 17, port: 53, packets: 16, curve: office, size: 0, servers: RESOLVERS },
  { protocol: 17, port: 123, packets: 1, curve: steady, size: 56, servers: HOSTING },
  { protocol: 1, port: 0, packets: 1.5, curve: steady, size: 64, servers: HOMES },
];

export const DNS_NAMES = ['www', 'mail', 'cdn', 'api', 'video', 'login'].flatMap((host) =>
  ['com', 'org', 'net'].map((top) => `${host}.example.${top}`),
);
