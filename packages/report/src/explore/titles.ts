import type { Grouping } from '@coral/query';
import { groupingsOf, type Breakdown } from './breakdown.ts';

const TITLES: Readonly<Record<string, string>> = {
  ...{ application: 'Application', app: 'Application', protocol: 'Protocol', pro: 'Protocol' },
  ...{ as_pair: 'AS pair', country_pair: 'Country pair', domain: 'Domain', server_name: 'Server name' },
  ...{ service_port: 'Service port', sport: 'Source port or ICMP type', dport: 'Destination port or ICMP code' },
  ...{ exporter: 'Router', in_if: 'Input interface', out_if: 'Output interface', next_hop: 'Next hop', vlan: 'VLAN' },
  ...{ tcp_flags: 'TCP flags', tos: 'Type of service', family: 'IP version', bpp: 'Bytes a packet' },
  ...{ direction: 'Direction', monitor: 'Monitor', boundary: 'Boundary' },
};
const ENDS: Readonly<Record<string, string>> = { src: 'Source', dst: 'Destination' };
const OF_AN_END: Readonly<Record<string, string>> = {
  ...{ '': 'address', address: 'address', as: 'AS', country: 'country' },
  ...{ port: 'port', net: 'network', kind: 'kind of address' },
};

/** For the middle of a sentence: `source AS`, but `AS pair`. */
export function inSentence(title: string): string {
  return title.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

function fieldTitle({ field: { name }, lengths }: Grouping): string {
  const [end, what = ''] = name.split('_');
  const title = TITLES[name] ?? (ENDS[end] ? `${ENDS[end]} ${lengths ? 'prefix' : OF_AN_END[what]}` : name);
  return lengths ? `${title} /${lengths[0] < 32 || lengths[1] === 128 ? lengths[0] : lengths[1]}` : title;
}

export function titleOf(by: Breakdown): string {
  if (Object.hasOwn(TITLES, by)) return TITLES[by];
  return groupingsOf(by)
    .map((grouping, n) => (n === 0 ? fieldTitle(grouping) : inSentence(fieldTitle(grouping))))
    .join(', ');
}
