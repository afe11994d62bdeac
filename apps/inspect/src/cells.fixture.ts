import { build } from '@coral/proto';
import { aal5Cells, atmCell, erfCells, scratchFile } from '@coral/testing';

const { bytes, ipv4, udp } = build;

export const ip = (size = 0) => ipv4({ protocol: 17 }, udp(1, 2, Buffer.alloc(size, 'x')));
export const llc = (packet, type = '0800') => bytes('aaaa03000000', type, packet);
const spoiled = (at, value) => ip().map((byte, n) => (n === at ? value : byte));

/** Ten cells, 10 s apart: three of two good packets, then one of each other kind. It needs iomode user. */
export const mixedCells = [
  ...aal5Cells(llc(ip(50))),
  ...aal5Cells(llc(ip())),
  atmCell(0, 0, 0),
  atmCell(1, 100, 5),
  ...aal5Cells(llc(Buffer.alloc(28), '0806')),
  ...aal5Cells(bytes('0102030405060708')),
  ...aal5Cells(llc(spoiled(0, 0x55)), 2, 200),
  ...aal5Cells(llc(spoiled(8, 1)), 2, 200),
  ...aal5Cells(llc(ip()), 2, 200),
];
export const mixedTrace = scratchFile('cells.erf', erfCells(mixedCells, { secondsApart: 10 }));
