import { linkSync, symlinkSync } from 'node:fs';
import { scratchFile } from '@coral/testing';
import { isTerminal, refuseOverwriting } from './guard-output.ts';

test('an output that is an input is refused under any of its names', () => {
  const [input, other] = [scratchFile('in.t2', 'rows'), scratchFile('other.t2', 'rows')];
  linkSync(input, `${input}.hard`);
  symlinkSync(input, `${input}.soft`);
  for (const output of [input, `${input}.hard`, `${input}.soft`]) {
    expect(() => refuseOverwriting(output, [other, input])).toThrow(`${output}: is also an input`);
  }
});

test('another file, a new one and a device may be written', () => {
  const [input, other] = [scratchFile('in.t2', 'rows'), scratchFile('other.t2', 'rows')];
  for (const output of [other, `${input}.new`, '/dev/null']) {
    expect(() => refuseOverwriting(output, [input, `${input}.missing`, '/dev/null'])).not.toThrow();
  }
});

test('a terminal is told from other devices and from files', () => {
  const outputs = ['/dev/ptmx', '/dev/null', scratchFile('out', ''), '/no/such/file'];
  expect(outputs.map(isTerminal)).toEqual([true, false, false, false]);
});
