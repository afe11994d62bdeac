// Whether bytes of an anonymized packet that equal an original address are that address.
import { Proto, protocolName } from '@coral/proto';
import type { Span } from '../findings.ts';
import type { Survey } from '../survey.ts';
import type { Sighting } from './tally.ts';

/** The packet that the anonymized one was made from. */
export interface Counterpart {
  readonly bytes: Buffer;
  /** As text. */
  readonly addresses: ReadonlySet<string>;
}

/** By protocol, the bytes that hold only counters, ports and such beside the addresses. */
const NUMBERS: Partial<Record<Proto, number>> = {
  [Proto.IPv4]: 20,
  [Proto.IPv6]: 40,
  [Proto.TCP]: 60,
  [Proto.UDP]: 8,
  [Proto.ICMP]: 8,
  [Proto.ICMP6]: 8,
};
/** Where 6to4, Teredo and all the other schemes put an IPv4 address in an IPv6 address. */
const EMBEDDING_OFFSETS = [2, 4, 12];

function layerAt({ layers }: Survey, at: number): number {
  let n = layers.count - 1;
  while (n >= 0 && layers.offset[n] > at) n--;
  return n;
}

/** Names the header or payload that a byte of the batch lies in. */
export function placeOf(survey: Survey, at: number): string {
  const { offset, headerLength, protocol } = survey.layers;
  const n = layerAt(survey, at);
  if (n < 0) return 'unknown';
  return `${protocolName(protocol[n])}${headerLength[n] > 0 && at >= offset[n] + headerLength[n] ? ' payload' : ''}`;
}

function holding<Item extends Span>(
  pool: { count: number; items: Item[] },
  at: number,
  size: number,
): Item | undefined {
  return pool.items.slice(0, pool.count).find((span) => at >= span.at && at + size <= span.at + span.length);
}

/** `address` lies at `at` in the batch, and `text` spells it. */
export function judge(
  survey: Survey,
  at: number,
  address: Uint8Array,
  text: string,
  original: Counterpart | undefined,
): Sighting['verdict'] {
  const size = address.length;
  const isOwn = original?.addresses.has(text) ?? false;
  const field = holding(survey.findings.addresses, at, size);
  // One host's pseudonym may be another host's address.
  if (field?.size === size) return isOwn || !original ? 'leak' : 'chance';
  if (size === 16) return 'leak';
  if (field) {
    if (!EMBEDDING_OFFSETS.includes(at - field.at)) return 'chance';
    // Crypto-PAn now and then leaves 32 bits as they were, but hardly the bytes before them too.
    const withLead = Buffer.from(survey.findings.bytes.subarray(Math.max(at - 4, field.at), at + size));
    return !original ? 'undecided' : original.bytes.includes(withLead) ? 'leak' : 'chance';
  }
  if (at >= survey.end || holding(survey.findings.opaque, at, size)) return isOwn ? 'leak' : 'undecided';
  // Such as a link address or a tunnel's key that was made from the host's address.
  const n = layerAt(survey, at);
  const { offset, headerLength, protocol } = survey.layers;
  const isInside = at >= offset[n] + (NUMBERS[protocol[n] as Proto] ?? 0) && at + size <= offset[n] + headerLength[n];
  return isOwn && isInside ? 'leak' : 'chance';
}
