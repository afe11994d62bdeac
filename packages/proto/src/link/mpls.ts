import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Cursor, Protocol } from '../protocol.ts';
import { protocolOfEtherType } from './ether-types.ts';
import { protocolOfVersion } from './raw-ip.ts';

const [OAM_ALERT_LABEL, ASSOCIATED_CHANNEL_LABEL] = [14, 13];

function hasEtherTypeAt(cursor: Cursor, offset: number): boolean {
  return cursor.has(offset + 2) && protocolOfEtherType(cursor.u16(offset)) !== Proto.UNKNOWN;
}

/** Whether the IP length fills the frame, but for padding and an FCS. */
function lengthFits(cursor: Cursor, ip: Proto): boolean {
  const length = ip === Proto.IPv4 ? cursor.u16(2) : 40 + cursor.u16(4);
  const rest = cursor.end - cursor.at + cursor.missing;
  return length >= 20 && length <= rest && (rest <= 64 || rest - length <= 8);
}

/** A label stack does not name its payload, so that is told from its first bytes (RFC 4928). */
export const mpls: Protocol = {
  id: Proto.MPLS,
  minLength: 4,
  payload(cursor) {
    let entry: number;
    do {
      if (!cursor.has(5)) return Proto.TRUNCATED;
      entry = cursor.u32(0);
      cursor.at += 4;
    } while ((entry & 0x100) === 0);

    const label = entry >>> 12;
    if (label === OAM_ALERT_LABEL || label === ASSOCIATED_CHANNEL_LABEL) return Proto.MPLS_OAM;
    const ip = protocolOfVersion(cursor.u8(0));
    // A bare frame's destination address may begin with a 4 or a 6, too.
    if (ip !== Proto.UNKNOWN) return hasEtherTypeAt(cursor, 12) && !lengthFits(cursor, ip) ? Proto.ETHER : ip;
    const nibble = cursor.u8(0) >> 4;
    if (nibble > 1 || (hasEtherTypeAt(cursor, 12) && (nibble === 1 || !hasEtherTypeAt(cursor, 16)))) return Proto.ETHER;
    return Proto.PSEUDOWIRE;
  },
};

/** A control word (RFC 4448) or an associated channel header (RFC 4385). */
export const pseudowire: Protocol = {
  id: Proto.PSEUDOWIRE,
  minLength: 4,
  payload(cursor) {
    if (cursor.u8(0) >> 4 === 0) return cursor.skip(4, Proto.ETHER);
    const channel = cursor.u16(2);
    return cursor.skip(4, channel === 0x21 ? Proto.IPv4 : channel === 0x57 ? Proto.IPv6 : Proto.MPLS_OAM);
  },
};

export function describeLabels(header: HeaderReader, at = 0): void {
  for (; at + 4 <= header.length; at += 4) {
    const entry = header.part(at, 4).bits('label', 0, 3, 0xfffff0).bits('trafficClass', 2, 1, 0x0e);
    header.add('labels', entry.flag('bottom', 2, 1).number('ttl', 3).fields);
  }
}

export function describePseudowire(header: HeaderReader): void {
  header.number(header.read(0) >> 4 === 0 ? 'sequence' : 'channel', 2, 2);
}
