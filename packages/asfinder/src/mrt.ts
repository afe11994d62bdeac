// MRT routing tables: RFC 6396, with add-path from RFC 8050.
import { CoralError, type Log } from '@coral/base';
import { countOf, groupDigits } from '@coral/base/internal';
import type { Input } from '@coral/io';
import type { Prefix } from '@coral/ipmap';
import { prefixOf } from '@coral/ipmap/internal';
import { originOfAttributes } from './mrt-path.ts';
import type { RouteTally } from './route-tally.ts';

const HEADER = 12;
const MAX_RECORD = 1 << 24;
const [TABLE_DUMP, TABLE_DUMP_V2, BGP4MP, BGP4MP_ET] = [12, 13, 16, 17];
const PEER_INDEX_TABLE = 1;
/** The unicast RIB subtypes: the size of an address, and of the path identifier in each entry. */
const RIB_SUBTYPES: Record<number, [number, number] | undefined> = { 2: [4, 0], 4: [16, 0], 8: [4, 4], 10: [16, 4] };

export function isMrt(head: Uint8Array): boolean {
  if (head.length < HEADER || head[4] !== 0 || head[6] !== 0 || head[8] !== 0 || head[9] > 8) return false;
  // A MaxMind DB begins with small numbers too, but not with a plausible time.
  return head[0] > 0x10 || (head[7] < 16 && [TABLE_DUMP, TABLE_DUMP_V2, BGP4MP, BGP4MP_ET].includes(head[5]));
}

export async function readMrt(input: Input, tally: RouteTally, log: Log): Promise<void> {
  const records = new MrtRecords(tally);
  let buffer = Buffer.allocUnsafe(1 << 20);
  let [end, offset] = [0, 0];
  try {
    for (let count; (count = await input.read(buffer.subarray(end))) > 0;) {
      end += count;
      let at = 0;
      let size = 0;
      for (; at + HEADER <= end; at += size) {
        size = HEADER + buffer.readUInt32BE(at + 8);
        if (size > MAX_RECORD) {
          const place = `${input.name}: the MRT record at byte ${groupDigits(offset + at)}`;
          throw new CoralError('CORAL_MALFORMED', `${place} claims more than ${groupDigits(MAX_RECORD)} bytes`);
        }
        if (at + size > end) break;
        records.add(buffer.readUInt16BE(at + 4), buffer.readUInt16BE(at + 6), buffer.subarray(at + HEADER, at + size));
      }
      const next = size > buffer.length ? Buffer.allocUnsafe(size) : buffer;
      buffer.copy(next, 0, at, end);
      [buffer, end, offset] = [next, end - at, offset + at];
    }
  } finally {
    input.close();
    for (const [kind, count] of records.skipped)
      log.warn(`${input.name}: skipped ${countOf(count, 'record')}: ${kind}`);
  }
  if (end > 0) {
    throw new CoralError('CORAL_TRUNCATED', `${input.name}: ends inside the MRT record at byte ${groupDigits(offset)}`);
  }
}

class MrtRecords {
  readonly skipped = new Map<string, number>();
  readonly #tally: RouteTally;
  #peers: number[] = [];

  constructor(tally: RouteTally) {
    this.#tally = tally;
  }

  add(type: number, subtype: number, body: Buffer): void {
    const rib = type === TABLE_DUMP_V2 ? RIB_SUBTYPES[subtype] : undefined;
    let isWhole: boolean;
    if (rib) isWhole = this.#addRib(body, rib[0], rib[1]);
    else if (type === TABLE_DUMP_V2 && subtype === PEER_INDEX_TABLE) isWhole = this.#setPeers(body);
    else if (type === TABLE_DUMP && subtype >= 1 && subtype <= 4) {
      isWhole = this.#addEntry(body, subtype % 2 ? 4 : 16, subtype > 2 ? 4 : 2);
    } else if (type === BGP4MP || type === BGP4MP_ET) return this.#skip('BGP updates, which are not a routing table');
    else return this.#skip(type === TABLE_DUMP_V2 ? 'not unicast IP routes' : 'unknown MRT type');
    if (!isWhole) this.#skip('malformed, wholly or in part');
  }

  #skip(kind: string): void {
    this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + 1);
  }

  #setPeers(body: Buffer): boolean {
    this.#peers = [];
    let at = body.length < 6 ? Infinity : 8 + body.readUInt16BE(4);
    if (at > body.length) return false;
    for (let left = body.readUInt16BE(at - 2); left > 0; left--) {
      const width = body[at] & 2 ? 4 : 2;
      at += 5 + (body[at] & 1 ? 16 : 4) + width;
      if (at > body.length) return false;
      this.#peers.push(body.readUIntBE(at - width, width));
    }
    return true;
  }

  #addRib(body: Buffer, size: number, pathId: number): boolean {
    const length = body[4];
    let at = 7 + ((length + 7) >> 3);
    if (at > body.length || length > 8 * size) return false;
    const prefix = prefixAt(body, 5, size, length);
    let isWhole = true;
    for (let left = body.readUInt16BE(at - 2); left > 0; left--) {
      const attributes = at + 8 + pathId;
      if (attributes > body.length) return false;
      const peerAs = this.#peers[body.readUInt16BE(at)];
      at = attributes + body.readUInt16BE(attributes - 2);
      if (at > body.length) return false;
      const origin = originOfAttributes(body, attributes, at, 4, peerAs);
      if (origin === undefined) isWhole = false;
      else this.#tally.add(prefix, origin);
    }
    return isWhole;
  }

  #addEntry(body: Buffer, size: number, asWidth: 2 | 4): boolean {
    const attributes = 12 + 2 * size + asWidth;
    if (attributes > body.length || body[4 + size] > 8 * size) return false;
    const end = attributes + body.readUInt16BE(attributes - 2);
    if (end > body.length) return false;
    const origin = originOfAttributes(body, attributes, end, asWidth, body.readUIntBE(10 + 2 * size, asWidth));
    if (origin !== undefined) this.#tally.add(prefixAt(body, 4, size, body[4 + size]), origin);
    return origin !== undefined;
  }
}

function prefixAt(body: Buffer, at: number, size: number, length: number): Prefix {
  const address = new Uint8Array(size);
  for (let i = 0; 8 * i < length; i++) address[i] = body[at + i];
  return prefixOf(address, length);
}
