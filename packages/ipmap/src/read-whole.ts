import { CoralError } from '@coral/base';
import { isOutOfMemory } from '@coral/base/internal';
import type { ByteSource } from '@coral/io';

const MAX_BYTES = 1 << 30;

/** All of a source, which is then closed. */
export async function readWhole(source: ByteSource, name: string): Promise<Buffer> {
  let bytes = Buffer.allocUnsafe(1 << 16);
  let length = 0;
  try {
    for (let count; (count = await source.read(bytes.subarray(length))) > 0;) {
      length += count;
      if (length < bytes.length) continue;
      if (length >= MAX_BYTES) throw new CoralError('CORAL_LIMIT', `${name}: expected a database of less than 1 GiB`);
      const grown = Buffer.allocUnsafe(Math.min(16 * length, MAX_BYTES));
      bytes.copy(grown);
      bytes = grown;
    }
    return bytes.subarray(0, length);
  } catch (cause) {
    throw isOutOfMemory(cause) ? new CoralError('CORAL_LIMIT', `${name}: does not fit in memory`, { cause }) : cause;
  } finally {
    source.close();
  }
}
