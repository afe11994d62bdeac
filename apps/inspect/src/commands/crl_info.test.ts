import { readFileSync } from 'node:fs';
import { corpusFiles, corpusPath, crlBlock, crlHeader, run, runTool, scratchFile, testWith } from '@coral/testing';
import { mixedCells, mixedTrace } from '../cells.fixture.ts';

const blocks = [
  crlBlock([1, 2].map((time, n) => ({ time, bytes: mixedCells[n] }))),
  crlBlock([{ time: 3, bytes: mixedCells[2] }], { lost: 4 }),
];
const crl = scratchFile('a.crl', Buffer.concat([crlHeader({ captureSecond: 1e9 }), ...blocks]));
const info = (...args) => run('crl_info', ['-Cv=0', ...args]).stderr;

test('it describes each source on stderr, with what a crl file records', () => {
  const { bytes } = run('crl_trace', ['-o-', '-Ccomment=site \x1b[2J', '-Cm=user,bw=OC3', '-Cdeny=0:16', mixedTrace]);
  expect(run('crl_info', ['-'], { input: bytes })).toMatchObject({
    stdout: '',
    stderr: `source: -
  format: crl
  comment: site \\x1b[2J
  interface 0:
    physical: atm
    snap length: 48
    clock: DAG, 2^-32 s
    iomode: user
    bandwidth: 155.52 Mbit/s
    rule: deny=0:16
`,
  });
});

test('-d counts blocks and cells, and -s leaves out the rest', () => {
  expect(info('-d', '-s', crl)).toBe(`source: ${crl}
  interface 0:
    blocks: 2
    cells: 3
    lost: 4
    first: 1000000001.000000000
    last: 1000000003.000000000
    duration: 2.000000000
`);
});

test('-c counts cells, -p packets and -b each block, and -r gives stored times', () => {
  expect(info('-c', crl)).toMatch(/capture time: 1000000000.0+\n {4}cells: 3\n/);
  expect(info('-p', '-Cm=user', crl)).toContain('packets: 2\n    bytes: 122\n');
  expect(info('-b', crl)).toContain('block 1: interface 0, 1 cells, 4 lost');
  expect(info('-d', '-r', crl)).toContain('first: 1.000000000');
});

test('-v and -i need no source', () => {
  expect(info('-v')).toContain('crl format 9');
  expect(info('-i')).toMatch(/^if:lo0?: up$/m);
  expect(run('crl_info', []).status).toBe(2);
});

test('a missing or cut file is reported, and so are the others', () => {
  const cut = scratchFile('cut.erf', readFileSync(mixedTrace).subarray(0, 100));
  const { stderr, status } = run('crl_info', ['-d', 'missing', cut, mixedTrace]);
  expect(stderr).toMatch(/missing: cannot open[^]*cells: 1\n[^]*ends inside[^]*cells: 10\n/);
  expect(status).toBe(1);
});

testWith(['corpus', 'capinfos'], "-p equals capinfos's count on every trace that it reads", () => {
  // Wireshark counts pcapng's custom blocks and ERF's metadata as packets.
  const paths = corpusFiles('traces')
    .filter((name) => !/legacy(atm|pos|eth)|\.tsh|\.(xz|bz2)$|provenance|test[12]02/.test(name))
    .map((name) => corpusPath('traces', name));
  const ours = info('-p', '-s', ...paths)
    .split('source: ')
    .slice(1)
    .map((report) => {
      const counts = [...report.matchAll(/packets: (\d+)/g)].map(([, count]) => Number(count));
      return `${report.split('\n')[0]}\t${counts.reduce((sum, count) => sum + count, 0)}`;
    });
  expect(ours).toEqual(
    runTool('capinfos', ['-Trc', ...paths])
      .stdout.trimEnd()
      .split('\n'),
  );
});

for (const tool of ['bzip2', 'xz', 'zstd', 'lz4']) {
  testWith([tool], `the built command finds its ${tool} decoder when the input is a pipe`, () => {
    const input = runTool(tool, ['-c', mixedTrace]).bytes;
    expect(run('crl_info', ['-d', '-'], { input }).stderr).toMatch(new RegExp(`compression: ${tool}\n[^]*cells: 10\n`));
  });
}
