import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';

export default function flow(bench: Bench): void {
  const { inputs } = bench;
  const trace = quote(inputs.trace);
  const ours = `crl_flow -Ci=60 ${trace}`;
  const tcpdump = {
    peerName: 'tcpdump filter',
    peer: `tcpdump -nr ${trace} -w /dev/null 'tcp port 80'`,
    needs: ['tcpdump'],
  };
  bench.compare({ name: '`crl_flow -Ci=60`', ours, ...tcpdump, target: { time: 1, megabytes: 300 } });
  bench.compare({ name: 'with `-Tf60`', ours: `${ours} -Tf60`, ...tcpdump, target: { time: 1.5 } });
  bench.compare({ name: 'with `CORAL_NATIVE=0`', ours: `CORAL_NATIVE=0 ${ours}`, ...tcpdump, target: { time: 3 } });
  for (const [groups, time] of [
    ['ip', 1.3],
    ['ip,lookups', 2.5],
  ] as const) {
    const sides = { ours: `${ours} --with ${groups}`, peer: ours, peerName: 'plain crl_flow' };
    bench.compare({ name: `with \`--with ${groups}\``, ...sides, target: { time } });
  }

  bench.compare({
    name: 'a 100-packet file',
    ours: () => `crl_flow -Ci=60 ${quote(inputs.backbone({ packets: 100 }))}`,
    peer: 'node -e 0',
    peerName: 'node -e 0',
    target: { extraMs: 40 },
  });
  if (inputs.own) return;
  bench.compare({
    name: 'ten times the packets',
    ours: () => `crl_flow -Ci=60 ${quote(inputs.backbone({ packets: 100e6 }))}`,
    peer: ours,
    peerName: 'the benchmark trace',
    target: { time: 11, memory: 1.05 },
  });
}
