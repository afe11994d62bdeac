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
  bench.compare({
    name: '`crl_flow -Ci=60 --format parquet`',
    ours: `crl_flow -Ci=60 --format parquet -o /dev/null ${trace}`,
    ...bench.tcpdump(),
    target: { time: 2.5, megabytes: 400 },
  });
}
