import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { describeTypeOrLength, skipTypeOrLength } from './ethernet.ts';

const [VERSION, HAS_CHANNEL, ENCRYPTED, CHANGED] = [0x80, 0x20, 0x08, 0x04];

const tagLength = (flags: number): number => (flags & HAS_CHANNEL ? 14 : 6);
const isClear = (flags: number): boolean => (flags & (ENCRYPTED | CHANGED)) === 0;

/** IEEE 802.1AE. The header of a frame that is only signed takes in the EtherType after the tag. */
export const macsec: Protocol = {
  id: Proto.MACSEC,
  minLength: 6,
  payload(cursor) {
    const flags = cursor.u8(0);
    if (flags & VERSION) return Proto.UNKNOWN;
    const length = tagLength(flags);
    if (!isClear(flags)) return cursor.skip(length, Proto.MACSEC_DATA);
    return cursor.has(length + 2) ? skipTypeOrLength(cursor, length + 2) : Proto.TRUNCATED;
  },
};

export function describeMacsec(header: HeaderReader): void {
  const flags = header.flag('encrypted', 0, ENCRYPTED).bits('association', 0, 1, 3).number('packet', 2, 4).read(0);
  if (flags & HAS_CHANNEL) header.mac('system', 6).number('port', 12, 2);
  if (isClear(flags)) describeTypeOrLength(header, tagLength(flags));
}
