// Why packets gave no IP header, though they may hold one. A cause is a number, so that noting it allocates nothing.
import { countOf, groupDigits } from '@coral/base/internal';
import type { PacketBatch } from '../batch.ts';
import { Proto } from '../ids.ts';
import { LinkType } from '../link-types.ts';
import type { Cursor, Protocol } from '../protocol.ts';
import { linkProtocols, MAX_LINK_LAYERS } from '../table.ts';

/** The high half of a cause. Its low half is the link type, the EtherType or the Proto. */
enum Reason {
  LINK_TYPE = 1 << 16,
  ETHER_TYPE = 2 << 16,
  PAYLOAD = 3 << 16,
  BAD_HEADER = 4 << 16,
  CUT = 5 << 16,
  TOO_DEEP = 6 << 16,
  ENCRYPTED = 7 << 16,
}

const NAMED_CAUSES = 5;

/** The headers whose last two bytes are an EtherType. */
const END_IN_TYPE = new Set(
  [
    [Proto.ETHER, Proto.IEEE802, Proto.VLAN, Proto.VNTAG, Proto.LINUX_SLL, Proto.CHDLC, Proto.MACSEC],
    [Proto.TTAG, Proto.CISCO_METADATA, Proto.ETAG, Proto.HSR, Proto.RTAG, Proto.DSA, Proto.EDSA],
  ].flat(),
);

/** For a packet that `decodeIp` could not follow. It moves the cursor. */
export function noteCause(batch: PacketBatch, i: number, cursor: Cursor): void {
  // A record of no length only carries a time or a loss.
  if (batch.wire[i] > 0 || batch.captured[i] > 0) batch.unknownCauses.push(causeOf(batch, i, cursor));
}

function causeOf(batch: PacketBatch, i: number, cursor: Cursor): number {
  let id: Proto = batch.protocol[i];
  if (id === Proto.UNKNOWN) return Reason.LINK_TYPE | batch.linkType[i];
  cursor.start(batch, i);
  for (let depth = 0; depth <= MAX_LINK_LAYERS; depth++) {
    if (id === Proto.MACSEC_DATA) return Reason.ENCRYPTED;
    const link: Protocol | undefined = linkProtocols[id];
    if (link === undefined) return cursor.has(id === Proto.IPv4 ? 20 : 40) ? Reason.BAD_HEADER | id : Reason.CUT;
    const start = cursor.at;
    id = cursor.has(link.minLength) ? link.payload(cursor) : Proto.TRUNCATED;
    if (id === Proto.TRUNCATED) return Reason.CUT;
    if (id === Proto.UNKNOWN) return causeAfter(link.id, start, cursor);
  }
  return Reason.TOO_DEEP;
}

/** The cursor has passed the header that began at `start`, unless that is impossible. */
function causeAfter(id: Proto, start: number, { view, at }: Cursor): number {
  if (at === start) return Reason.BAD_HEADER | id;
  if (id === Proto.LINUX_SLL2) return Reason.ETHER_TYPE | view.getUint16(start);
  // Under any other OUI than zero, SNAP's types are a vendor's own.
  const isEtherType = id === Proto.SNAP ? view.getUint32(start) >>> 8 === 0 : END_IN_TYPE.has(id);
  return isEtherType ? Reason.ETHER_TYPE | view.getUint16(at - 2) : Reason.PAYLOAD | id;
}

function describe(cause: number): string {
  const reason: Reason = cause & ~0xffff;
  const value = cause & 0xffff;
  switch (reason) {
    case Reason.LINK_TYPE:
      return value === Number(LinkType.NONE) ? 'an unknown link' : `link type ${value}`;
    case Reason.ETHER_TYPE:
      return `EtherType 0x${value.toString(16).padStart(4, '0')}`;
    case Reason.PAYLOAD:
      return `an unknown protocol in ${Proto[value]}`;
    case Reason.BAD_HEADER:
      return `a bad ${Proto[value]} header`;
    case Reason.CUT:
      return 'a header that was cut short';
    case Reason.TOO_DEEP:
      return `over ${MAX_LINK_LAYERS} link headers`;
    case Reason.ENCRYPTED:
      return 'encrypted MACsec, EtherType 0x88e5';
  }
}

/** Counts the packets that were not understood, by cause. */
export class UnknownCauses {
  readonly #counts = new Map<number, number>();

  /** Counts what the batch's last decoding noted. False if that is nothing. */
  take({ unknownCauses }: PacketBatch): boolean {
    if (unknownCauses.length === 0) return false;
    for (const cause of unknownCauses) this.#counts.set(cause, (this.#counts.get(cause) ?? 0) + 1);
    unknownCauses.length = 0;
    return true;
  }

  hasLinkType(): boolean {
    return [...this.#counts.keys()].some((cause) => cause < Number(Reason.ETHER_TYPE));
  }

  /** Names the commonest causes, if there was any. */
  warning(): string | undefined {
    if (this.#counts.size === 0) return undefined;
    const ranked = [...this.#counts].sort(([a, countA], [b, countB]) => countB - countA || a - b);
    const sum = (causes: typeof ranked): number => causes.reduce((total, [, count]) => total + count, 0);
    const parts = ranked.slice(0, NAMED_CAUSES).map(([cause, count]) => `${describe(cause)} (${groupDigits(count)})`);
    if (ranked.length > NAMED_CAUSES) parts.push(`others (${groupDigits(sum(ranked.slice(NAMED_CAUSES)))})`);
    const total = sum(ranked);
    return `${countOf(total, 'packet')} ${total === 1 ? 'was' : 'were'} not understood: ${parts.join(', ')}`;
  }
}
