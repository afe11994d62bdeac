import { writeFileSync } from 'node:fs';
import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';

const KEY = 'a-key-of-thirty-two-bytes-length';

export default function convert(bench: Bench): void {
  const { inputs } = bench;
  const trace = quote(inputs.trace);
  const anonymize = (source: string): string => {
    const keyFile = inputs.file('anonymize.key', (path) => writeFileSync(path, KEY));
    return `crl_to_pcap -Canon=cryptopan,keyfile=${quote(keyFile)} -o /dev/null ${source}`;
  };
  bench.compare({
    name: 'Crypto-PAn to pcap',
    ours: () => anonymize(trace),
    peer: `traceanon -s -d -c ${KEY} pcapfile:${trace} pcapfile:/dev/null`,
    peerName: 'traceanon',
    needs: ['traceanon'],
    target: { time: 0.1 },
  });
  bench.compare({
    name: 'a filtered copy',
    ours: `crl_to_pcap -f 'tcp port 80' -o /dev/null ${trace}`,
    peer: `tcpdump -nr ${trace} -w /dev/null 'tcp port 80'`,
    peerName: 'tcpdump',
    needs: ['tcpdump'],
    target: { time: 1 },
  });
  bench.compare({
    name: 'pcap to pcapng',
    ours: `crl_to_pcap --pcapng -o /dev/null ${trace}`,
    peer: `editcap -F pcapng ${trace} /dev/null`,
    peerName: 'editcap',
    needs: ['editcap'],
    target: { time: 0.5 },
  });
  bench.compare({
    name: '`crl_print_pkt -s`',
    ours: `crl_print_pkt -s ${trace} > /dev/null`,
    peer: `tcpdump -nqr ${trace} > /dev/null`,
    peerName: 'tcpdump -nq',
    needs: ['tcpdump'],
    target: { time: 0.2 },
  });
  if (inputs.own) return;
  bench.compare({
    name: 'Crypto-PAn, memory',
    ours: () => anonymize(trace),
    peer: () => anonymize(quote(inputs.backbone({ packets: 1e6 }))),
    peerName: 'a tenth of the packets',
    target: { memory: 1.1 },
  });
}
