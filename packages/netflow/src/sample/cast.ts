// Who talks to whom. The outside blocks and names are real, so that look-ups find them; the traffic is made up.
import { CAMPUS_NETWORKS } from './campus.ts';

/** Hosts that are alike, numbered upwards from the first of their blocks. */
export interface Group {
  readonly ipv4: string;
  readonly ipv6?: string;
  readonly hosts: number;
  /** The interface that leads to them. Outside the campus, it is that of one router. */
  readonly link: number;
  readonly router?: number;
  readonly network?: string;
}

/** A share of the peak, by the hour from midnight UTC, which is the campus's own time. */
type Curve = (hour: number, isWeekend: boolean) => number;

export interface Service {
  readonly name?: string;
  readonly protocol: number;
  readonly port: number;
  /** From the side that sends most, at its peak. */
  readonly megabits: number;
  /** In five minutes, at its peak. */
  readonly conversations: number;
  readonly curve: Curve;
  /** The busiest first. */
  readonly clients: readonly Group[];
  readonly servers: readonly Group[];
  /** The IP length of that side's packets, where they are not full. */
  readonly length?: number;
  /** That side is the client. */
  readonly upload?: true;
  /** The other side sends nothing. */
  readonly oneWay?: true;
}

function inside(place: number, hosts: number, link: number, first = 10): Group {
  const { name, prefixes } = CAMPUS_NETWORKS[place];
  const [ipv4, ipv6] = prefixes.map((prefix) => prefix.replace(/0?\/\d+$/, String(first)));
  return { ipv4, ipv6, hosts, link, network: name };
}

const [DORMS, WIRELESS, LIBRARY, OFFICES] = [
  inside(0, 2400, 11),
  inside(1, 3000, 12),
  inside(2, 180, 12),
  inside(3, 700, 12),
];
const [LABS, COMPUTING] = [inside(4, 160, 12), inside(5, 12, 13)];
const server = (number: number): Group => inside(6, 1, 13, number);
/** The course site, and the incident's victim. */
const COURSES = server(77);

const [TRANSIT, EXCHANGE, RESEARCH, CLOUD] = [
  [0, 1],
  [0, 2],
  [1, 1],
  [1, 2],
];

/** Each of the blocks is `a.b.c`, and perhaps the first groups of an IPv6 one after a blank. */
function outside([router, link]: number[], hosts: number, ...blocks: string[]): Group[] {
  return blocks.map((block) => {
    const [ipv4, ipv6] = block.split(' ');
    return { ipv4: `${ipv4}.10`, ipv6: ipv6 && `${ipv6}::10`, hosts, router, link };
  });
}

const GOOGLE_VIDEO = outside(EXCHANGE, 12, '173.194.182 2a00:1450:4001:10');
const GOOGLE = outside(EXCHANGE, 8, '142.250.74 2a00:1450:4001:80');
const NETFLIX = outside(EXCHANGE, 6, '45.57.90 2a00:86c0:2090:1');
const META = outside(EXCHANGE, 6, '157.240.17 2a03:2880:f083:1');
const CLOUDFLARE = outside(EXCHANGE, 16, '104.16.132 2606:4700:0:10');
const AKAMAI = outside(TRANSIT, 12, '23.32.238 2a02:26f0:3500:1');
const FASTLY = outside(TRANSIT, 4, '151.101.2 2a04:4e42:0:1');
const APPLE = outside(TRANSIT, 6, '17.253.144 2620:149:a44:1');
const AMAZON = outside(CLOUD, 16, '52.84.150 2600:9000:2000:1');
const MICROSOFT = outside(CLOUD, 8, '20.190.160 2603:1026:3000:1');
const HOSTING = outside(TRANSIT, 40, '88.198.20 2a01:4f8:10:1', '51.68.20', '133.242.20', '47.94.20', '200.147.20');
const INSTITUTES = outside(
  RESEARCH,
  4,
  '188.184.20 2001:1458:d00:1',
  '131.225.20',
  '130.87.20',
  '142.150.20',
  '150.203.20',
);
const HOMES = outside(
  TRANSIT,
  120,
  ...['84.130.20 2003:c0:0:1', '90.20.20 2a01:cb00:0:1', '73.20.20', '83.40.20', '49.36.20', '177.96.20', '121.130.20'],
  ...[
    '83.10.20',
    '88.230.20',
    '114.80.20',
    '189.130.20',
    '36.70.20',
    '41.36.20',
    '181.20.20',
    '105.112.20',
    '1.120.20',
  ],
);

function bump(hour: number, centre: number, width: number): number {
  const distance = Math.abs(hour - centre);
  return Math.exp(-((Math.min(distance, 24 - distance) / width) ** 2));
}

const work: Curve = (hour, isWeekend) =>
  0.07 + (isWeekend ? 0.2 : 1) * (0.75 * bump(hour, 10.5, 2.2) + 0.88 * bump(hour, 15, 3));
const leisure: Curve = (hour, isWeekend) =>
  0.06 + (isWeekend ? 0.55 : 0.4) * bump(hour, 13.5, 3.6) + (isWeekend ? 0.75 : 0.9) * bump(hour, 21.3, 3.2);
const meetings: Curve = (hour, isWeekend) =>
  (isWeekend ? 0.03 : 1) * (bump(hour, 10, 1.3) + 0.8 * bump(hour, 14.8, 1.6));
const nightly: Curve = (hour) => bump(hour, 2.5, 0.9);
const steady: Curve = () => 1;

const STUDENTS = [DORMS, WIRELESS, LIBRARY];
const EVERYONE = [WIRELESS, OFFICES, DORMS, LIBRARY, LABS];
const STAFF = [OFFICES, LABS, WIRELESS];
const [TCP, UDP] = [6, 17];

function web(
  name: string,
  megabits: number,
  curve: Curve,
  clients: readonly Group[],
  servers: readonly Group[],
): Service {
  return { name, protocol: TCP, port: 443, megabits, conversations: 6 + megabits / 25, curve, clients, servers };
}

const quic = (...args: Parameters<typeof web>): Service => ({ ...web(...args), protocol: UDP, length: 1278 });

// prettier-ignore
export const SERVICES: readonly Service[] = [
  quic('rr3.googlevideo.com', 1050, leisure, STUDENTS, GOOGLE_VIDEO),
  web('oca.nflxvideo.net', 760, leisure, [DORMS], NETFLIX),
  quic('scontent.cdninstagram.com', 380, leisure, STUDENTS, META),
  web('v16.tiktokcdn.com', 420, leisure, STUDENTS, AKAMAI),
  web('video.ttvnw.net', 170, leisure, [DORMS], outside(TRANSIT, 6, '52.223.195')),
  web('cache1.steamcontent.com', 260, leisure, [DORMS], outside(TRANSIT, 4, '162.254.197')),
  web('audio.scdn.co', 60, leisure, EVERYONE, FASTLY),
  quic('www.google.com', 330, work, EVERYONE, GOOGLE),
  { ...web('drive.google.com', 140, work, EVERYONE, GOOGLE), upload: true },
  web('outlook.office365.com', 260, work, STAFF, MICROSOFT),
  { ...web('download.windowsupdate.com', 310, work, [OFFICES, LIBRARY, WIRELESS], AKAMAI), port: 80 },
  web('swcdn.apple.com', 280, work, [WIRELESS, DORMS], APPLE),
  { ...web('content.dropboxapi.com', 90, work, STAFF, outside(TRANSIT, 4, '162.125.66')), upload: true },
  web('github.com', 110, work, [LABS, WIRELESS, COMPUTING], outside(TRANSIT, 4, '140.82.121')),
  web('files.pythonhosted.org', 130, work, [LABS, COMPUTING], FASTLY),
  web('en.wikipedia.org', 50, work, [LIBRARY, WIRELESS, DORMS], outside(EXCHANGE, 2, '185.15.59 2a02:ec80:300:1')),
  web('journals.example.org', 210, work, [LIBRARY, LABS, OFFICES], CLOUDFLARE),
  web('cdn.example.com', 420, work, EVERYONE, AMAZON),
  web('news.example.net', 120, work, EVERYONE, HOSTING),
  web('www.campus.example', 90, work, HOMES, [server(10)]),
  web('courses.campus.example', 240, work, HOMES, [COURSES]),
  web('mirror.campus.example', 190, steady, [...HOSTING, ...INSTITUTES], [server(21)]),
  { protocol: UDP, port: 8801, megabits: 230, conversations: 14, curve: meetings, length: 1000, clients: STAFF, servers: outside(CLOUD, 8, '170.114.52') },
  { protocol: TCP, port: 22, megabits: 330, conversations: 8, curve: work, clients: [COMPUTING, LABS], servers: INSTITUTES },
  { protocol: TCP, port: 873, megabits: 1500, conversations: 6, curve: nightly, upload: true, clients: [COMPUTING], servers: INSTITUTES },
  { protocol: TCP, port: 445, megabits: 200, conversations: 10, curve: work, clients: [OFFICES, LABS], servers: [server(45)] },
  { protocol: UDP, port: 51820, megabits: 150, conversations: 12, curve: work, length: 1300, clients: HOMES, servers: [server(30)] },
  { protocol: TCP, port: 6881, megabits: 70, conversations: 10, curve: leisure, upload: true, clients: [DORMS], servers: HOMES },
  { protocol: TCP, port: 25, megabits: 9, conversations: 5, curve: work, upload: true, clients: HOSTING, servers: [server(25)] },
  { protocol: UDP, port: 53, megabits: 2, conversations: 12, curve: work, length: 160, clients: [server(53)], servers: [...CLOUDFLARE, ...AMAZON, ...HOSTING] },
  { protocol: UDP, port: 123, megabits: 0.01, conversations: 1, curve: steady, length: 76, clients: [server(123)], servers: HOSTING },
];

/** Answers from NTP servers that the victim never asked. */
export const AMPLIFICATION: Service = {
  ...{ protocol: UDP, port: 123, megabits: 6000, conversations: 600, curve: steady, length: 468, oneWay: true },
  clients: [{ ...COURSES, ipv6: undefined }],
  servers: HOMES.toReversed(),
};
