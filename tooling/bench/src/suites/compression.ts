import { mkdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Bench } from '../bench.ts';
import type { Inputs } from '../inputs.ts';
import { quote, shell } from '../measure.ts';

/** A pattern for the trace's packets as gzip files of so many seconds each. */
function rotated(inputs: Inputs, seconds: number): string {
  const { trace } = inputs;
  const folder = inputs.file(`${basename(trace)}-${statSync(trace).size}-by-${seconds}s`, (path) => {
    mkdirSync(path);
    shell(`crl_to_pcap -Ci=${seconds} -o ${quote(`${path}/%s.pcap.gz`)} ${quote(trace)}`);
  });
  return `${quote(folder)}/*.gz`;
}

export default function compression(bench: Bench): void {
  const { inputs } = bench;
  const compressed = (trace: string, suffix: string, tool: string): string =>
    quote(inputs.derived(trace, suffix, (source) => `${tool} -c ${source}`));
  const gzipped = (): string => compressed(inputs.trace, '.gz', 'gzip');
  // Compressing the whole trace with bzip2 or xz takes many minutes.
  const short = (): string => inputs.backbone({ packets: 2e6 });

  const rows = [
    { name: 'gzipped, through zlib', setting: 'CORAL_ISAL=0', tool: 'gzip', file: gzipped, time: 0.8 },
    { name: 'gzipped, through ISA-L', tool: 'igzip', file: gzipped, time: 1.3 },
    { name: 'zstd', tool: 'zstd', file: () => compressed(inputs.trace, '.zst', 'zstd'), time: 1.5 },
    { name: 'bzip2, 2 million packets', tool: 'bzip2', file: () => compressed(short(), '.bz2', 'bzip2'), time: 0.8 },
    { name: '`xz -1`, 2 million packets', tool: 'xz', file: () => compressed(short(), '.xz', 'xz -1'), time: 2 },
  ];
  for (const { name, setting = '', tool, file, time } of rows) {
    const sides = { ours: () => `${setting} crl_flow -Ci=60 ${file()}`, peer: () => `${tool} -dc ${file()}` };
    bench.compare({ name, ...sides, peerName: `${tool} -dc`, needs: [tool], target: { time } });
  }

  for (const seconds of [60, 10]) {
    bench.compare({
      name: `\`[ … ]\` of ${seconds}-second gzip files`,
      ours: () => `crl_flow -Ci=60 [ ${rotated(inputs, seconds)} ]`,
      peer: () => `igzip -dc ${rotated(inputs, seconds)}`,
      peerName: 'igzip -dc',
      needs: ['igzip'],
      target: { time: 1.3 },
    });
  }
}
