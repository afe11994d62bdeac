import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const [TYPE_2, TYPE_3] = [1, 2];
const FRAMES: Readonly<Record<number, Proto>> = { 0: Proto.ETHER, 2: Proto.RAW_IP };

/** Cisco's mirrored traffic, of types II and III. */
export const erspan: Protocol = {
  id: Proto.ERSPAN,
  minLength: 8,
  payload(cursor) {
    const version = cursor.u8(0) >> 4;
    if (version !== TYPE_3) return version === TYPE_2 ? cursor.skip(8, Proto.ETHER) : Proto.UNKNOWN;
    if (!cursor.has(12)) return Proto.TRUNCATED;
    const hasPlatformHeader = cursor.u8(11) & 1;
    return cursor.skip(hasPlatformHeader ? 20 : 12, FRAMES[(cursor.u8(10) >> 2) & 31] ?? Proto.UNKNOWN);
  },
};

export function describeErspan(header: HeaderReader): void {
  header.bits('version', 0, 1, 0xf0).bits('session', 2, 2, 0x3ff).bits('vlan', 0, 2, 0xfff).bits('cos', 2, 1, 0xe0);
  if (header.read(0) >> 4 === TYPE_2) header.bits('index', 4, 4, 0xfffff);
  else header.number('timestamp', 4, 4).bits('hardware', 10, 2, 0x3f0).flag('egress', 11, 8);
}
