import { closeSync, constants, openSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runTool, scratchDir, scratchFile } from '@coral/testing';
import { pipeSink } from './pipe-sink.ts';

/** No stretch of it is like another. */
const counting = (length) => Buffer.from(new Uint32Array(length / 4).map((_, n) => n).buffer);

/** A FIFO, and its writing end. `idle` is a reading end, which keeps it open. */
function fifo() {
  const path = join(scratchDir(), 'fifo');
  runTool('mkfifo', [path]);
  const idle = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  return { path, idle, fd: openSync(path, 'w') };
}

test("bytes arrive in order, whatever the periods' sizes, though the caller reuses its buffer", async () => {
  const path = scratchFile('out', '');
  const sink = pipeSink(openSync(path, 'w'), 'out');
  const sizes = [100, 70_000, 4, (9 << 20) + 4, 0, 80_000, 12];
  const all = counting(sizes.reduce((sum, size) => sum + size));
  let at = 0;
  for (const size of sizes) {
    const piece = Buffer.from(all.subarray(at, (at += size)));
    await sink.write(piece);
    piece.fill(0);
    await sink.flush();
  }
  await sink.close();
  expect(readFileSync(path).equals(all)).toBe(true);
});

test('a period is flushed before its reader has begun', async () => {
  const { path, idle, fd } = fifo();
  const [sink, bytes] = [pipeSink(fd, 'out'), counting(1 << 20)];
  await sink.write(bytes);
  await sink.flush();
  const [read] = await Promise.all([readFile(path), sink.close()]);
  closeSync(idle);
  expect(read.equals(bytes)).toBe(true);
});

test('a reader that has gone is reported by the next call', async () => {
  const { idle, fd } = fifo();
  closeSync(idle);
  const sink = pipeSink(fd, 'out');
  await sink.write(counting(1 << 20));
  await sink.flush();
  await expect(sink.flush()).rejects.toMatchObject({
    code: 'CORAL_CLOSED_PIPE',
    message: 'out: cannot write: broken pipe',
  });
  closeSync(fd);
});
