import { chunkSource } from './byte-source.ts';
import { inputFrom } from './index.ts';

/** All that an input gives when its bytes arrive `step` at a time, and the error that ends it. */
export async function readAll(bytes, step = Infinity) {
  function* pieces() {
    for (let at = 0; at < bytes.length; at += step) yield bytes.subarray(at, at + step);
  }
  const input = await inputFrom('in', chunkSource(pieces()));
  const [parts, buffer] = [[], Buffer.alloc(1 << 18)];
  try {
    for (let length; (length = await input.read(buffer)) > 0;) parts.push(Buffer.from(buffer.subarray(0, length)));
    return { data: Buffer.concat(parts) };
  } catch (error) {
    return { data: Buffer.concat(parts), error: error.message };
  } finally {
    input.close();
  }
}
