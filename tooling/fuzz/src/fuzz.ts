import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mutation } from './mutate.ts';
import { loadTarget } from './target.ts';

const HANG_MS = 30_000;

/** Fuzzes a target for some seconds of CPU time, prints the outcome, and returns whether it was clean. */
export async function fuzz(name: string, seed: number, seconds: number): Promise<boolean> {
  const folder = mkdtempSync(join(tmpdir(), 'coral-fuzz-'));
  const progressFile = join(folder, 'progress');
  writeFileSync(progressFile, '');
  const script = fileURLToPath(new URL('child.ts', import.meta.url));
  const args = [...process.execArgv, script, name, String(seed), String(seconds), progressFile];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'ignore', 'inherit'] });

  let seen = '';
  const watchdog = setInterval(() => {
    const current = readFileSync(progressFile, 'utf8');
    if (current !== '' && current === seen) child.kill('SIGKILL');
    seen = current;
  }, HANG_MS);
  const [status] = (await once(child, 'exit')) as [number | null];
  clearInterval(watchdog);

  const last = Number(readFileSync(progressFile, 'utf8'));
  if (status === 0) {
    rmSync(folder, { recursive: true });
    console.log(`${name}: ${last + 1} cases, no finding`);
    return true;
  }
  const input = join(folder, `${name}-${seed}-${last}`);
  writeFileSync(input, mutation(await (await loadTarget(name)).seeds(), seed, last));
  console.log(`${name}: ${child.killed ? 'hung' : 'crashed'} on ${input}; --replay runs it again`);
  return false;
}
