import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

export function protocolOfVersion(firstByte: number): Proto {
  const version = firstByte >> 4;
  return version === 4 ? Proto.IPv4 : version === 6 ? Proto.IPv6 : Proto.UNKNOWN;
}

export const rawIp: Protocol = { id: Proto.RAW_IP, minLength: 1, payload: (cursor) => protocolOfVersion(cursor.u8(0)) };
