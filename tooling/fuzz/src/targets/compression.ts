import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { inputFrom } from '@coral/io';
import type { Target } from '../target.ts';

const TEXT = Buffer.from(Array.from({ length: 200 }, (_, n) => `line ${n * n}\n`).join(''));
const TOOLS = ['bzip2 -1', 'xz -0', 'xz -0 -Cnone', 'zstd --no-check', 'zstd -19', 'lz4 -BD --no-frame-crc', 'lz4 -BX'];
/** Small inputs may rightly grow very large. */
const ENOUGH = 8 << 20;
const buffer = new Uint8Array(1 << 16);

export default {
  seeds() {
    const made = TOOLS.map((tool) => spawnSync('sh', ['-c', `${tool} -c`], { input: TEXT }).stdout);
    return [gzipSync(TEXT), ...made]
      .filter(({ length }) => length > 0)
      .flatMap((stream) => [stream, Buffer.concat([stream, stream])]);
  },
  async run(bytes) {
    const input = await inputFrom('input', bytes);
    try {
      for (let total = 0, count; total < ENOUGH && (count = await input.read(buffer)) > 0;) total += count;
    } finally {
      input.close();
    }
  },
} satisfies Target;
