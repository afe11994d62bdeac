import { build } from '@coral/proto';
import { pcapFile, pcapng, run, scratchFile } from '@coral/testing';
import { erfRecords } from '../convert.fixture.ts';

const { ethernet, ipv4, tcp } = build;
const frames = [
  ethernet(0x0800, ipv4({ protocol: 6 }, tcp(1024, 80, Buffer.alloc(46)))),
  ethernet(0x1234, Buffer.alloc(16)),
];
const trace = scratchFile('in.pcap', pcapFile(frames.map((bytes) => ({ time: 1, bytes }))));
const records = (...args) => erfRecords(run('crl_to_dag', args).bytes);

// A whole frame gains an FCS, and a record has 18 bytes before its frame.
test.each([
  [[], [104, 34], true],
  [['-s', '40'], [40, 34], true],
  [['-F'], [104, 104], false],
  [['-F', '-l3'], [34, 34], false],
  [['-F', '-Cm=first=48'], [48, 48], false],
  [['-F', '-s', '64'], [64, 64], false],
  [['-l3'], [34, 14], true],
  [['-l3', '-k', '-p2'], [36, 34], true],
])('%j writes frames of %j bytes', (args, lengths, varlen) => {
  expect(records(...args, trace)).toMatchObject(lengths.map((length) => ({ length: 18 + length, varlen })));
});

test('-F on a pipe has room for a full frame, and warns of longer ones', () => {
  const input = pcapFile(
    [1514, 2000].map((length) => ({ time: 1, bytes: ethernet(0x1234, Buffer.alloc(length - 14)) })),
  );
  const { bytes, stderr } = run('crl_to_dag', ['-F', '-'], { input });
  expect(erfRecords(bytes).map(({ length }) => length)).toEqual([18 + 1536, 18 + 1536]);
  expect(stderr).toContain('cut 1 packet to 1536 bytes');
});

test("-V overrides a source's fixed length", () => {
  const fixed = scratchFile('fixed.erf', run('crl_to_dag', ['-F', trace]).bytes);
  expect(records('-Cm=!varlen', fixed)[0].varlen).toBe(false);
  expect(records('-V', '-Cm=!varlen', fixed)[0].varlen).toBe(true);
});

test.each([[['-F', '-V']], [['-F', '-s0']], [['-k']]])('%j is wrong usage', (args) => {
  expect(run('crl_to_dag', [...args, trace]).status).toBe(2);
});

test('interfaces past the eighth get a warning', () => {
  const ng = pcapng();
  const numbers = [...Array(10).keys()];
  const blocks = [ng.section(), ...numbers.map(() => ng.iface(1)), ...numbers.map((n) => ng.packet(n, 1n, frames[0]))];
  expect(run('crl_to_dag', ['-'], { input: Buffer.concat(blocks) }).stderr).toContain('reused for 2 packets');
});
