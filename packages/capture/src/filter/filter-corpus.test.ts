import { readFileSync } from 'node:fs';
import { corpusFiles, corpusPath, describeWith, runTool, scratchDir } from '@coral/testing';
import { PacketFilter } from '../index.ts';
import { openTrace } from '@coral/trace';

// prettier-ignore
const EXPRESSIONS = [
  'ip', 'ip6', 'arp', 'tcp', 'udp', 'icmp', 'icmp6', 'sctp or igmp', 'not ip and not ip6', 'tcp port 80', 'udp dst port 53',
  'portrange 1-1023', 'src net 192.168.0.0/16', 'dst net 10.0.0.0/8 or net fe80::/10', 'ip multicast', 'ip broadcast',
  'ether broadcast', 'ether[0] & 1 = 1', 'greater 500', 'less 70', 'tcp[tcpflags] & (tcp-syn|tcp-fin) != 0',
  'ip[6:2] & 0x1fff != 0', 'ip[8] < 64', 'icmp[icmptype] = icmp-echo', 'ip[2:2] - ((ip[0] & 0xf) << 2) - ((tcp[12] & 0xf0) >> 2) != 0',
  'tcp[4:4] > 0x80000000', 'ip[4:2] % 3 = ip[8] / 64', 'vlan', 'vlan and ip', 'mpls', 'pppoes and ip', 'ip proto 47 or ip6 proto 44',
  'ip6 protochain 17', 'geneve and ip', 'stp or ipx', 'udp[1000] = 0',
];

/** `npm test` takes a few files; CORAL_THOROUGH=1 takes the whole corpus. */
const SAMPLE = /mixed-vlan|sll2|example2|null_loop|raw_ip|zeek-radiotap|pppoe.pcap/;
const files = corpusFiles('traces').filter(
  (name) => /\.(pcap|pcapng|cap)$/.test(name) && (process.env.CORAL_THOROUGH || SAMPLE.test(name)),
);

/** The microseconds and wire length of each packet in a pcap file that tcpdump wrote on this machine. */
function recordsOf(file: Buffer) {
  const records = [];
  for (let at = 24; at < file.length; at += 16 + file.readUInt32LE(at + 8)) {
    records.push(`${file.readUInt32LE(at + 4)} ${file.readUInt32LE(at + 12)}`);
  }
  return records;
}

async function passing(path: string, expression: string) {
  const filter = new PacketFilter(expression);
  const records = [];
  for await (const batch of await openTrace(path)) {
    const keep = new Uint8Array(batch.count).fill(1);
    filter.test(batch, keep);
    for (let i = 0; i < batch.count; i++)
      if (keep[i]) records.push(`${Math.floor(batch.nanos[i] / 1000)} ${batch.wire[i]}`);
  }
  return records;
}

describeWith(['corpus', 'addon', 'libpcap', 'tcpdump'], 'the packets that pass equal those of tcpdump', () => {
  test.each(files)('%s', async (name) => {
    const [path, folder] = [corpusPath('traces', name), scratchDir()];
    const script =
      'f=$1; shift; n=0; for e; do tcpdump -r "$f" -w - "$e" > $n 2> /dev/null; echo $?; n=$((n + 1)); done';
    const statuses = runTool('sh', ['-c', script, 'sh', path, ...EXPRESSIONS], { cwd: folder }).stdout.split('\n');
    // Where tcpdump cannot find IP, we look for it ourselves.
    const parses = statuses[0] === '0' || statuses[1] === '0';
    const [ours, theirs]: Record<string, string[]>[] = [{}, {}];
    for (const [n, expression] of EXPRESSIONS.entries()) {
      if (!parses || statuses[n] !== '0') continue;
      theirs[expression] = recordsOf(readFileSync(`${folder}/${n}`));
      ours[expression] = await passing(path, expression);
    }
    expect(ours).toEqual(theirs);
    if (!process.env.CORAL_THOROUGH) expect(Object.keys(ours).length).toBeGreaterThan(10);
  });
});
