import { readFileSync } from 'node:fs';
import { build } from '@coral/proto';
import { pcapFile, run, scratchFile } from '@coral/testing';

const { bytes, ethernet, ipv4, ipv6, tcp } = build;
const ip = ipv4({ protocol: 6 }, tcp(1024, 80));
const packets = [
  { time: '1.000258', bytes: ethernet(0x0800, ip), wire: 60 },
  { time: 2, bytes: ethernet(0x86dd, ipv6({ protocol: 59 })) },
];
const trace = scratchFile('in.pcap', pcapFile(packets));

describe.each([
  ['crl_totsh', bytes('00000001 00 000102', ip.subarray(0, 36))],
  ['crl_tofr+', bytes('00000001 00000102', ip.subarray(0, 36))],
  ['crl_tofr', bytes('00000001 00000102 c0000201 c6336402 0028 06 10 0400 0050')],
])('%s', (command, record) => {
  test('writes its record, and counts what the format cannot hold', () => {
    const path = scratchFile('out', '');
    expect(run(command, ['-o', path, trace]).stderr).toMatch(/left out 1 packet: .* holds only IPv4/);
    expect(readFileSync(path)).toEqual(record);
  });

  test('anonymizes', () => {
    const { bytes: file } = run(command, ['-Canon', trace]);
    expect([file.length, file.includes(bytes('c0000201'))]).toEqual([record.length, false]);
  });
});

test('-P discards a packet that was not captured whole, and -p takes that back', () => {
  expect([['-P'], ['-P', '-p']].map((args) => run('crl_tofr', [...args, trace]).bytes.length)).toEqual([0, 24]);
});
