import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';

export default function counting(bench: Bench): void {
  const trace = quote(bench.inputs.trace);
  bench.compare({
    name: '`crl_rate`',
    ours: `crl_rate ${trace}`,
    peer: `capinfos -c ${trace}`,
    peerName: 'capinfos -c',
    needs: ['capinfos'],
    target: { time: 1 },
  });
  bench.compare({
    name: '`crl_stats`',
    ours: `crl_stats ${trace}`,
    ...bench.tcpdump(),
    target: { time: 2 },
  });
}
