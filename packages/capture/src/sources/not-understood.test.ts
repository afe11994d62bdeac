import { build, decodeIp, IpColumns } from '@coral/proto';
import { pcapFile, scratchFile, testWith } from '@coral/testing';
import { readAll } from '../reading.fixture.ts';

const { bytes, ethernet, ipv4, udp, vlan } = build;
const ip = ipv4({ protocol: 17 }, udp(1, 2));
const fileOf = (frames, linkType = 1) =>
  scratchFile(
    'trace.pcap',
    pcapFile(
      frames.map((frame, n) => ({ time: n, bytes: frame })),
      { linkType },
    ),
  );
const columns = new IpColumns();
/** As a command with two counters would. */
const decodeTwice = (batch) => [1, 2].forEach(() => decodeIp(batch, columns));
const warningsOf = async (files, commands = []) =>
  (await readAll(commands, files, { transform: decodeTwice })).warnings;

const mixed = [
  ...Array(1200).fill(ethernet(0x88b5, ip)),
  ...Array(3).fill(ethernet(0x8100, vlan(1, 0x1234, ip))),
  ethernet(0x0800, ip),
  ethernet(0x0806, Buffer.alloc(28)),
];
const WARNING = '1,203 packets were not understood: EtherType 0x88b5 (1,200), EtherType 0x1234 (3)';

test.each([[[]], [['i=7']]])('one warning names the EtherTypes, and counts each packet once: %j', async (commands) => {
  expect(await warningsOf([fileOf(mixed)], commands)).toEqual([WARNING]);
});

testWith(['addon', 'libpcap'], 'so it does when a filter has left them out', async () => {
  expect(await warningsOf([fileOf(mixed)], ['ipfilter=udp'])).toEqual([WARNING]);
});

test.each([
  ['link type 147', 147, ip],
  ['EtherType 0x1234', 276, bytes('1234', Buffer.alloc(18), ip)],
  ['EtherType 0x1234', 1, ethernet(36, bytes('aaaa03 000000 1234', ip))],
  ['an unknown protocol in SNAP', 1, ethernet(36, bytes('aaaa03 123456 0800', ip))],
  ['encrypted MACsec, EtherType 0x88e5', 1, ethernet(0x88e5, bytes('0c00 00000001', ip))],
  ['a bad IPv4 header', 1, ethernet(0x0800, Buffer.alloc(20))],
  ['a bad JUNIPER_ETHER header', 178, ip],
  ['a header that was cut short', 1, ethernet(0x0800, ip.subarray(0, 19))],
  ['over 32 link headers', 1, ethernet(0x8100, bytes('00018100'.repeat(99)))],
])('the cause may be %s', async (cause, linkType, frame) => {
  expect(await warningsOf([fileOf([frame], linkType)])).toEqual([`1 packet was not understood: ${cause} (1)`]);
});

test('rare causes are summed', async () => {
  const frames = Array.from({ length: 50 }, (_, n) => ethernet(0x7000 + n, ip));
  expect(await warningsOf([fileOf(frames)])).toEqual([expect.stringMatching(/0x7004 \(1\), others \(45\)$/)]);
});

test('a reader that does not look for IP hears only of an unknown link type', async () => {
  const { warnings } = await readAll([], [fileOf(mixed), fileOf([ip], 147)]);
  expect(warnings).toEqual([expect.stringContaining('trace.pcap: link type 147 is not known')]);
});
