import { fstatSync } from 'node:fs';
import type { SingleBar } from 'cli-progress';
import { groupDigits } from '@coral/base/internal';
import type { Progress } from '@coral/capture';
import type { Messages } from '../messages.ts';

const QUIET_MS = 1000;
const REFRESH_MS = 250;

/** Draws a bar on stderr if that is a terminal, once the work has run for a second. Returns what removes it. */
export function showProgress(read: () => Progress, log: Messages): () => void {
  // Node makes process.stderr at its first use, which is slow, so a pipe or a file is ruled out first.
  if (!fstatSync(2, { bigint: true }).isCharacterDevice() || !process.stderr.isTTY) return () => {};
  const started = 1000 * process.uptime();
  let bar: SingleBar | undefined;
  let stopped = false;

  async function draw(): Promise<void> {
    const elapsed = 1000 * process.uptime() - started;
    if (elapsed < QUIET_MS) return;
    const { SingleBar } = (await import('cli-progress')).default;
    if (stopped) return;
    const { packets, bytes, totalBytes } = read();
    const rate = `${groupDigits(packets)} packets, ${groupDigits(Math.round((1000 * packets) / elapsed))}/s`;
    const left = Math.ceil((elapsed * ((totalBytes ?? 0) / Math.max(bytes, 1) - 1)) / 1000);
    const format = totalBytes ? '[{bar}] {percentage}%  {rate}, {left} s left' : '{rate}';
    bar ??= new SingleBar({ format, barsize: 20, clearOnComplete: true, linewrap: true, forceRedraw: true });
    if (bar.isActive) bar.update(bytes, { rate, left });
    else bar.start(totalBytes ?? 1, bytes, { rate, left });
  }

  const timer = setInterval(() => void draw(), REFRESH_MS).unref();
  log.beforeLine = () => bar?.stop();
  return () => {
    stopped = true;
    clearInterval(timer);
    bar?.stop();
    log.beforeLine = undefined;
  };
}
