import { openCapture, setThreads } from '@coral/capture';
import { countFlows } from '@coral/flow';
import { build } from '@coral/proto';
import { Dice, pcapFile, randomTrace, scratchFile } from '@coral/testing';
import { connectionFields, trackConnections } from './index.ts';
import { CLIENT, ends, ipPacket, rowsIn, rowsOf, SERVER, traceOf } from './traffic.fixture.ts';

const [client, server] = ends();
const FIRST_SEED = Number(process.env.CORAL_SEED ?? 1);
const { CORAL_NATIVE = '1' } = process.env;
const packetsIn = (rows) => rows.reduce((sum, { pkts, rev_pkts }) => sum + pkts + rev_pkts, 0);

afterEach(() => {
  process.env.CORAL_NATIVE = CORAL_NATIVE;
  setThreads();
});

test('UDP ends after 60 idle seconds and TCP after 300, unless another time is given', async () => {
  const packets = [0, 60, 121, 422].flatMap((time) => [client.udp(time), client.tcp(time, 'A')]);
  const brief = (rows) => rows.map(({ pro, pkts, end }) => `${pro}:${pkts} ${end}`).sort();
  expect(brief(await rowsOf(packets))).toEqual(['17:1 eof', '17:1 idle', '17:2 idle', '6:1 eof', '6:3 idle']);
  expect(brief(await rowsOf(packets, { idle: 400_000_000_000n }))).toEqual(['17:4 eof', '6:4 eof']);
});

test('a stamp from ahead ends no other connection, nor does a second clock', async () => {
  const [other] = ends({ sport: 1 });
  const counts = async (packets, options) => (await rowsOf(packets, options)).map(({ pkts }) => pkts);
  expect(await counts([client.udp(0), other.udp(100), client.udp(1)])).toEqual([2, 1]);
  expect(await counts([0, 1, 2].flatMap((time) => [client.udp(time), other.udp(5000 + time)]))).toEqual([3, 3]);
});

test('an idle connection that gives way in a full table has not ended early', async () => {
  const rows = await rowsOf([client.udp(0), client.tcp(100, 'S')], { maxConnections: 1 });
  expect(rows.map(({ end }) => end)).toEqual(['idle', 'eof']);
});

test('a row comes out with the interval in which its connection ends', async () => {
  const capture = await openCapture(traceOf([client.udp(0), client.tcp(250, 'A')]), { commands: ['i=50'] });
  const counts = [];
  for await (const { count, endsInterval } of trackConnections(capture.events())) counts.push(endsInterval && count);
  expect(counts).toEqual([0, 1, 0, 0, 0, 1]);
});

// The examples of Community ID's own documentation.
test.each([
  [
    '128.232.110.120',
    '66.35.250.204',
    6,
    build.tcp(34_855, 80),
    build.tcp(80, 34_855),
    '1:LQU9qZlK+B5F3KDmev6m5PMibrg=',
  ],
  [
    '192.168.0.89',
    '192.168.0.1',
    1,
    build.bytes('0800 0000 00000000'),
    build.bytes('0000 0000 00000000'),
    '1:X0snYXpgwiv9TZtqg64sgzUn6Dk=',
  ],
])('the Community ID of %s and %s is the same from either end', async (a, b, protocol, there, back, id) => {
  const packets = [ipPacket(a, b, protocol, there), ipPacket(b, a, protocol, back)].map((bytes) => ({
    time: 1,
    bytes,
  }));
  for (const native of [CORAL_NATIVE, '0']) {
    process.env.CORAL_NATIVE = native;
    for (const order of [packets, packets.toReversed()])
      expect(await rowsOf(order)).toMatchObject([{ community_id: id, rev_pkts: 1 }]);
  }
});

test('ICMP errors have one direction, other protocols no ports, and fragments join their datagram', async () => {
  const unreachable = build.bytes('0301 0000 00000000');
  const rows = await rowsOf(
    [
      ...[ipPacket(CLIENT, SERVER, 1, unreachable), ipPacket(SERVER, CLIENT, 1, unreachable)],
      ...[
        ipPacket('2001:db8::2', '2001:db8::1', 47, Buffer.alloc(4)),
        ipPacket('2001:db8::1', '2001:db8::2', 47, Buffer.alloc(4)),
      ],
      ipPacket(CLIENT, SERVER, 17, build.udp(5, 6, Buffer.alloc(8)), { id: 9, fragment: 0x2000 }),
      ipPacket(CLIENT, SERVER, 17, Buffer.alloc(20), { id: 9, fragment: 2 }),
      build.ethernet(0x0806, Buffer.alloc(28)),
    ].map((bytes) => ({ time: 1, bytes })),
  );
  expect(rows).toMatchObject([
    { src: CLIENT, sport: 3, dport: 1, rev_pkts: 0 },
    { src: SERVER, sport: 3, dport: 1, rev_pkts: 0 },
    { src: '2001:db8::2', dst: '2001:db8::1', sport: null, rev_pkts: 1, state: 'OTH', retrans: null },
    { sport: 5, pkts: 2, payload: 28, state: 'S0' },
  ]);
});

test('a flood at the limit ends its own connections first, and every packet is counted', async () => {
  const log = { warn: jest.fn(), info() {} };
  const syn = client.tcp(1, 'S').bytes;
  const flood = Array.from({ length: 70_000 }, (_, n) => {
    const bytes = Buffer.from(syn);
    bytes.writeUInt32BE(0x0a000000 + n, 26);
    return { time: 1001, bytes };
  });
  const packets = [
    client.tcp(0, 'S'),
    server.tcp(0, 'SA', 0, 1),
    ...flood,
    ...flood.slice(0, 9000),
    client.tcp(2, 'A', 1, 1),
  ];
  const rows = await rowsOf(packets, { maxConnections: 1000, log, fields: ['src', 'pkts', 'rev_pkts', 'end'] });
  expect(packetsIn(rows)).toBe(packets.length);
  expect(rows.filter(({ src }) => src === CLIENT)).toEqual([{ src: CLIENT, pkts: 2, rev_pkts: 1, end: 'eof' }]);
  const forced = rows.filter(({ end }) => end === 'limit').length;
  expect(log.warn.mock.calls).toEqual([
    [expect.stringContaining(`${forced.toLocaleString('en')} connections ended early`)],
  ]);
});

test("any trace gives crl_flow's packets, and the same rows on any threads and without the addon", async () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 4; seed++) {
    const { name, bytes } = randomTrace(new Dice(seed), 3000);
    const path = scratchFile(name, bytes);
    let packets = 0;
    const results = [];
    try {
      for await (const { sections } of countFlows((await openCapture(path)).events()))
        for (const { ipv4, ipv6 } of sections) packets += ipv4.packets + ipv6.packets;
    } catch {
      continue;
    }
    for (const [threads, native] of [
      [1, '0'],
      [1, CORAL_NATIVE],
      [3, CORAL_NATIVE],
    ]) {
      process.env.CORAL_NATIVE = native;
      setThreads(threads);
      const rows = await rowsIn(path, { maxConnections: 100, sequence: 2 });
      expect(packetsIn(rows)).toBe(packets);
      results.push(rows.map((row) => Object.values(row).join()).join('\n'));
    }
    expect(new Set(results).size).toBe(1);
  }
});

test('a trace that is cut gives its rows, and then the error', async () => {
  const capture = await openCapture(scratchFile('cut.pcap', pcapFile([client.udp(0), server.udp(1)]).subarray(0, -3)));
  const batches = trackConnections(capture.events());
  expect((await batches.next()).value.count).toBe(1);
  await expect(batches.next()).rejects.toMatchObject({ code: 'CORAL_TRUNCATED' });
});

test.each([
  [{ fields: ['nothing'] }, 'nothing: expected one of src, dst'],
  [{ fields: [] }, 'expected the name of a field'],
  [{ fields: ['sizes'] }, 'sizes needs --sequence N'],
  [{ fields: ['src'], sequence: 3 }, '--sequence needs sizes or gaps among the fields'],
  [{ sequence: 1001 }, 'sequence: expected a whole number from 0 to 1,000'],
  [{ maxConnections: 0 }, 'maxConnections: expected'],
  [{ idle: 0n }, 'expected an idle time above 0'],
])('a wrong option is refused: %#', async (options, message) => {
  await expect(trackConnections([], options).next()).rejects.toThrow(message);
});

test('the lists are columns only when they are asked for', () => {
  expect(connectionFields({ sequence: 1 }).length - connectionFields().length).toBe(2);
});
