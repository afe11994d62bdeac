import type { HeaderReader } from '../describe/header-reader.ts';

const POINTER = 0xc0;
const MAX_NAME_BYTES = 255;
/** A name has at most 127 labels, so it never needs more pointers. */
const MAX_POINTERS = 127;

/** Where the name at `at` ends, or -1 if it does not end within the message. Pointers are not followed. */
export function skipName(message: Uint8Array, at: number, end = message.length): number {
  for (const start = at; at < end && at - start < MAX_NAME_BYTES; at += 1 + message[at]) {
    if (message[at] === 0) return at + 1;
    if (message[at] >= POINTER) return at + 2 <= end ? at + 2 : -1;
    if (message[at] > 63) break;
  }
  return -1;
}

/** The name as escaped text, or undefined if it is cut short, is too long, or has a pointer that does not lead back. */
export function readName(message: HeaderReader, at: number): string | undefined {
  const labels: string[] = [];
  let earliest = at;
  for (let size = 1, pointers = 0; message.has(at + 1) && size <= MAX_NAME_BYTES;) {
    const length = message.read(at);
    if (length === 0) return labels.join('.') || '.';
    if (length >= POINTER) {
      const target = message.read(at, 2) & 0x3fff;
      if (!message.has(at + 2) || target >= earliest || ++pointers > MAX_POINTERS) break;
      at = earliest = target;
    } else {
      if (length > 63) break;
      labels.push(message.text(at + 1, length).replaceAll('.', '\\.'));
      at += 1 + length;
      size += 1 + length;
    }
  }
  return undefined;
}
