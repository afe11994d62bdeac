import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';

export default function compression(bench: Bench): void {
  const { inputs } = bench;
  const gzipped = (): string => quote(inputs.derived(inputs.trace, '.gz', (source) => `gzip -c ${source}`));
  for (const [name, setting, tool, time] of [
    ['gzipped, through zlib', 'CORAL_ISAL=0', 'gzip', 0.8],
    ['gzipped, through ISA-L', '', 'igzip', 1.3],
  ] as const) {
    const sides = { ours: () => `${setting} crl_flow -Ci=60 ${gzipped()}`, peer: () => `${tool} -dc ${gzipped()}` };
    bench.compare({ name, ...sides, peerName: `${tool} -dc`, needs: [tool], target: { time } });
  }
}
