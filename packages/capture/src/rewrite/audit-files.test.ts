import { parseAddress } from '@coral/base';
import { parseConfig } from '@coral/config';
import { build } from '@coral/proto';
import { aal5Cells, erfCells, erfRecord, pcapFile, pcapng, scratchFile } from '@coral/testing';
import { auditFiles } from './audit-files.ts';

const { bytes, ethernet, ipv4, ipv6, udp } = build;
const [HOST, HOST6] = ['198.51.100.77', '2001:db8::211:22ff:fe33:4455'];
const text = (value) => Buffer.from(value, 'latin1');
const datagram = (src = HOST, dst = '198.51.100.2', sport = 1024) =>
  ethernet(0x0800, ipv4({ src, dst, protocol: 17 }, udp(sport, 9)));
const clean = datagram('7.7.7.7', '9.9.9.9');
const pcapOf = (...frames) => pcapFile(frames.map((frame) => ({ time: 1, bytes: frame })));

async function audit(original, anonymized) {
  const paths = [original, anonymized].map((file) => (typeof file === 'string' ? file : scratchFile('trace', file)));
  const { findings, faults, ...counts } = await auditFiles(await parseConfig([], paths), { warn() {}, info() {} });
  const rows = findings.map((it) => [it.verdict, it.kind, it.address, it.packet ?? '-', it.place, it.count].join(' '));
  return { rows, faults: faults.map(({ message }) => message), ...counts };
}

test('a packet is compared with its own original, though others were left out before it', async () => {
  const original = pcapOf(datagram(HOST, '10.0.0.2', 1), datagram('10.0.0.1', '10.0.0.2', 2));
  const result = (sport) => pcapOf(datagram(HOST, '9.9.9.9', sport));
  expect(await audit(original, result(1))).toMatchObject({ rows: [`leak binary ${HOST} 1 IPv4 1`], unpaired: 0 });
  expect(await audit(original, result(2))).toMatchObject({ rows: [`chance binary ${HOST} 1 IPv4 1`], unpaired: 0 });
  expect(await audit(original, result(3))).toMatchObject({ rows: [`leak binary ${HOST} 1 IPv4 1`], unpaired: 1 });
});

test('the parts of a file beside its packets are searched', async () => {
  const original = pcapOf(datagram(), ethernet(0x86dd, ipv6({ src: HOST6, protocol: 17 }, udp(1, 2))));
  const ng = pcapng();
  const withNotes = Buffer.concat([
    ng.section(),
    ng.block(1, bytes('0100 0000 00000000 0500 1100', parseAddress(HOST6), '40000000 00000000')),
    ng.block(4, bytes('0100 0800', parseAddress(HOST), '61626300 00000000')),
    ng.block(
      6,
      bytes('00000000 00000000 40420f00 2a000000 2a000000', clean, '0000 0100 0d00', text(HOST), '000000 00000000'),
    ),
  ]);
  expect((await audit(original, withNotes)).rows).toEqual([
    `leak binary ${HOST6} - pcapng interface description 1`,
    `leak binary ${HOST} - pcapng name resolution block 1`,
    `leak text ${HOST} - pcapng packet option 1`,
  ]);
  const erf = Buffer.concat([
    erfRecord({ time: 1, bytes: clean }),
    erfRecord({ time: 1, bytes: text(`at ${HOST}`) }, { type: 27 }),
  ]);
  expect((await audit(original, erf)).rows).toEqual([`leak text ${HOST} - ERF metadata 1`]);
});

test('every ATM cell is searched, and not only the first of a packet', async () => {
  const payload = bytes(Buffer.alloc(20), text(` ${HOST} `));
  const cells = (src, dst) =>
    erfCells(aal5Cells(bytes('aaaa03 000000 0800', ipv4({ src, dst, protocol: 17 }, udp(1, 9, payload)))));
  const { rows, packets } = await audit(cells(HOST, '10.0.0.2'), cells('7.7.7.7', '9.9.9.9'));
  expect([packets, rows]).toEqual([2, [expect.stringMatching(`^leak text ${HOST} 2 `)]]);
});

test('a file that ends early is audited as far as it goes, and a source that cannot be read twice is refused', async () => {
  const original = pcapOf(datagram(), datagram());
  expect(await audit(original, pcapOf(clean, clean).subarray(0, -3))).toMatchObject({
    packets: 1,
    faults: [expect.stringContaining('ends inside packet 2')],
  });
  await expect(audit(original, 'sample:')).rejects.toThrow('expected one regular file, since it is read twice');
});
