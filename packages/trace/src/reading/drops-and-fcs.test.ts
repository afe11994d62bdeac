import { crc32 } from 'node:zlib';
import { build } from '@coral/proto';
import { erfRecord, pcapFile, pcapng, runTool, scratchFile, testWith } from '@coral/testing';
import { convert, read } from '../reading.fixture.ts';

const { bytes, ethernet, ipv4, udp } = build;
const frame = ethernet(0x0800, ipv4({ protocol: 17 }, udp(1, 2, Buffer.alloc(18))));
const column = async (file, name) => (await read(file)).packets.map((packet) => packet[name]);
const shown = (file, ...fields) =>
  runTool('tshark', ['-nr', scratchFile('trace', file), '-Tfields', ...fields.map((field) => `-e${field}`)]).stdout;

function blocks(bigEndian = false) {
  const ng = pcapng(bigEndian);
  const number = (size, value) => {
    const digits = bytes(value.toString(16).padStart(2 * size, '0'));
    return bigEndian ? digits : digits.reverse();
  };
  const counter = (code, value) => bytes(number(2, code), number(2, 8), number(8, value));
  const lengths = (data, wire = data.length) => bytes(number(4, data.length), number(4, wire));
  return {
    start: bytes(ng.section(), ng.iface(1), ng.iface(1)),
    withFcs: (stated) =>
      bytes(
        ng.section(),
        ng.block(1, number(2, 1), Buffer.alloc(4), bytes(number(2, 13), number(2, 1)), Buffer.of(stated)),
      ),
    packet: (iface, drops = 0, data = frame, wire = data.length) =>
      ng.block(6, number(4, iface), Buffer.alloc(8), lengths(data, wire), data, counter(4, drops)),
    obsolete: (drops) => ng.block(2, bytes('0000', number(2, drops)), Buffer.alloc(8), lengths(frame), frame),
    statistics: (iface, byInterface, bySystem = 0) =>
      ng.block(5, number(4, iface), Buffer.alloc(8), counter(4, 99), counter(5, byInterface), counter(7, bySystem)),
  };
}

describe.each([false, true])('pcapng, big-endian: %s', (bigEndian) => {
  const { start, packet, obsolete, statistics } = blocks(bigEndian);

  test.each([
    ['packets', [packet(0), packet(0, 700), packet(1, 3, frame.subarray(0, 45))], [0, 700, 3]],
    ['obsolete packets', [obsolete(9), obsolete(0xffff)], [9, 0]],
    ['statistics', [statistics(1, 5, 2), packet(0), packet(1), statistics(1, 9, 2), packet(1)], [0, 7, 4]],
    ['both, once', [packet(0, 5), statistics(0, 7), packet(0, 2), packet(0, 1)], [5, 2, 1]],
    ['the section before', [packet(0), statistics(0, 7), start, packet(1)], [0, 7]],
    ['counters that are not known', [packet(0, 2n ** 64n - 1n), statistics(0, 2n ** 64n - 1n), packet(0)], [0, 0]],
  ])('drops are read from %s', async (_name, parts, lost) => {
    const file = bytes(start, ...parts);
    expect(await column(file, 'lost')).toEqual(lost);
    const byteByByte = [...file].map((byte) => Buffer.of(byte));
    expect(await column(byteByByte, 'lost')).toEqual(lost);
  });
});

const lossy = bytes(...[0, 700, 0].map((lost) => erfRecord({ time: 1, bytes: frame }, { lost })));

test("ERF's losses go to pcapng and back", async () => {
  const there = await convert(lossy, 'pcapng');
  expect(await column(there.bytes, 'lost')).toEqual([0, 700, 0]);
  expect((await convert(there.bytes, 'erf')).bytes).toEqual(lossy);
});

testWith(['tshark'], 'Wireshark finds the drops and the FCS in our pcapng', async () => {
  const file = (await convert(lossy, 'pcapng')).bytes;
  expect(shown(file, 'frame.drop_count')).toBe('\n700\n\n');
  const padded = bytes(ethernet(0x0800, ipv4({ protocol: 17 }, udp(1, 2))), '01020304');
  const short = await convert(erfRecord({ time: 1, bytes: padded }), 'pcapng');
  expect(shown(short.bytes, 'eth.fcs')).toBe('0x01020304\n');
});

test("a loss too great for one of ERF's records goes on in the next", async () => {
  const { start, packet } = blocks();
  const file = bytes(start, packet(0, 70_000), packet(0, 1), packet(0));
  expect(await column((await convert(file, 'erf')).bytes, 'lost')).toEqual([65_535, 4466, 0]);
});

describe('a 64-byte frame has 64 bytes in ERF', () => {
  const { withFcs, packet } = blocks();
  const damaged = bytes(frame, '00000000');
  const sound = Buffer.from(damaged);
  sound.writeUInt32LE(crc32(frame), frame.length);

  test.each([
    ['if_fcslen in bytes', bytes(withFcs(4), packet(0, 0, damaged))],
    ['if_fcslen in bits', bytes(withFcs(32), packet(0, 0, damaged))],
    ['if_fcslen, and cut short', bytes(withFcs(4), packet(0, 0, damaged.subarray(0, 48), 64))],
    ['if_fcslen 0', bytes(withFcs(0), packet(0))],
    ["pcap's FCS bits", pcapFile([{ time: 1, bytes: damaged }], { linkType: 0x24000001 })],
    ['an FCS that is not declared', pcapFile([{ time: 1, bytes: sound }])],
    ['no FCS', pcapFile([{ time: 1, bytes: frame }])],
  ])('with %s', async (_name, file) => {
    expect(await column((await convert(file, 'erf')).bytes, 'wire')).toEqual([64]);
  });
});

test("ERF's flag 0x40 is the third bit of the interface", async () => {
  const ports = [0, 3, 0x40, 0x43];
  const file = bytes(...ports.map((port) => erfRecord({ time: 1, bytes: frame }, { port })));
  expect(await column(file, 'iface')).toEqual([0, 3, 4, 7]);
  expect((await convert(file, 'erf')).bytes).toEqual(file);
});
