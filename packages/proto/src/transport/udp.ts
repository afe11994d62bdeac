import type { HeaderReader } from '../header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const SERVICES: Readonly<Record<number, Proto>> = {
  53: Proto.DNS,
  161: Proto.SNMP,
  162: Proto.SNMP,
  5353: Proto.DNS,
  5355: Proto.DNS,
};
const TUNNELS: Readonly<Record<number, Proto>> = {
  2152: Proto.GTP_U,
  3544: Proto.TEREDO,
  4789: Proto.VXLAN,
  6081: Proto.GENEVE,
  6635: Proto.MPLS,
};

/** A service's port wins, since a client may draw a tunnel's port by chance. Only Teredo answers from its own. */
export function protocolOfUdpPorts(sport: number, dport: number): Proto {
  return SERVICES[dport] ?? SERVICES[sport] ?? TUNNELS[dport] ?? (sport === 3544 ? Proto.TEREDO : Proto.UNKNOWN);
}

export const udp: Protocol = {
  id: Proto.UDP,
  minLength: 8,
  payload(cursor) {
    if (cursor.u16(4) >= 8) cursor.limit(cursor.u16(4));
    return cursor.skip(8, protocolOfUdpPorts(cursor.u16(0), cursor.u16(2)));
  },
};

export function describeUdp(header: HeaderReader): void {
  header.number('sport', 0, 2).number('dport', 2, 2).number('length', 4, 2).number('checksum', 6, 2);
}
