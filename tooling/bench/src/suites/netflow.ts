import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Bench } from '../bench.ts';
import { freePort, sendFlows, type ExportFormat } from '../flow-load.ts';
import { env } from '../measure.ts';

/** Long enough for intervals to be written on the way, and for no queue to hold more than a small part. */
const SECONDS = 5;
/** Flows a second, in steps of a quarter. */
const RATES = Array.from({ length: 15 }, (_, step) => 400_000 * 1.25 ** step);

interface Collector {
  command(port: number): string[];
  /** Prints the numbers of flows that it stored in the current folder. */
  readonly count: string;
}

const CORAL: Collector = {
  command: (port) => ['coral', 'collect', '--listen', `${port}`, '-Ci=1', '--late', '1', '-b', '-O', '%s.t2'],
  count: "grep -ah '^# *IPv4 flows:' *.t2 | cut -d: -f2",
};
const NFCAPD: Collector = {
  // The socket buffer that Coral asks for.
  command: (port) => ['nfcapd', '-b', '127.0.0.1', '-p', `${port}`, '-B', `${32 << 20}`, '-w', '.'],
  count: "nfdump -R . -I | grep '^Flows:' | cut -d: -f2",
};

/** The rate that was really sent, or 0 if any flow was lost. */
async function trial(collector: Collector, format: ExportFormat, rate: number, folder: string): Promise<number> {
  const [port, cwd] = [await freePort(), mkdtempSync(join(folder, 'collect-'))];
  const [program, ...args] = collector.command(port);
  const child = spawn(program, args, { cwd, env, stdio: 'ignore' });
  const done = once(child, 'close');
  try {
    await setTimeout(1000);
    const sent = await sendFlows(format, port, rate, SECONDS);
    await setTimeout(300);
    child.kill('SIGTERM');
    await done;
    const counts = String(spawnSync('sh', ['-c', collector.count], { cwd, env }).stdout).match(/\d+/g) ?? [];
    return counts.reduce((sum, count) => sum + Number(count), 0) === sent ? sent / SECONDS : 0;
  } finally {
    child.kill('SIGKILL');
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Bisects the rates. One that loses flows gets a second try, since any pause of the machine can cause that. */
async function highestRate(
  attempt: (rate: number) => Promise<number>,
): Promise<{ rate: number; isSendersLimit: boolean }> {
  let [low, high, best] = [0, RATES.length - 1, 0];
  while (low <= high) {
    const step = (low + high) >> 1;
    const rate = (await attempt(RATES[step])) || (await attempt(RATES[step]));
    if (rate > 0 && rate < 0.98 * RATES[step]) return { rate: Math.max(best, rate), isSendersLimit: true };
    if (rate > 0) [low, best] = [step + 1, RATES[step]];
    else high = step - 1;
  }
  return { rate: best, isSendersLimit: low === RATES.length };
}

export default async function netflow(bench: Bench): Promise<void> {
  for (const format of ['NetFlow 5', 'IPFIX'] as const) {
    const name = `\`coral collect\`, ${format}, highest rate with no loss`;
    if (!bench.wants(name, ['nfcapd', 'nfdump'])) continue;
    const ours = await highestRate((rate) => trial(CORAL, format, rate, bench.inputs.folder));
    const peer = await highestRate((rate) => trial(NFCAPD, format, rate, bench.inputs.folder));
    const describe = ({ rate, isSendersLimit }: typeof ours): string =>
      `${(rate / 1e6).toFixed(2)} M flows/s${isSendersLimit ? " (the sender's limit)" : ''}`;
    const ratio = `${(ours.rate / peer.rate).toFixed(2)}×`;
    const met = ours.rate > 0 && ours.rate >= peer.rate;
    bench.report({ name, ours: describe(ours), peer: `nfcapd: ${describe(peer)}`, ratio, target: '≥ 1× rate', met });
  }
}
