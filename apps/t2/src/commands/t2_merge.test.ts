import { run, summedFlows } from '@coral/testing';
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

describe('--interval', () => {
  const sample = (...args) => run('crl_flow', ['-Cd=1:00', ...args, 'sample:']).stdout;
  const times = (output) => output.match(/^# (begin trace interval|trace interval duration|IPv[46]):.*/gm);
  const byInterval = (output) => output.split(/^# begin trace interval.*/m).map(summedFlows);

  test.each([[[]], [['-Cai']], [['-Tf30']], [['-Cai', '-A', '-Tf90', '-ci']]])(
    'it makes the intervals that crl_flow %j would have',
    (args) => {
      const [short, long] = ['-Ci=60', '-Ci=300'].map((length) => sample('-Cskippackets=40', length, ...args));
      const { stdout, stderr } = merge(['-t', '--interval', '0:05'], short);
      expect(stderr).toBe('');
      expect(times(stdout)).toEqual(times(long));
      expect(byInterval(stdout)).toEqual(byInterval(long));
    },
  );

  test.each([[['-A', '-TN']], [['-A', '-Tf90']], [['-A', '-Tf90', '-z', '-b']]])(
    'each packet of crl_flow %j counts once',
    (args) => {
      const input = run('crl_flow', ['-Cd=1:00', '-Ci=60', ...args, 'sample:']).bytes;
      expect(summedFlows(merge(['-t', '--interval', '0'], input).stdout)).toBe(summedFlows(sample()));
    },
  );

  test('0 leaves one table for each family and interface, or with --keep-ids for each ID', () => {
    const tables = (...args) =>
      run('t2_top', [], { input: merge(['--interval=0', ...args]).stdout }).stdout.match(/\d\[\d\]/g);
    expect(tables('-i')).toEqual(['0[0]', '0[0]']);
    expect(tables()).toEqual(['0[0]', '0[0]', '1[0]', '1[0]']);
    expect(new Set(tables('--keep-ids'))).toEqual(new Set(['0[0]', '0[7]', '1[0]', '1[7]']));
  });

  test.each([[['--keep-ids']], [['--interval=0', '--keep-ids', '-i']], [['--interval=soon']]])(
    '%j is refused',
    (args) => {
      expect(merge(args)).toMatchObject({ status: 2, stdout: '' });
    },
  );
});
