import { build } from '@coral/proto';
import { aal5Cells, crlBlock, crlHeader, erfCells, erfRecord, scratchFile, testWith } from '@coral/testing';
import { readAll } from './reading.fixture.ts';

const { bytes, ipv4, udp } = build;
const cellsTo = (port) =>
  aal5Cells(bytes('aaaa03000000 0800', ipv4({ protocol: 17 }, udp(1, port, Buffer.alloc(60)))), 1, port);
const [to53, to80] = [53, 80].map(cellsTo);
const interleaved = to53.flatMap((cell, n) => [cell, to80[n]]);
const trace = scratchFile('cells.erf', erfCells(interleaved));
const ports = ({ packets }) => packets.map((packet) => packet.bytes.readUInt16BE(30));

testWith(['addon', 'libpcap'], 'prefilter judges a PDU by its first cell, and filter by all of it', async () => {
  expect(ports(await readAll(['m=user', 'prefilter=port 80'], [trace]))).toEqual([80]);
  expect(ports(await readAll(['m=user', 'filter=port 53 and udp[60] = 0'], [trace]))).toEqual([53]);
  expect(ports(await readAll(['m=user', 'prefilter=udp[60] = 0'], [trace]))).toEqual([]);
});

test("a source's own iomode and rules are for it alone, and come before the common rules", async () => {
  const { packets } = await readAll(['m=user', `src=${trace},allow=1:80`, 'deny=1:80', `src=dag:${trace}`], []);
  expect([ports({ packets }), packets.map(({ iface }) => iface)]).toEqual([
    [53, 80, 53],
    [0, 0, 1],
  ]);
});

test('a PDU may span the files of a compound source', async () => {
  const parts = [interleaved.slice(0, 3), interleaved.slice(3)].map((cells) =>
    scratchFile('part.erf', erfCells(cells)),
  );
  expect(ports(await readAll(['m=user'], ['[', ...parts, ']']))).toEqual([53, 80]);
});

test("lost cells are the interval's dropped PDUs", async () => {
  const lossy = scratchFile('lossy.erf', erfRecord({ time: 1e9, bytes: to53[0] }, { type: 3, lost: 6 }));
  expect((await readAll([], [lossy])).ends).toMatchObject([{ droppedPdus: 6, droppedPackets: 0 }]);
});

test('normalize and ignore_time_err reach the reader', async () => {
  const block = crlBlock([5, 1].map((time) => ({ time, bytes: to53[0] })));
  const crl = scratchFile('a.crl', Buffer.concat([crlHeader({ captureSecond: 1e9 }), block]));
  await expect(readAll([], [crl])).rejects.toThrow('is stamped 4.000000 s before');
  expect((await readAll(['ignore_time_err'], [crl])).times).toEqual([1e9 + 5, 1e9 + 1]);
  expect((await readAll(['ignore_time_err', 'norm=0'], [crl])).times).toEqual([5, 1]);
});
