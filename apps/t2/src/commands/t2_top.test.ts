import { run } from '@coral/testing';
import { file, jsonIn, routes, rowsIn, text } from '../flows.fixture.ts';

const top = (args, input = text) => run('t2_top', args, { input });
const sources = run('t2_convert', ['src_IP_Table', file]).stdout;
const firstKeys = (args) =>
  rowsIn(top(args, sources).stdout)
    .slice(0, 3)
    .map((row) => row.split(' ')[0]);

test("the layout is CoralReef's", () => {
  expect(run('t2_top', ['-Sb', '-n', '1', file]).stdout.split('\n').slice(0, 5)).toEqual([
    '# begin Tuple Table (expired) for subif: 0[0] (4 entries)',
    '#KEYs\tpkts\tbytes\tflows\t(top 1 sorted by bytes)',
    '198.51.100.2\t192.0.2.1\t6\t1\t80\t1024\t1\t1040\t1',
    '# end of text table',
    '# begin IPv6 Tuple Table (expired) for subif: 0[0] (1 entries)',
  ]);
});

test('-S chooses the order, which is otherwise by key', () => {
  expect(firstKeys([])).toEqual(['9.9.9.9', '192.0.2.1', '198.51.100.2']);
  expect(firstKeys(['-Sb'])).toEqual(['198.51.100.2', '192.0.2.1', '9.9.9.9']);
  expect(firstKeys(['-Sp'])).toEqual(['192.0.2.1', '9.9.9.9', '198.51.100.2']);
  expect(rowsIn(top(['-Sf'], sources.replace('1040\t1', '1040\t9')).stdout)[0]).toBe('198.51.100.2 1 1040 9');
  expect(top(['-Sx'])).toMatchObject({ status: 2, stderr: expect.stringContaining('expected -Sb') });
});

test('rows with one key merge before they are counted', () => {
  const { stdout } = top(['-Sp', '-n1'], text.replace(/^9.9.9.9.*\n/m, '$&$&$&$&'));
  expect(stdout).toMatch(/^.*\(4 entries\)\n.*sorted by pkts\)\n9.9.9.9\t.*\t4\t112\t4\n/);
});

test('-Dm adds the lines about intervals, and -h lines the columns up', () => {
  expect(top(['-Dm']).stdout).toMatch(/^\n# begin trace interval: 1000.000000\n[^]*IPv4 pkts: 6\n/);
  expect(top(['-h'], sources).stdout).toContain(
    '\n9.9.9.9          2     56      2\n192.0.2.1        3    120      1\n',
  );
});

test.each([[[]], [['-Dm']], [['-h']]])('what it prints with %j can be read again', (args) => {
  expect(top([], top(args).stdout)).toMatchObject({ stdout: top([]).stdout, stderr: '' });
});

test('--format ranks too', () => {
  expect(jsonIn(top(['-Sb', '-n1', '--format', 'json'], sources).stdout).map(({ bytes }) => bytes)).toEqual([
    1040, 48, 40, 40,
  ]);
});

test.each([
  ['t2_top10', ['-Sb'], ['src_IP_Table'], ['-Sb', '-n', '10']],
  ['t2_ASmatrix', ['-R', routes, '-Sp'], ['-R', routes, 'AS_Matrix'], ['-Sp', '-n', '10']],
  ['t2_aggregate', ['-Sf', '-n2', 'IP_Matrix'], ['IP_Matrix'], ['-Sf', '-n2']],
])('%s is a pipeline, which it names', (name, args, convert, rank) => {
  const { stdout, stderr } = run(name, args, { input: text });
  expect(stdout).toBe(top(rank, run('t2_convert', [...convert, file]).stdout).stdout);
  expect(stderr).toMatch(/deprecated; use "t2_convert .* \| t2_top/);
});

test('t2_aggregate with no ranking option only converts', () => {
  expect(rowsIn(run('t2_aggregate', ['src_IP_Table', file]).stdout)).toEqual(rowsIn(sources));
});
