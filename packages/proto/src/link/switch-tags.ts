// What switches and fabrics put between a frame's addresses and its payload.
import type { HeaderReader } from '../describe/header-reader.ts';
import { Proto } from '../ids.ts';
import type { Protocol } from '../protocol.ts';
import { describeTypeOrLength, skipTypeOrLength } from './ethernet.ts';

/** A header of fixed length that ends in the next EtherType. */
function tag(id: Proto, length: number): Protocol {
  return { id, minLength: length, payload: (cursor) => skipTypeOrLength(cursor, length) };
}

const ARISTA_TIMESTAMP = 1;
/** By the timestamp's format: of 64 or of 48 bits. */
const ARISTA_LENGTHS: Partial<Record<number, number>> = { 1: 14, 2: 12 };

const arista: Protocol = {
  id: Proto.ARISTA,
  minLength: 4,
  payload(cursor) {
    const length = cursor.u16(0) === ARISTA_TIMESTAMP ? ARISTA_LENGTHS[cursor.u8(3) >> 4] : undefined;
    if (length === undefined) return cursor.skip(4, Proto.UNKNOWN);
    return cursor.has(length) ? skipTypeOrLength(cursor, length) : Proto.TRUNCATED;
  },
};

const fabricPath: Protocol = { id: Proto.FABRICPATH, minLength: 2, payload: (cursor) => cursor.skip(2, Proto.ETHER) };

/** RFC 6325. */
const trill: Protocol = {
  id: Proto.TRILL,
  minLength: 6,
  payload(cursor) {
    const optionWords = (cursor.u16(0) >> 6) & 31;
    return cursor.u8(0) >> 6 === 0 ? cursor.skip(6 + 4 * optionWords, Proto.ETHER) : Proto.UNKNOWN;
  },
};

const NSH_PAYLOADS = [Proto.UNKNOWN, Proto.IPv4, Proto.IPv6, Proto.ETHER, Proto.NSH, Proto.MPLS];

/** RFC 8300. */
const nsh: Protocol = {
  id: Proto.NSH,
  minLength: 8,
  payload(cursor) {
    const length = 4 * (cursor.u8(1) & 0x3f);
    if (cursor.u8(0) >> 6 !== 0 || length < 8) return Proto.UNKNOWN;
    return cursor.skip(length, NSH_PAYLOADS[cursor.u8(3)] ?? Proto.UNKNOWN);
  },
};

export const switchTags: readonly Protocol[] = [
  arista,
  fabricPath,
  trill,
  nsh,
  tag(Proto.TTAG, 8),
  tag(Proto.CISCO_METADATA, 8),
  tag(Proto.ETAG, 8),
  tag(Proto.HSR, 6),
  tag(Proto.RTAG, 6),
  // A switch chip's tag has no EtherType of its own, so these two take in the addresses before it.
  tag(Proto.DSA, 18),
  tag(Proto.EDSA, 22),
  { id: Proto.DSA_PREPENDED, minLength: 4, payload: (cursor) => cursor.skip(4, Proto.ETHER) },
];

export function describeArista(header: HeaderReader): void {
  const length = ARISTA_LENGTHS[header.number('subtype', 0, 2).number('version', 2, 2).read(3) >> 4];
  if (header.read(0, 2) !== ARISTA_TIMESTAMP || length === undefined) return;
  describeTypeOrLength(header.number('seconds', 4, length - 10).number('nanoseconds', length - 6, 4), length - 2);
}

export function describeFabricPath(header: HeaderReader): void {
  header.bits('ftag', 0, 2, 0xffc0).bits('ttl', 1, 1, 0x3f);
}

export function describeTrill(header: HeaderReader): void {
  header.number('ingress', 4, 2).number('egress', 2, 2).bits('hops', 1, 1, 0x3f);
}

export function describeNsh(header: HeaderReader): void {
  header.number('path', 4, 3).number('index', 7).number('next', 3).hex('context', 8);
}

export function describeTtag(header: HeaderReader): void {
  describeTypeOrLength(header.number('nanoseconds', 0, 6), 6);
}

export function describeCiscoMetadata(header: HeaderReader): void {
  describeTypeOrLength(header.number('sgt', 4, 2), 6);
}

export function describeEtag(header: HeaderReader): void {
  describeTypeOrLength(header.bits('channel', 2, 2, 0x3fff).bits('ingress', 0, 2, 0xfff), 6);
}

/** HSR's tag and the R-TAG. */
export function describeRedundancyTag(header: HeaderReader): void {
  describeTypeOrLength(header.number('sequence', 2, 2), 4);
}

export function describeDsa(tagBytes: number): (header: HeaderReader) => void {
  return (header) => describeTypeOrLength(header.mac('src', 6).mac('dst', 0).hex('tag', 12, tagBytes), 12 + tagBytes);
}
