import { runTool, scratchFile, testWith } from '@coral/testing';
import { samplePcap } from './sample.ts';

const sample = () => Buffer.concat([...samplePcap()]);

test('the sample is the same on every run, in order, and a day long with a daily curve', () => {
  const bytes = sample();
  expect(sample().equals(bytes)).toBe(true);
  const hours = Array(24).fill(0);
  let [last, backwards] = [0, 0];
  for (let at = 24; at < bytes.length; at += 16 + bytes.readUInt32BE(at + 8)) {
    const time = bytes.readUInt32BE(at) + bytes.readUInt32BE(at + 4) / 1e6;
    if (time < last) backwards++;
    last = time;
    hours[Math.floor((time - bytes.readUInt32BE(24)) / 3600)] += bytes.readUInt32BE(at + 12);
  }
  expect([backwards, hours.length]).toEqual([0, 24]);
  expect(hours[15]).toBeGreaterThan(3 * hours[5]);
});

testWith(['tshark'], 'Wireshark finds good checksums, DNS names and nothing malformed in the sample', () => {
  const checks = ['ip', 'tcp', 'udp'].flatMap((name) => ['-o', `${name}.check_checksum:TRUE`]);
  const fields = ['ip', 'tcp', 'udp', 'icmp', 'icmpv6'].map((name) => `${name}.checksum.status`);
  const shown = [...fields, 'dns.qry.name', '_ws.malformed'].flatMap((field) => ['-e', field]);
  const path = scratchFile('sample.pcap', sample());
  const { stdout } = runTool('tshark', ['-nr', path, '-c', '4000', ...checks, '-Tfields', ...shown]);
  const rows = stdout.split('\n', 4000).map((line) => line.split('\t'));
  // 0 is bad, 1 good, and 2 unverifiable because the packet is snapped.
  expect(rows.filter((row) => row.includes('0') || row[6])).toEqual([]);
  for (const column of [0, 1, 2, 3]) expect(rows.some((row) => row[column] === '1')).toBe(true);
  expect(rows.map((row) => row[5])).toContain('www.example.com');
});
