import { formatTime, makeTime } from '@coral/base';
import { erfRecord, pcapFile, pcapng } from '@coral/testing';
import fc from 'fast-check';
import { read } from '../reading.fixture.ts';

const bytes = Buffer.alloc(21, 7);
const TIME = '1573830016.444223380';
const packet = { time: TIME, bytes };
const ng = pcapng();
const nanoPcap = pcapFile([packet], { nanoseconds: true });

test('concatenated pcap files are all read, each in its own byte order, resolution and link type', async () => {
  const files = [true, false].flatMap((bigEndian) => [
    pcapFile([packet], { bigEndian }),
    pcapFile([packet], { bigEndian, nanoseconds: true, linkType: 101 }),
  ]);
  const pair = [
    { time: '1573830016.444223000', protocol: 'ETHER' },
    { time: TIME, protocol: 'RAW_IP' },
  ];
  expect((await read(Buffer.concat([...files, ...files]))).packets).toMatchObject([...pair, ...pair, ...pair, ...pair]);
});

test('a link type is 16 bits beside the FCS bits, and an unknown one is named once', async () => {
  expect((await read(pcapFile([packet], { linkType: 0x24000000 + 276 }))).packets[0].protocol).toBe('LINUX_SLL2');
  expect(await read(pcapFile([packet, packet], { linkType: 147 }))).toMatchObject({
    packets: [{ protocol: 'UNKNOWN' }, { protocol: 'UNKNOWN' }],
    warnings: [expect.stringContaining('trace: link type 147 is not known')],
  });
});

test('a record of 262,144 bytes is read, and a longer claim is refused before its bytes are asked for', async () => {
  const claim = Buffer.alloc(16);
  claim.writeUInt32LE(262_145, 8);
  const { packets, error } = await read([pcapFile([{ time: 1, bytes: Buffer.alloc(262_144) }]), claim]);
  expect(packets).toMatchObject([{ length: 262_144 }]);
  expect(error).toBe(
    'trace: packet 2 (byte 262,184) claims 262,145 bytes, over the limit of 262,144; the 1 packet before it was read',
  );
  expect((await read([ng.section(), Buffer.from('050000000400000100000000', 'hex')])).error).toContain(
    'over the limit of 16,777,216',
  );
});

test('pcapng times are exact at any resolution and offset', async () => {
  const resolution = fc.oneof(
    fc.nat(12),
    fc.nat(32).map((power) => 0x80 | power),
  );
  await fc.assert(
    fc.asyncProperty(
      resolution,
      fc.nat(2 ** 24),
      fc.bigInt(0n, 2n ** 32n - 2n ** 25n),
      fc.bigInt(-3n, 2n ** 40n),
      async (resolution, offset, seconds, rest) => {
        const units = (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f);
        const ticks = BigInt.asUintN(64, (seconds + 3n) * units + (rest % units));
        const { packets } = await read([ng.section(), ng.iface(1, { resolution, offset }), ng.packet(0, ticks, bytes)]);
        expect(packets[0].time).toBe(formatTime((ticks * 10n ** 9n) / units + makeTime(offset)));
      },
    ),
    { numRuns: 300 },
  );
});

test('each pcapng section has its own byte order and interfaces, and an impossible time is replaced', async () => {
  const big = pcapng(true);
  const first = [
    ng.section(),
    ng.iface(1),
    ng.iface(101, { resolution: 3 }),
    ng.packet(1, 1500n, bytes),
    ng.block(0xbad, bytes),
  ];
  const second = [big.section(), big.iface(113), big.packet(0, 2n ** 63n, bytes), big.packet(1, 0n, bytes)];
  expect(await read(Buffer.concat([...first, ...second]))).toMatchObject({
    packets: [
      { iface: 1, protocol: 'RAW_IP', time: '1.500000000' },
      { iface: 2, protocol: 'LINUX_SLL', time: '1.500000000' },
    ],
    warnings: [expect.stringContaining('1 packet stamped outside 1970 to 2106')],
    error: expect.stringContaining('is from interface 1, which no block describes'),
  });
});

test('ERF has ports, losses, IP records, and records that are not packets', async () => {
  const types = [{ port: 3, lost: 5 }, { type: 27 }, { type: 48 }, { type: 23 }, { type: 10, lost: 9 }];
  expect((await read(types.map((type) => erfRecord(packet, type)))).packets).toMatchObject([
    { iface: 3, lost: 5 },
    { protocol: 'IPv6' },
    { protocol: 'UoPOS', lost: 0 },
  ]);
});

test('what is no trace, or not what its prefix says, is named', async () => {
  expect((await read(Buffer.from('12345678\n'.repeat(9)))).error).toContain('trace: is not a trace');
  expect((await read(nanoPcap, 'trace', { prefix: 'dag' })).error).toContain('is a pcap file');
  expect((await read([])).error).toBe('trace: is empty (byte 0)');
});
