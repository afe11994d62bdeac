import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const TEREDO_PORT = 3544;

/** By port. Flat arrays, since the anonymizer and `--decap` ask about every UDP packet. */
const SERVICES = new Uint8Array(0x10000);
SERVICES[53] = SERVICES[5353] = SERVICES[5355] = Proto.DNS;
SERVICES[161] = SERVICES[162] = Proto.SNMP;
const TUNNELS = new Uint8Array(0x10000);
TUNNELS[2152] = Proto.GTP_U;
TUNNELS[TEREDO_PORT] = Proto.TEREDO;
TUNNELS[4789] = Proto.VXLAN;
TUNNELS[6081] = Proto.GENEVE;
TUNNELS[6635] = Proto.MPLS;
TUNNELS[37008] = Proto.TZSP;

/** A service's port wins, since a client may draw a tunnel's port by chance. Only Teredo answers from its own. */
export function protocolOfUdpPorts(sport: number, dport: number): Proto {
  return SERVICES[dport] || SERVICES[sport] || TUNNELS[dport] || (sport === TEREDO_PORT ? Proto.TEREDO : Proto.UNKNOWN);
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
