import { execSync } from 'node:child_process';
import { join } from 'node:path';
import type { Bench } from './bench.ts';
import { env, median, quote, root } from './measure.ts';

const PRELOAD = join(root, 'tooling/bench/programs/serial-seconds.cjs');

/** Amdahl's law: how many times as fast as one core so many would be. */
const speedUp = (share: number, cores: number): string => (1 / (share + (1 - share) / cores)).toFixed(1);

function serialShare(args: string): number {
  const command = `node --require ${quote(PRELOAD)} "$(command -v crl_flow)" --threads 2 ${args} 2>&1 >/dev/null`;
  const lastLine = execSync(command, { env, encoding: 'utf8' }).split('\n').at(-1)!;
  const { all, serial } = JSON.parse(lastLine) as { all: number; serial: number };
  return serial / all;
}

/** How much of crl_flow's processor time is its main thread's own work, Node's start included. */
export function reportSerialShare(bench: Bench, name: string, args: () => string): void {
  if (!bench.wants(name)) return;
  const share = median(Array.from({ length: bench.runs }, () => serialShare(args())));
  bench.report({
    name,
    ours: `${(100 * share).toFixed(1)}%`,
    peer: `predicts ${speedUp(share, 8)}× on 8 cores, ${speedUp(share, 32)}× on 32`,
    ratio: '',
    target: '≤ 10%',
    met: share <= 0.1,
  });
}
