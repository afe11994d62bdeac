import type { ClosableSink } from './sink.ts';

export async function gzipSink(target: ClosableSink, level: number): Promise<ClosableSink> {
  const zlib = await import('node:zlib');
  const engine = zlib.createGzip({ level, chunkSize: 1 << 18 });
  const ready: Uint8Array[] = [];
  engine.on('data', (chunk: Uint8Array) => ready.push(chunk));

  async function run(step: (done: () => void) => void): Promise<void> {
    await new Promise<void>(step);
    // `read` emits what the stream still holds as `data`.
    while (engine.read() !== null);
    for (const chunk of ready.splice(0)) await target.write(chunk);
  }

  return {
    write: (bytes) => run((done) => engine.write(bytes, () => done())),
    flush: () => run((done) => engine.flush(zlib.constants.Z_SYNC_FLUSH, done)),
    async close() {
      try {
        await run((done) => engine.once('end', done).end());
      } finally {
        await target.close();
      }
    },
  };
}
