import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { isSnapAt } from './llc.ts';

const [VERSION_AND_TYPE, CONTROL, DATA, NO_BODY, QOS] = [0x0f, 0x04, 0x08, 0x40, 0x80];
const [BOTH_DS, PROTECTED, ORDER] = [0x03, 0x40, 0x80];
const [AGGREGATE, SUBFRAME_HEADER] = [0x80, 14];
const MESH_CONTROL_LENGTHS = [6, 12, 18];

/** Only clear data frames have a payload to find. Of an aggregate, that is its first subframe. */
export const ieee80211: Protocol = {
  id: Proto.IEEE80211,
  minLength: 2,
  payload(cursor) {
    const kind = cursor.u8(0);
    const flags = cursor.u8(1);
    if ((kind & VERSION_AND_TYPE) !== DATA || kind & NO_BODY || flags & PROTECTED) return Proto.IEEE80211_OTHER;
    let length = (flags & BOTH_DS) === BOTH_DS ? 30 : 24;
    if (!cursor.has(length + 2)) return Proto.TRUNCATED;
    const isLaterFragment = (cursor.u8(22) & 0x0f) !== 0;
    if (isLaterFragment) return Proto.IEEE80211_OTHER;

    const subframe = kind & QOS && cursor.u8(length) & AGGREGATE ? SUBFRAME_HEADER : 0;
    if (kind & QOS) length += flags & ORDER ? 6 : 2;
    if (isSnapAt(cursor, length + subframe)) return cursor.skip(length + subframe, Proto.LLC);
    // Some drivers pad the header to four bytes, and a mesh adds a field that this header does not announce.
    const padded = ((length + 3) & ~3) + subframe;
    if (isSnapAt(cursor, padded)) return cursor.skip(padded, Proto.LLC);
    for (const mesh of MESH_CONTROL_LENGTHS) {
      if (isSnapAt(cursor, length + mesh)) return cursor.skip(length + mesh, Proto.LLC);
      if (isSnapAt(cursor, padded + mesh)) return cursor.skip(padded + mesh, Proto.LLC);
    }
    return cursor.skip(length + subframe, Proto.LLC);
  },
};

export function describeIeee80211(header: HeaderReader): void {
  header.bits('type', 0, 1, 0x0c).bits('subtype', 0, 1, 0xf0);
  header.flags('flags', 1, 1, 'order protected more-data power-save retry more-fragments from-DS to-DS');
  header.mac('receiver', 4);
  if ((header.read(0) & VERSION_AND_TYPE) === CONTROL) return;
  header.mac('transmitter', 10).mac('address3', 16);
  if (header.has(24)) header.set('sequence', header.read(22, -2) >> 4);
  if ((header.read(1) & BOTH_DS) === BOTH_DS) header.mac('address4', 24);
}
