import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Bench } from '../bench.ts';
import { env, median, quote, root } from '../measure.ts';

const programs = join(root, 'tooling/bench/programs');
const REPLAYED = { packets: 1e6, loops: 3 };

export default function capture(bench: Bench): void {
  const trace = quote(bench.inputs.trace);
  bench.compare({
    name: "`crl_flow -Cfilter='tcp port 80'`",
    ours: `crl_flow -Cfilter='tcp port 80' ${trace}`,
    ...bench.tcpdump(),
    target: { time: 1 },
  });
  bench.compare({
    name: 'bytes per protocol, packet by packet in the library',
    ours: `node ${quote(join(programs, 'bytes-per-protocol.mjs'))} ${trace}`,
    peer: `tracestats ${trace}`,
    peerName: 'tracestats',
    needs: ['tracestats'],
    target: { time: 1 },
  });
  liveDrops(bench);
}

function liveDrops(bench: Bench): void {
  const name = "`crl_flow if:` at tcpreplay's top speed";
  if (!bench.wants(name, ['tcpdump', 'tcpreplay', 'unshare', 'ip'])) return;
  if (spawnSync('unshare', ['-n', 'ip', 'link', 'add', 'name', 'a', 'type', 'veth']).status !== 0) {
    return bench.report({ name, ours: 'skipped: needs root', peer: '', ratio: '', target: '', met: true });
  }
  const trace = bench.inputs.backbone({ packets: REPLAYED.packets });
  const rounds = Array.from({ length: Math.min(bench.runs, 3) }, () => [
    replay(trace, ['crl_flow', '-Cv=2', 'if:far']),
    replay(trace, ['tcpdump', '-ni', 'far', '-w', '/dev/null']),
  ]);
  const [ours, peer] = [0, 1].map((side) => ({
    dropped: median(rounds.map((round) => round[side].dropped)),
    rate: median(rounds.map((round) => round[side].rate)),
  }));
  const describe = ({ dropped, rate }: Replay): string => `${dropped} dropped at ${(rate / 1e6).toFixed(2)} Mpkt/s`;
  const sides = { ours: describe(ours), peer: `tcpdump -w /dev/null: ${describe(peer)}` };
  bench.report({ name, ...sides, ratio: '', target: 'no more drops', met: ours.dropped <= peer.dropped });
}

interface Replay {
  readonly dropped: number;
  /** Packets a second, as tcpreplay sent them. */
  readonly rate: number;
}

function replay(trace: string, command: readonly string[]): Replay {
  const args = ['-n', 'sh', join(programs, 'replay.sh'), trace, String(REPLAYED.loops), ...command];
  const { status, stdout, stderr } = spawnSync('unshare', args, { env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`replaying to ${command[0]} failed: ${stderr}`);
  const drops = [...stdout.matchAll(/([\d,]+) packets? dropped/g)].map(([, count]) => count.replaceAll(',', ''));
  return { dropped: drops.reduce((sum, count) => sum + Number(count), 0), rate: Number(/[\d.]+(?= pps)/.exec(stdout)) };
}
