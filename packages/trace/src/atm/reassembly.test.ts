import { parseConfig } from '@coral/config';
import { build } from '@coral/proto';
import { aal5Cells, atmCell, erfCells, erfRecord, pcapFile, runTool, scratchFile, testWith } from '@coral/testing';
import fc from 'fast-check';
import { MAX_OPEN_PDUS } from './reassembler.ts';
import { read } from '../reading.fixture.ts';

const { bytes, ethernet, ipv4, ipv6, udp } = build;
const ip = (size = 0) => ipv4({ protocol: 17 }, udp(1, 2, Buffer.alloc(size, 7)));
const llc = (size) => bytes('aaaa03000000 0800', ip(size));
const FLOW = '192.0.2.1:1 198.51.100.2:2 28';

async function readCells(cells, mode, unit) {
  const { iomode } = await parseConfig([`m=${mode}`]);
  return read(Array.isArray(cells) ? erfCells(cells) : cells, 'cells', { iomode, unit });
}

/** PDUs on many circuits, and choices of whose cell comes next. */
const traffic = fc.record({
  pdus: fc.array(
    fc.record({
      vci: fc.integer({ min: 32, max: 43 }),
      packet: fc.uint8Array({ minLength: 1, maxLength: 400, size: 'max' }),
    }),
    { minLength: 1, maxLength: 30, size: 'max' },
  ),
  turns: fc.infiniteStream(fc.nat()),
});

/** Each cell with its PDU, in order on each circuit. */
function interleave({ pdus, turns }, keep = (cells) => cells) {
  const queues = new Map(pdus.map(({ vci }) => [vci, []]));
  for (const pdu of pdus)
    queues.get(pdu.vci).push(...keep(aal5Cells(pdu.packet, 1, pdu.vci)).map((cell) => ({ cell, pdu })));
  const sent = [];
  for (let live = [...queues.values()]; live.length > 0; live = live.filter((queue) => queue.length > 0)) {
    sent.push(live[turns.next().value % live.length].shift());
  }
  return sent;
}
const inOrderOfEnding = (sent) => [...new Set(sent.map(({ pdu }) => pdu).reverse())].reverse();
const expected = ({ vci, packet }, length) => ({
  subinterface: `1:${vci}`,
  hex: Buffer.from(packet.subarray(0, length)).toString('hex'),
});
const cellsOf = (sent) => sent.map(({ cell }) => cell);

test('PDUs cut into cells and interleaved over many circuits reassemble exactly', async () => {
  await fc.assert(
    fc.asyncProperty(traffic, async (made) => {
      const sent = interleave(made);
      expect(await readCells(cellsOf(sent), 'user')).toMatchObject({
        packets: inOrderOfEnding(sent).map((pdu) => ({ ...expected(pdu), wire: pdu.packet.length })),
        warnings: [],
      });
    }),
  );
});

test.each([
  ['lost', (sent, at) => sent.toSpliced(at, 1)],
  ['damaged', (sent, at) => sent.with(at, { cell: sent[at].cell.map((byte, n) => (n === 9 ? byte ^ 1 : byte)) })],
])('a %s cell spoils only its own PDU, which is counted', async (how, spoil) => {
  await fc.assert(
    fc.asyncProperty(traffic, fc.nat(), async (made, choice) => {
      const sent = interleave(made);
      const at = choice % sent.length;
      // A PDU of one cell leaves no sign of its loss.
      fc.pre(how !== 'lost' || sent[at].pdu.packet.length > 40);
      expect(await readCells(cellsOf(spoil(sent, at)), 'user')).toMatchObject({
        packets: inOrderOfEnding(sent).flatMap((pdu) => (pdu === sent[at].pdu ? [] : expected(pdu))),
        warnings: [expect.stringContaining('discarded 1 AAL5 PDU: 1 ')],
      });
    }),
    { numRuns: 200 },
  );
});

test('with first=N and last, each PDU has its first cells and the length in its trailer', async () => {
  await fc.assert(
    fc.asyncProperty(traffic, fc.integer({ min: 1, max: 4 }), async (made, first) => {
      const sent = interleave(made, (cells) => cells.filter((_, n) => n < first || n === cells.length - 1));
      const captured = ({ packet }) => (packet.length + 8 > 48 * (first + 1) ? 48 * first : packet.length);
      expect(await readCells(cellsOf(sent), `first=${48 * first - 5},last`)).toMatchObject({
        packets: inOrderOfEnding(sent).map((pdu) => ({ ...expected(pdu, captured(pdu)), wire: pdu.packet.length })),
        warnings: [],
      });
    }),
  );
});

test.each([
  ['', 1, [36, 48, 48]],
  ['first=96', 2, [36, 76, 96]],
])('iomode "%s" keeps %i cells, and takes the length from the IP header', async (mode, count, lengths) => {
  const cells = [0, 40, 1000].flatMap((size) => aal5Cells(llc(size)).slice(0, count));
  const { packets } = await readCells(cells, mode);
  expect(packets.map(({ length, wire }) => [length, wire])).toEqual(
    [36, 76, 1036].map((wire, n) => [lengths[n], wire]),
  );
});

test('idle and OAM cells are no part of a PDU, and !idle and !ctrl hide them from a reader of cells', async () => {
  const cells = aal5Cells(llc(50)).toSpliced(1, 0, atmCell(0, 0, 0), atmCell(1, 100, 5));
  expect(await readCells(cells, 'all')).toMatchObject({ packets: [{ length: 86 }], warnings: [] });
  const circuits = async (mode) => (await readCells(cells, mode, 'cells')).packets.map(({ hex }) => hex.slice(4, 8));
  expect(await circuits('all,!idle')).toEqual(['0640', '064a', '0642']);
  expect(await circuits('all,!ctrl')).toEqual(['0640', '0000', '0642']);
});

test('the longest PDU is read, and cells that never end or fill every circuit take bounded memory', async () => {
  const longest = aal5Cells(Buffer.alloc(65_535, 1));
  expect(await readCells([...Array(3000).fill(longest[0]), ...longest], 'user')).toMatchObject({
    packets: [{ length: 65_535 }],
    warnings: [expect.stringContaining('too long')],
  });
  const open = Array.from({ length: MAX_OPEN_PDUS + 1 }, (_, n) => atmCell(2, 32 + n, 0));
  expect(await readCells([...open, ...aal5Cells(llc(50))], 'user')).toMatchObject({
    packets: [{ length: 86 }],
    warnings: [expect.stringContaining('2 on one circuit too many')],
  });
});

test("an AAL5 record's trailer is checked if it was captured", async () => {
  const cells = aal5Cells(llc(50));
  const whole = Buffer.concat([cells[1].subarray(0, 4), ...cells.map((cell) => cell.subarray(4))]);
  const records = [whole, whole.map((byte, n) => (n === 60 ? ~byte : byte)), whole.subarray(0, 44)];
  const file = Buffer.concat(records.map((record) => erfRecord({ time: 1e9, bytes: record, wire: 100 }, { type: 4 })));
  expect(await readCells(file, '')).toMatchObject({
    packets: [
      { length: 86, wire: 86 },
      { length: 40, wire: 86 },
    ],
    warnings: [expect.stringContaining('1 with a wrong CRC')],
  });
});

testWith(['tshark'], "the tests' own AAL5 trailers are right, by Wireshark", () => {
  const cells = aal5Cells(llc(50));
  const record = Buffer.concat([cells[1].subarray(0, 4), ...cells.map((cell) => cell.subarray(4))]);
  const file = scratchFile('pdu.erf', erfRecord({ time: 1e9, bytes: record }, { type: 4 }));
  expect(runTool('tshark', ['-Vr', file]).stdout).toMatch(/AAL5 CRC: 0x\w+ \(correct\)/);
});

describe('protocol rules', () => {
  const protocols = async (circuits, mode) => {
    const cells = circuits.flatMap(([vpi, vci]) => aal5Cells(ip(), vpi, vci));
    return (await readCells(cells, mode)).packets.map(({ subinterface, protocol }) => `${subinterface} ${protocol}`);
  };
  const circuits = [[0, 5], [0, 16], [0, 17], [27, 1], [42, 1]]; // prettier-ignore

  test.each([
    ['', ['0:5 UNKNOWN', '0:16 ILMI', '0:17 ATM_RFC1483', '27:1 ATM_RFC1483', '42:1 ATM_RFC1483']],
    ['deny=0:16 proto=27:*=IPv4 allow=42:* deny=*:*', ['27:1 IPv4', '42:1 ATM_RFC1483']],
    ['proto=PPP allow=*:1 proto=27:1=IPv4 deny=0:*', ['27:1 PPP', '42:1 PPP']],
  ])('"%s"', async (mode, result) => expect(await protocols(circuits, mode)).toEqual(result));

  test.each([
    ['ATM_RFC1483', llc(0)],
    ['ATM_RFC1483', bytes('aaaa03 0080c2 0007 0000', ethernet(0x0800, ip()))],
    ['ATM_RFC1483', bytes('fefe03cf 0021', ip())],
    ['LANE_IEEE8023', bytes('0001', ethernet(0x0800, ip()))],
    ['GIGX', bytes('01020304', llc(0))],
    ['PPP', bytes('0021', ip())],
    ['IPv4', ip()],
    ['RAW_IP', ip()],
    ['IPv6', ipv6({ protocol: 17 }, udp(1, 2)), '2001:db8::1:1 2001:db8::2:2 48'],
  ])('%s leads to IP (%#)', async (protocol, packet, flow = FLOW) => {
    expect((await readCells(aal5Cells(packet), `user proto=1:100=${protocol}`)).packets).toMatchObject([
      { protocol, flow },
    ]);
  });

  test("pcap's RFC 1483 and SunATM are decoded, and rules apply to SunATM's circuits", async () => {
    const file = (linkType, ...frames) =>
      pcapFile(
        frames.map((frame) => ({ time: 1, bytes: frame })),
        { linkType },
      );
    expect((await read(file(100, llc(0)))).packets).toMatchObject([{ flow: FLOW }]);
    const sun = file(
      123,
      bytes('02 01 0020', llc(0)),
      bytes('01 01 0021 0001', ethernet(0x0800, ip())),
      bytes('00 01 0022', ip()),
    );
    expect((await read(sun)).packets.map(({ flow }) => flow)).toEqual([FLOW, FLOW, undefined]);
    expect((await readCells(sun, 'proto=1:34=IPv4 deny=1:33')).packets).toMatchObject([
      { subinterface: '1:32', flow: FLOW },
      { subinterface: '1:34', flow: FLOW },
    ]);
    expect((await readCells(file(100, llc(0)), 'deny=1:33')).warnings).toEqual([
      expect.stringContaining('has no ATM circuits'),
    ]);
  });
});
