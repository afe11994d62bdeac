import { closeSync, openSync, readSync } from 'node:fs';
import { CoralError, type Log } from '@coral/base';
import { countOf, ioError } from '@coral/base/internal';
import { KEY_BYTES } from './crypto-pan.ts';

/** A file's first 32 bytes. It may be a pipe or a device. No message shows them. */
export function readKeyFile(path: string, log: Log): Uint8Array {
  const head = Buffer.alloc(2 * KEY_BYTES);
  let length = 0;
  try {
    const fd = openSync(path, 'r');
    try {
      for (let got = -1; got !== 0 && length < KEY_BYTES; length += got) {
        got = readSync(fd, head, length, head.length - length, null);
      }
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    throw ioError(path, 'read the key', error);
  }
  if (length < KEY_BYTES) {
    const advice = `make one with: head -c ${KEY_BYTES} /dev/urandom > FILE`;
    throw new CoralError(
      'CORAL_MALFORMED',
      `${path}: a key needs ${KEY_BYTES} bytes, and this file has ${countOf(length, 'byte')}; ${advice}`,
    );
  }
  if (/^[\da-f]+$/i.test(head.toString('latin1'))) {
    log.warn(`${path} looks like hexadecimal text; its first ${KEY_BYTES} characters are the key, undecoded`);
  }
  return head.subarray(0, KEY_BYTES);
}
