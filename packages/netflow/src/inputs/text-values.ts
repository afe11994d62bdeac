// The optional fields, as flowd, flow-tools, nfdump and AWS print them.
import { formatAddress, parseAddress } from '@coral/base';
import { TCP_FLAG_LETTERS } from '@coral/proto/internal';
import { deniedByEvent, deniedByStatus } from '../values/element-values.ts';
import { asCell, type Cell, type RecordValues } from '../values/record-values.ts';

/** Null for a text that is no such value. */
type Parse = (text: string) => Cell | null;

function integer(bits: number, convert: (value: number) => Cell = (value) => value): Parse {
  return (text) => (/^(\d+(\.0)?|0x[\da-f]+)$/i.test(text) && Number(text) < 2 ** bits ? convert(Number(text)) : null);
}

const flagsByNumber = integer(16, (value) => value & 0xff);

function flags(text: string): Cell | null {
  if (!/^[.FSRPAUEC]+$/.test(text)) return flagsByNumber(text);
  return [...TCP_FLAG_LETTERS].reduce((sum, letter, bit) => (text.includes(letter) ? sum | (1 << bit) : sum), 0);
}

function address(text: string): Cell | null {
  const bytes = parseAddress(text);
  if (!bytes) return null;
  return bytes.some((byte) => byte !== 0) ? formatAddress(bytes) : undefined;
}

function action(text: string): Cell | null {
  return text === 'ACCEPT' || text === 'REJECT' ? Number(text === 'REJECT') : null;
}

/** For each thing that we read: the field that it gives, how, and its names in lower case. */
const SOURCES = {
  flags: ['tcp_flags', flags, ['tcp_flags', 'flg', 'flags']],
  tos: ['tos', integer(8), ['tos', 'stos', 'src_tos']],
  input: ['in_if', integer(32), ['input', 'in', 'input_snmp']],
  output: ['out_if', integer(32), ['output', 'out', 'output_snmp']],
  nextHop: ['next_hop', address, ['nexthop', 'nh', 'ip4_next_hop', 'ip6_next_hop']],
  vlan: ['vlan', integer(16), ['svln', 'src_vlan']],
  forwarding: ['denied', integer(32, deniedByStatus), ['fwd', 'fwd_status']],
  action: ['denied', action, ['action']],
  natSrc: ['nat_src', address, ['src4_xlt_ip', 'src6_xlt_ip']],
  natDst: ['nat_dst', address, ['dst4_xlt_ip', 'dst6_xlt_ip']],
  natSport: ['nat_sport', integer(16), ['src_xlt_port']],
  natDport: ['nat_dport', integer(16), ['dst_xlt_port']],
  srcAs: ['src_as', integer(32, asCell), ['src_as', 'sas']],
  dstAs: ['dst_as', integer(32, asCell), ['dst_as', 'das']],
} satisfies Record<string, [field: string, parse: Parse, names: string[]]>;

export type ValueKey = keyof typeof SOURCES;

const KEYS = Object.keys(SOURCES) as ValueKey[];
export const VALUE_NAMES = Object.fromEntries(KEYS.map((key) => [key, SOURCES[key][2]]));

/** nfdump prints 0 for these where they were not exported. */
const ZERO_IF_MISSING: readonly ValueKey[] = ['input', 'output', 'vlan', 'natSport', 'natDport'];

/** Sets the values that a record's texts give, and returns how many of those could not be read. */
export function readTextValues(
  texts: Partial<Record<ValueKey | 'uptime', string>>,
  firewallEvent: number,
  values: RecordValues,
): number {
  // Only flowd and flow-tools print an uptime.
  const mayBeNfdump = texts.uptime === undefined;
  let unread = 0;
  for (const key of KEYS) {
    const text = texts[key];
    if (!text) continue;
    const [field, parse] = SOURCES[key];
    const cell = parse(text);
    if (cell === null) unread++;
    else if (!(cell === 0 && mayBeNfdump && ZERO_IF_MISSING.includes(key))) values.set(field, cell);
  }
  if (firewallEvent > 0 && values.get('denied') !== 1) values.set('denied', deniedByEvent(firewallEvent));
  return unread;
}
