import { CoralError, formatAddress } from '@coral/base';
import type { Input } from '@coral/io';
import { wordAt } from './search-all.ts';
import type { AddressMapBuilder } from './builder.ts';
import { readWhole } from './read-whole.ts';

const METADATA_MARKER = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
const IPV4_DEPTH = 96;
const NO_LABEL = -1;

/** A MaxMind DB has no magic number at its start; this tells it from text in any encoding. */
export function looksBinary(head: Uint8Array): boolean {
  if (head[0] >= 0xfe && head[1] >= 0xfe) return false;
  return head.subarray(0, 64).some((byte, at) => (byte === 0 ? head[at + 1] === 0 : byte < 9));
}

/**
 * Adds each network of a MaxMind DB whose record `labelOf` has a label for, and returns the database's type.
 * The library decodes records but cannot list networks, so the search tree is walked here.
 */
export async function readMmdb<Entry>(
  input: Input,
  builder: AddressMapBuilder,
  labelOf: (record: Entry) => string | undefined,
): Promise<string> {
  const bytes = await readWhole(input, input.name);
  if (bytes.lastIndexOf(METADATA_MARKER) < 0) {
    throw new CoralError('CORAL_MALFORMED', `${input.name}: expected text or a whole MaxMind DB file`);
  }
  const { Reader } = await import('mmdb-lib');
  try {
    const reader = new Reader(bytes);
    const labels = new Map<number, number>();
    walkTree(bytes, reader.metadata, (address, length, pointer) => {
      let label = labels.get(pointer);
      if (label === undefined) {
        const record = reader.get(formatAddress(address));
        const text = record ? labelOf(record as Entry) : undefined;
        labels.set(pointer, (label = text === undefined ? NO_LABEL : builder.label(text)));
      }
      if (label !== NO_LABEL) builder.add(address, length, label);
    });
    return String(reader.metadata.databaseType);
  } catch (cause) {
    throw new CoralError('CORAL_MALFORMED', `${input.name}: damaged MaxMind DB: ${(cause as Error).message}`, {
      cause,
    });
  }
}

function walkTree(
  tree: Buffer,
  { nodeCount, recordSize, ipVersion }: { nodeCount: number; recordSize: number; ipVersion: number },
  onNetwork: (address: Uint8Array, length: number, pointer: number) => void,
): void {
  if (!((nodeCount * recordSize) / 4 <= tree.length)) throw new Error('the search tree is larger than the file');
  const child = (node: number, side: number): number => {
    const at = (node * recordSize) / 4;
    if (recordSize === 24) return wordAt(tree, at + 3 * side) >>> 8;
    if (recordSize === 32) return wordAt(tree, at + 4 * side);
    return side ? wordAt(tree, at + 3) & 0xfffffff : (wordAt(tree, at) >>> 8) | ((tree[at + 3] & 0xf0) << 20);
  };
  let ipv4Root = 0;
  for (let depth = 0; ipVersion === 6 && depth < IPV4_DEPTH && ipv4Root < nodeCount; depth++) {
    ipv4Root = child(ipv4Root, 0);
  }

  let visits = 0;
  const visit = (node: number, address: Uint8Array, depth: number): void => {
    if (node > nodeCount) return onNetwork(address, depth, node);
    // In the IPv6 tree, ::/96 and its aliases (mapped, Teredo, 6to4) lead to the IPv4 networks again.
    if (node === nodeCount || (node === ipv4Root && address.length === 16)) return;
    if (depth === 8 * address.length || ++visits > 8 * nodeCount) throw new Error('the search tree has a loop');
    visit(child(node, 0), address, depth + 1);
    address[depth >> 3] ^= 0x80 >> (depth & 7);
    visit(child(node, 1), address, depth + 1);
    address[depth >> 3] ^= 0x80 >> (depth & 7);
  };
  visit(ipv4Root, new Uint8Array(4), 0);
  if (ipVersion === 6) visit(0, new Uint8Array(16), 0);
}
