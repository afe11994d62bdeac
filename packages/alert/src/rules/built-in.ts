import type { RuleSpec } from './spec.ts';

/** UDP services that answer a small question at length, to whatever address it claims to come from. */
const REFLECTORS = {
  ...{
    qotd: 17,
    chargen: 19,
    dns: 53,
    tftp: 69,
    portmap: 111,
    ntp: 123,
    netbios: 137,
    snmp: 161,
    cldap: 389,
    rip: 520,
  },
  ...{ ipmi: 623, mssql: 1434, ssdp: 1900, ard: 3283, 'ws-discovery': 3702, mdns: 5353, coap: 5683, ubiquiti: 10001 },
  ...{ memcached: 11211, plex: 32414, dahua: 37810 },
};
const REFLECTOR_PORTS = `port in [ ${Object.values(REFLECTORS).join(' ')} ]`;
const FROM_REFLECTOR = `src ${REFLECTOR_PORTS}`;
const SYN = 'proto tcp and flags S and not flags A';
const UNICAST = 'not dst net in [ 224/4 ff00::/8 ]';
/** A sampled flow hides its length, but one with several samples, or with full packets, is seldom forged. */
const ESTABLISHED =
  '(proto tcp and flags A or proto udp and port in [ 443 8801 ]) and ' +
  '(packets > 4 and (not rate > 1 or duration > 0) or rate > 1 and bpp > 200)';
/** QUIC and tunnels carry downloads too, and 8801 the video of Zoom. */
const BULK = 'proto in [ tcp gre esp 4 41 ] or proto udp and port in [ 443 500 1194 1701 4500 4789 6081 8801 51820 ]';
const PROBE = `${SYN} or icmp-type in [ 8 128 ] or proto udp and bpp < 200 and not ${FROM_REFLECTOR}`;
const REPLY = 'proto tcp and flags S and flags A or icmp-type in [ 0 129 ] or proto udp';

/** A busy resolver gets as many answers, but has asked for them. */
const AMPLIFICATION = {
  filter: `proto udp and ${FROM_REFLECTOR}`,
  answered_by: `proto udp and dst ${REFLECTOR_PORTS}`,
  threshold: 5000,
};
/** In samples no SYN is seen with its ACK, so as many as the connections that close are taken to be answered. */
const SYN_FLOOD = { filter: SYN, less: 'rate > 1 and flags F and duration = 0', threshold: 5000 };
const FLOOD = { filter: `not (${ESTABLISHED}) and ${UNICAST}`, threshold: 5000, times_usual: 10 };
const SCAN = { filter: PROBE, answered_by: REPLY, by: 'src', threshold: 1000, duration: 60 };
const NEAR_SPEED = { measure: 'bits', of_speed: 0.9, duration: 60 };

/** In the order in which they claim an incident: a fast scan is no flood, and a network comes before its hosts. */
export const BUILT_IN: Readonly<Record<string, RuleSpec>> = {
  'host-scan': { ...SCAN, measure: 'distinct_dst' },
  'port-scan': { ...SCAN, filter: `(${PROBE}) and not proto in [ icmp icmp6 ]`, measure: 'distinct_dport' },
  'amplification-spread': { ...AMPLIFICATION, by: 'dst/24', spread: 'dst' },
  amplification: { ...AMPLIFICATION, by: 'dst' },
  'syn-flood-spread': { ...SYN_FLOOD, by: 'dst/24', spread: 'dst' },
  'syn-flood': { ...SYN_FLOOD, by: 'dst' },
  'flood-spread': { ...FLOOD, by: 'dst/24', spread: 'src,dst' },
  flood: { ...FLOOD, by: 'dst', spread: 'src' },
  'flood-from-few': { ...FLOOD, filter: `not (${BULK}) and ${UNICAST}`, by: 'dst', threshold: 10_000 },
  'interface-in': { ...NEAR_SPEED, by: 'exporter,in_if' },
  'interface-out': { ...NEAR_SPEED, by: 'exporter,out_if' },
};

/** The rules that watch the measuring itself. A threshold of loss is a share, and one of silence is its duration. */
export const HEALTH = {
  'silent-monitor': { duration: 300 },
  'silent-exporter': { duration: 300 },
  'capture-loss': { threshold: 0.01, duration: 60 },
  'export-loss': { threshold: 0.01, duration: 60 },
} as const satisfies Record<string, RuleSpec>;
export type HealthName = keyof typeof HEALTH;
