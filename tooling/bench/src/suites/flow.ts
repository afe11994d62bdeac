import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';
import { reportSerialShare } from '../serial-share.ts';

export default function flow(bench: Bench): void {
  const { inputs } = bench;
  const trace = quote(inputs.trace);
  const ours = `crl_flow -Ci=60 ${trace}`;
  const tcpdump = bench.tcpdump();
  bench.compare({ name: '`crl_flow -Ci=60`', ours, ...tcpdump, target: { time: 0.6, megabytes: 300 } });
  for (const [name, command, time] of [
    ['pinned to one core', `taskset -c 0 ${ours}`, 0.9],
    ['with `-Tf60`', `${ours} -Tf60`, 0.8],
    ['with `CORAL_NATIVE=0`', `CORAL_NATIVE=0 ${ours}`, 3],
    ['with `--with ip`', `${ours} --with ip`, 1.3],
    ['with `--with ip,lookups`', `${ours} --with ip,lookups`, 2.5],
  ] as const) {
    bench.compare({ name, ours: command, ...tcpdump, target: { time } });
  }
  reportSerialShare(bench, 'serial share', () => `-Ci=60 ${trace}`);

  const asOther = (name: string, file: () => string, time: number): void => {
    const sides = { ours: () => `crl_flow -Ci=60 ${quote(file())}`, peer: ours, peerName: 'the plain pcap' };
    bench.compare({ name, ...sides, target: { time } });
  };
  asOther('as pcapng', () => inputs.derived(inputs.trace, '.pcapng', (from) => `crl_to_pcap --pcapng ${from}`), 1.25);
  asOther('as ERF', () => inputs.derived(inputs.trace, '.erf', (from) => `crl_to_dag ${from}`), 1.25);

  bench.compare({
    name: 'a 100-packet file',
    ours: () => `crl_flow -Ci=60 ${quote(inputs.backbone({ packets: 100 }))}`,
    peer: 'node -e 0',
    peerName: 'node -e 0',
    target: { extraMs: 40 },
  });
  if (inputs.own) return;
  asOther('with VLAN tags', () => inputs.backbone({ vlan: true }), 1.25);
  asOther('with 1% off the fast lane', () => inputs.backbone({ oddEvery: 100 }), 1.5);
  const longer = (): string => `-Ci=60 ${quote(inputs.backbone({ packets: 100e6 }))}`;
  reportSerialShare(bench, 'serial share, with ten times the packets', longer);
  bench.compare({
    name: 'ten times the packets',
    ours: () => `crl_flow ${longer()}`,
    peer: ours,
    peerName: 'the benchmark trace',
    target: { time: 11, memory: 1.05 },
  });
}
