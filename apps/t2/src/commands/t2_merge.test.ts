import { run } from '@coral/testing';
import { flowText, rowsIn, text, trace } from '../flows.fixture.ts';

const twoInterfaces = flowText(trace);
const merge = (args, input = twoInterfaces) => run('t2_merge', args, { input });

test('subinterfaces merge, and with -i interfaces too', () => {
  const { stdout } = merge([]);
  expect(stdout).toContain('# Table IDs: 0[0], 1[0]\n');
  expect(rowsIn(stdout)[0]).toBe('192.0.2.1 198.51.100.2 6 1 1024 80 4 160 2');
  const all = merge(['-i', '-t']).stdout;
  expect(all).toContain(
    '# Table IDs: 0[0]\n\n# ID: 0[0]\n# unknown_encaps: 0\n#      IPv4 pkts: 14\n#     IPv4 bytes: 2512\n',
  );
  expect(rowsIn(all)[0]).toBe('192.0.2.1 198.51.100.2 6 1 1024 80 8 320 4 1000.000000007 1007.000000007');
});

test('it counts the packets and bytes that crl_flow -m does', () => {
  const withoutFlows = (output) => rowsIn(output).map((row) => row.split(' ').toSpliced(8, 1).join());
  expect(withoutFlows(merge(['-i', '-t']).stdout)).toEqual(withoutFlows(flowText('-m', trace)));
});

test('-b writes the same tables in binary', () => {
  const { bytes } = merge(['-b'], text);
  expect(String(bytes)).toContain('# end of binary table');
  expect(rowsIn(run('t2_convert', [], { input: bytes }).stdout)).toEqual(rowsIn(merge([], text).stdout));
});
