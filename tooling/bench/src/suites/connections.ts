import { join } from 'node:path';
import { appCaptures, appPackets, appsTrace } from '../apps-trace.ts';
import type { Bench } from '../bench.ts';
import { quote, root } from '../measure.ts';

const [APPS_BYTES, SYNS] = [2 ** 31, 50e6];

export default async function connections(bench: Bench): Promise<void> {
  await withPayloads(bench);
  bench.compare({
    name: '`coral connections`, the benchmark trace',
    ours: `coral connections ${quote(bench.inputs.trace)}`,
    ...bench.tcpdump(),
    target: { time: 4 },
  });
  const flood = `node ${quote(join(root, 'tooling/bench/programs/syn-flood.mjs'))} ${SYNS}`;
  const tcpdump = bench.tcpdump('-');
  bench.compare({
    name: '50 million SYNs, from a pipe',
    ours: `${flood} | coral connections -`,
    ...tcpdump,
    peer: `${flood} | ${tcpdump.peer as string}`,
    target: { megabytes: 1000 },
  });
}

async function withPayloads(bench: Bench): Promise<void> {
  const packets = appCaptures().length > 0 ? await appPackets() : undefined;
  for (const [name, command, target] of [
    ['`coral connections`, 2 GB with payloads', 'coral connections', { time: 1 }],
    ['`crl_flow --with names`, 2 GB with payloads', 'crl_flow -Ci=60 --with names', {}],
  ] as const) {
    if (!packets) {
      const ours = 'skipped: needs the corpus, in CORAL_CORPUS';
      if (bench.wants(name)) bench.report({ name, ours, peer: '', ratio: '', target: '', met: true });
      continue;
    }
    const trace = (): string => quote(bench.inputs.generated('apps.pcap', appsTrace(packets, APPS_BYTES)));
    bench.compare({
      name,
      ours: () => `${command} ${trace()}`,
      // Quiet, it classifies every flow and writes nothing.
      peer: () => `ndpiReader -q -i ${trace()}`,
      peerName: 'ndpiReader',
      needs: ['ndpiReader'],
      target,
    });
  }
}
