import { readdirSync } from 'node:fs';
import { binPath, run, runTool, scratchDir, scratchFile, summedFlows, t2Rows, testWith } from '@coral/testing';
import { frame, sum, traceOf } from './traffic.fixture.ts';

const mixed = traceOf(
  Array.from({ length: 40_000 }, (_, n) => ({
    sport: n % 5 ? n : n % 35,
    vlan: n % 7 ? 0 : 3,
    ...(n % 11 === 0 && { src: '2001:db8::1', dst: '2001:db8::2' }),
  })),
);

describe.each(['1', '0'])('with CORAL_NATIVE=%s', (CORAL_NATIVE) => {
  const crlFlow = (args, env = {}) => run('crl_flow', args, { env: { CORAL_NATIVE, ...env } });

  test('--max-flows ends the longest-idle flows, and says how many', () => {
    const trace = traceOf([1, 2, 3, 4, 1, 5, 1, 2].map((sport) => ({ sport })));
    const { stdout, stderr } = crlFlow(['--max-flows', '4', trace]);
    expect(t2Rows(stdout).map((row) => `${row[4]}×${row[6]}`)).toEqual(['2×1', '3×1', '1×3', '4×1', '5×1', '2×1']);
    expect(stdout).toContain('# begin Tuple Table (expired) ID: 0[0] (6 entries)\n');
    expect(stderr).toBe('crl_flow: warning: the table was full: 2 flows forced out in the interval at 1.000000\n');
    expect(crlFlow(['--max-flows', '5', trace]).stderr).toBe('');
  });

  test.each([[[]], [['-Ci=7', '-Tf2']], [['-Ci=7', '-TN', '-A', '-ci']]])('the totals stay exact with %j', (args) => {
    const TMPDIR = scratchDir();
    const [whole, bounded] = [crlFlow([...args, mixed]), crlFlow([...args, '--max-flows', '300', mixed], { TMPDIR })];
    const totals = ({ stdout }) => stdout.match(/^# +(IPv. [^f]|IPv.:|ID|Table).*/gm);
    expect(summedFlows(bounded.stdout)).toBe(summedFlows(whole.stdout));
    expect(totals(bounded)).toEqual(totals(whole));
    expect(bounded.stderr).toContain('forced out');
    expect(readdirSync(TMPDIR)).toEqual([]);
  });
});

test.each([['-b'], ['-B'], ['-h']])('forced-out rows are all in the %s form', (form) => {
  const input = run('crl_flow', [form, '--max-flows', '300', mixed]).bytes;
  expect(sum(t2Rows(run('t2_convert', ['-t'], { input }).stdout), 6)).toBe(40_000);
});

test('and in JSON, with conversations joined', () => {
  const { stdout } = run('crl_flow', ['--format', 'json', '--biflow', '--max-flows', '300', mixed]);
  expect(
    stdout
      .trim()
      .split('\n')
      .reduce((total, line) => total + JSON.parse(line).pkts, 0),
  ).toBe(40_000);
});

test('a temporary folder that cannot be written is named', () => {
  const { status, stderr } = run('crl_flow', ['--max-flows', '300', mixed], { env: { TMPDIR: '/dev/null/x' } });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^crl_flow: \/dev\/null\/x: cannot keep the flows.*\n$/)]);
});

testWith(['prlimit', 'addon'], 'a table that cannot grow is written out, with a message that says what to do', () => {
  const [header, record] = [Buffer.from('d4c3b2a1020004000000000000000000ffff000001000000', 'hex'), frame({})];
  const size = 16 + record.length;
  const trace = Buffer.alloc(
    2_500_000 * size,
    Buffer.concat([Buffer.of(1, 0, 0, 0, 0, 0, 0, 0, size - 16, 0, 0, 0, 114, 0, 0, 0), record]),
  );
  for (let n = 0; n < 2_500_000; n++) trace.writeUInt32BE(n, n * size + 16 + 26);
  const path = scratchFile('flood.pcap', Buffer.concat([header, trace]));
  const limited = ['--data=300000000', binPath('crl_flow'), '-B', path];
  const { status, stderr, bytes } = runTool('prlimit', limited);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^crl_flow: out of memory .* --max-flows .* crl_anf .*\n$/),
  ]);
  const counted = /with ([\d,]+) flows/.exec(stderr)[1].replaceAll(',', '');
  expect(t2Rows(run('t2_convert', ['Proto_Table'], { input: bytes }).stdout)[0][1]).toBe(counted);
});
