import type { Bench } from '../bench.ts';
import { floodTrace } from '../flood-trace.ts';
import { quote } from '../measure.ts';

const BITMAPS = 'crl_flowest -N 100000000 -E .05 -H -P2';

export default function estimators(bench: Bench): void {
  const { inputs } = bench;
  const on = (command: string, trace = inputs.trace): string => `${command} -Ci=60 ${quote(trace)}`;
  const bounded = ['crl_anf -A 65536 -f 65536', `${BITMAPS} -A 4096`, 'crl_flowbloom -H -P2 -A 4096'];
  for (const command of ['crl_anf -A 65536', ...bounded, BITMAPS, 'crl_flowbloom -H -P2']) {
    const target = { time: command.startsWith('crl_anf') ? 1 : 2 };
    bench.compare({ name: `\`${command}\``, ours: on(command), ...bench.tcpdump(), target });
  }
  if (inputs.own) return;
  for (const command of [...bounded, 'crl_flow --max-flows 100000']) {
    bench.compare({
      name: `\`${command}\` in a flood`,
      ours: () => on(command, inputs.generated('flood.pcap', floodTrace())),
      peer: on(command),
      peerName: 'without',
      target: { memory: 1.2 },
    });
  }
}
