import { defineCommand } from '@coral/command';
import crlToPcap from './crl_to_pcap.ts';

export default defineCommand({
  ...crlToPcap,
  name: 'crl_filter',
  summary: 'the old name of crl_to_pcap',
  examples: ["crl_filter -f 'udp port 53' -o dns.pcap trace.pcap"],
});
