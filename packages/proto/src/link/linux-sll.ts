import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';

/** Devices on which the protocol field means something else. */
const DEVICES: Record<number, Proto> = { 770: Proto.MPoFR, 803: Proto.RADIOTAP, 824: Proto.NETLINK };
/** Linux's own values, below the EtherTypes. */
const OWN_TYPES: Record<number, Proto> = { 1: Proto.IPX, 3: Proto.ETHER, 4: Proto.LLC, 7: Proto.PPPoHDLC };

function payloadOf(device: number, type: number): Proto {
  return DEVICES[device] ?? OWN_TYPES[type] ?? protocolOfEtherType(type);
}

export const linuxSll: Protocol = {
  id: Proto.LINUX_SLL,
  minLength: 16,
  payload: (cursor) => cursor.skip(16, payloadOf(cursor.u16(2), cursor.u16(14))),
};

export const linuxSll2: Protocol = {
  id: Proto.LINUX_SLL2,
  minLength: 20,
  payload: (cursor) => cursor.skip(20, payloadOf(cursor.u16(8), cursor.u16(0))),
};

const DIRECTIONS = ['to-us', 'broadcast', 'multicast', 'to-another', 'sent'];

export function describeLinuxSll(header: HeaderReader): void {
  header.named('direction', 0, 2, DIRECTIONS).number('hardwareType', 2, 2);
  header.mac('src', 6, Math.min(header.read(4, 2), 8)).number('etherType', 14, 2);
}

export function describeLinuxSll2(header: HeaderReader): void {
  header.named('direction', 10, 1, DIRECTIONS).number('hardwareType', 8, 2).number('interface', 4, 4);
  header.mac('src', 12, Math.min(header.read(11), 8)).number('etherType', 0, 2);
}
