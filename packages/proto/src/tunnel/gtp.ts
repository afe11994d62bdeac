import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';

const [VERSION_1, EXTENSION, SEQUENCE, ANY_OPTION, USER_DATA] = [0x30, 4, 2, 7, 255];

/** The user plane of GTP version 1 (3GPP TS 29.281). */
export const gtpUser: Protocol = {
  id: Proto.GTP_U,
  minLength: 8,
  payload(cursor) {
    const flags = cursor.u8(0);
    if ((flags & 0xf0) !== VERSION_1) return Proto.UNKNOWN;
    let length = flags & ANY_OPTION ? 12 : 8;
    // Each extension begins with its length and ends with the next one's type.
    while (flags & EXTENSION && cursor.has(length) && cursor.u8(length - 1) !== 0) {
      if (!cursor.has(length + 1)) return Proto.TRUNCATED;
      if (cursor.u8(length) === 0) return Proto.UNKNOWN;
      length += 4 * cursor.u8(length);
    }
    return cursor.skip(length, cursor.u8(1) === USER_DATA ? Proto.RAW_IP : Proto.UNKNOWN);
  },
};

const TYPES = { 1: 'echo-request', 2: 'echo-response', 26: 'error', 31: 'extensions', 254: 'end-marker', 255: 'data' };

export function describeGtpUser(header: HeaderReader): void {
  header.named('type', 1, 1, TYPES).number('teid', 4, 4).number('length', 2, 2);
  if (header.read(0) & SEQUENCE) header.number('sequence', 8, 2);
  header.hex('extensions', 12);
}
