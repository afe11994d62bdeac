import { LinkType } from '@coral/proto';
import { blockLine, countLines, fileLines, interfaceLines } from './source-lines.ts';

const trimmed = (lines) => lines.map((line) => line.trim());
const SECOND = 1_000_000_000n;

test('what a file or an interface does not record gets no line', () => {
  expect(fileLines({ format: { name: 'pcap' }, compression: 'gzip', comment: '' })).toEqual([
    '  format: pcap',
    '  compression: gzip',
  ]);
  expect(interfaceLines({ linkType: LinkType.NONE, snapLength: 0, clock: 'dag' })).toEqual(['    clock: DAG, 2^-32 s']);
});

test('an interface has its link type, snap length and bandwidth', () => {
  const info = { name: 'eth0', linkType: 1, snapLength: 96, clock: 'nanosecond', iomode: { bandwidth: 155.52e6 } };
  expect(trimmed(interfaceLines(info))).toEqual([
    'name: eth0',
    'link type: ETHER (1)',
    'snap length: 96',
    'clock: nanoseconds',
    'bandwidth: 155.52 Mbit/s',
  ]);
});

test('packets have bytes and cells do not, and an interface with neither says so', () => {
  const sums = { count: 3, bytes: 180, lost: 0, first: SECOND, last: 3n * SECOND };
  const rest = ['lost: 0', 'first: 1.000000000', 'last: 3.000000000', 'duration: 2.000000000'];
  expect(trimmed(countLines(sums))).toEqual(['packets: 3', 'bytes: 180', ...rest]);
  expect(trimmed(countLines({ ...sums, areCells: true }, 2))).toEqual(['blocks: 2', 'cells: 3', ...rest]);
  expect(trimmed(countLines(undefined))).toEqual(['records: 0']);
});

test('a block has its counts and its times', () => {
  expect(blockLine(1, { iface: 0, count: 5, lost: 4, unknownCircuits: 2, begin: SECOND, end: 2n * SECOND })).toBe(
    '  block 1: interface 0, 5 cells, 4 lost, 2 on unknown circuits, 1.000000000 to 2.000000000',
  );
});
