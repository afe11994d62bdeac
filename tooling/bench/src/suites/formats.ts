import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';

export default function formats(bench: Bench): void {
  const trace = quote(bench.inputs.trace);
  bench.compare({
    name: '`crl_info -p`',
    ours: `crl_info -p ${trace} 2>&1`,
    peer: `capinfos -c ${trace}`,
    peerName: 'capinfos -c',
    needs: ['capinfos'],
    target: { time: 1 },
  });
}
