import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { corpusFiles, corpusPath, describeWith, run, runTool, scratchFile, testWith } from '@coral/testing';

const DUMP = `   Network          Next Hop            Metric LocPrf Weight Path
*  192.0.2.0        203.0.113.1                            0 1 30 i
*                   203.0.113.2                            0 2 20 i
*>                  203.0.113.3                            0 3 30 i
*                   203.0.113.4                            0 4 10 i
`;
const parse = (input, ...args) => run('parse_bgp_dump', [...args, '-'], { input });

test('the list goes beside the dump, without the compression suffix', () => {
  const dump = scratchFile('100%s.dat.gz', gzipSync(DUMP));
  expect(run('parse_bgp_dump', [dump])).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(readFileSync(dump.replace('.gz', '_parsed.txt'), 'utf8')).toBe('192.0.2.0\t24\t30_10_20\n');
});

test('-g keeps the commonest origin, and -c counts entries', () => {
  expect(parse(DUMP, '-g').stdout).toBe('192.0.2.0\t24\t30\n');
  expect(parse(DUMP, '-c').stdout).toBe('192.0.2.0\t24\t30:2_10:1_20:1\n');
});

test('-o names the output, which may not be the dump', () => {
  const dump = scratchFile('dump', DUMP);
  run('parse_bgp_dump', ['-o', `${dump}.gz`, dump]);
  expect(String(gunzipSync(readFileSync(`${dump}.gz`)))).toBe('192.0.2.0\t24\t30_10_20\n');
  expect(run('parse_bgp_dump', ['-o', dump, dump]).status).toBe(2);
});

test('a file with no routes is refused, and leaves no list', () => {
  const dump = scratchFile('notes', 'hello\n');
  expect(run('parse_bgp_dump', [dump])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds no routes'),
  });
  expect(existsSync(`${dump}_parsed.txt`)).toBe(false);
});

const entriesOf = (stdout) =>
  stdout
    .trimEnd()
    .split('\n')
    .flatMap((line) => {
      const [network, length, origins] = line.split('\t');
      return origins.split('_').map((origin) => `${network}/${length} ${origin}`);
    })
    .sort();

describeWith(['corpus', 'bgpdump'], "prefixes, origins and entry counts equal bgpdump's", () => {
  test.each(corpusFiles('bgp').filter((name) => /(rib|bview).*\.mrt/.test(name)))('%s', (name) => {
    const counts = new Map();
    for (const line of runTool('bgpdump', ['-m', corpusPath('bgp', name)])
      .stdout.trimEnd()
      .split('\n')) {
      const fields = line.split('|');
      if (fields[2] !== 'B') continue;
      const path = fields[fields[0].endsWith('_AP') ? 7 : 6];
      // Unlike RFC 5952, bgpdump shortens a lone zero group.
      const prefix = fields[5].replace(/^(\w+(?::\w+)*)::((?:\w+:)*\w+)(?=\/)/, (all) =>
        all.split(':').length === 8 ? all.replace('::', ':0:') : all,
      );
      const key = `${prefix} ${path.split(' ').at(-1) || fields[4]}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    const { status, stdout } = run('parse_bgp_dump', ['-c', '-o', '-', corpusPath('bgp', name)]);
    expect(status).toBe(0);
    expect(entriesOf(stdout).join('\n')).toBe(
      [...counts]
        .map((pair) => pair.join(':'))
        .sort()
        .join('\n'),
    );
  });
});

testWith(['corpus'], 'a table that is cut short gives what came before, and status 1', () => {
  const table = readFileSync(corpusPath('bgp', 'mrtparse-quagga_rib.mrt'));
  const { status, stdout, stderr } = parse(table.subarray(0, -5));
  expect([status, stderr]).toEqual([1, expect.stringMatching(/ends inside the MRT record at byte \d/)]);
  expect(stdout).toBe(parse(table).stdout.replace(/.*\n$/, ''));
});

testWith(['corpus'], 'a file of updates is named for what it is', () => {
  const { status, stderr } = parse(readFileSync(corpusPath('bgp', 'mrtparse-quagga_bgp.mrt')));
  expect([status, stderr]).toEqual([1, expect.stringContaining('BGP updates, which are not a routing table')]);
});
