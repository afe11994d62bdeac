import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, runTool, scratchDir, start, waitFor } from '@coral/testing';
import { lines, seed, sum, tables, tablesIn, traceOf } from '../traffic.fixture.ts';

const small = traceOf([{ syn: true }, {}, { sport: 1 }, { src: '2001:db8::1', dst: '2001:db8::2', syn: true }]);
// 2,000 flows of 3 packets, on two VLANs; a tenth of them are IPv6.
const busy = traceOf(
  Array.from({ length: 6000 }, (_, n) => ({
    sport: n % 2000,
    syn: n < 2000,
    vlan: 1 + (n % 2),
    ...(n % 20 < 2 && { src: '2001:db8::1', dst: '2001:db8::2', length: 60 }),
  })),
);
const rows = (...args) => Object.values(tables('crl_anf', seed, ...args)).flat();
const expectNear = (value, truth) => expect(Math.abs(value / truth - 1)).toBeLessThan(0.25);

test('a table with room is exact, has no times, and counts flows only when asked', () => {
  const brief = (...args) => lines(rows(...args, small).map((row) => row.slice(4)));
  expect(brief()).toEqual(['5000 80 2 200 0', '1 80 1 100 0', '5000 80 1 140 0']);
  expect(brief('-y')).toEqual(['5000 80 2 200 1', '1 80 1 100 0', '5000 80 1 140 1']);
  expect(brief('-4', '-f', '9')).toEqual(['5000 80 2 200 0', '1 80 1 100 0', '5000 80 0 0 1', '1 80 0 0 1']);
  expect(brief('-6', '-f', '9', '-A', '0')).toEqual(['5000 80 0 0 1']);
});

test('-A and -f are the entries for each ID, and their sums estimate the traffic', () => {
  const sampled = rows('-A', '100', '-f', '150', busy);
  expect(sampled.filter((row) => row[6] !== '0')).toHaveLength(200);
  expect(sampled.filter((row) => row[8] !== '0')).toHaveLength(300);
  expectNear(sum(sampled, 6), 6000);
  expectNear(sum(sampled, 7), 600_000);
  expectNear(sum(sampled, 8), 2000);
  expect(rows('-m', '-A', '100', busy)).toHaveLength(100);
  expectNear(sum(rows('-A300', '-y', busy), 8), 2000);
});

test("the totals are crl_flow's, whatever is sampled", () => {
  const totals = (name, ...args) => run(name, [...args, '-Ci=2', busy]).stdout.match(/^# +(IPv. [^f]|IPv.:|ID).*/gm);
  expect(totals('crl_anf', '-A5', '-y')).toEqual(totals('crl_flow'));
});

test('-K and -F are the first rates, and -u leaves the counters as sampled', () => {
  const [packets, flows] = [rows('-K', '20', busy), rows('-A0', '-f', '9000', '-F', '10', busy)];
  expect(packets.every((row) => row[6] % 20 === 0) && flows.every((row) => row[8] === '10')).toBe(true);
  expectNear(sum(packets, 6), 6000);
  expectNear(sum(flows, 8), 2000);
  expect(20 * sum(rows('-K', '20', '-u', busy), 6)).toBe(sum(packets, 6));
});

test('--seed repeats a run', () => {
  expect(rows('-A9', '-f9', busy)).toEqual(rows('-A9', '-f9', busy));
  expect(Object.values(tables('crl_anf', '--seed=2', '-A9', '-f9', busy)).flat()).not.toEqual(rows('-A9', '-f9', busy));
});

test('-s and -q report, and -n keeps the table smaller', () => {
  const stderr = (...args) => run('crl_anf', ['-m', '-A80', ...args, busy]).stderr;
  expect(stderr('-s')).toMatch(
    /0\[0\] ANF: 80 entries, 160 at most, in [\d,]+ bytes; sampling 1 in \d.*\ncrl_anf: memory: \d/,
  );
  expect(stderr('-s', '-n')).toContain('80 entries, 90 at most');
  expect(stderr('-q', '-s', `-Cerrfile=${join(scratchDir(), 'log')}`)).toMatch(/^crl_anf: memory: .*\n$/);
});

test('-b is the same tables, for the t2 tools', () => {
  const input = run('crl_anf', [...seed, '-b', '-A50', '-f50', busy]).bytes;
  expect(Object.values(tablesIn(run('t2_convert', ['-t'], { input }).stdout)).flat()).toEqual(
    rows('-A50', '-f50', busy),
  );
});

describe('-R', () => {
  test.each([[[]], [['--format', 'csv']], [['-b']]])('writes the same files with %j', (form) => {
    const [own, childs] = [[], ['-R']].map((extra) => {
      const cwd = scratchDir();
      expect(run('crl_anf', [...seed, ...form, ...extra, '-A50', '-Ci=2', '-O', '%s', busy], { cwd }).status).toBe(0);
      return readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'latin1').replace(' -R', ''));
    });
    expect(childs).toHaveLength(3);
    expect(childs).toEqual(own);
  });

  test('from a child process, which still writes the last interval after a signal', async () => {
    const cwd = scratchDir();
    const { child, done } = start('crl_anf', ['-R', '-Ci=2', '-O', '%s.t2', '-'], { cwd });
    child.stdin.write(readFileSync(busy));
    await waitFor(() => readdirSync(cwd).filter((name) => name.endsWith('.t2')).length === 2);
    expect(runTool('ps', ['-A', '-o', 'ppid=']).stdout.split(/\s+/)).toContain(String(child.pid));
    child.kill('SIGTERM');
    await done;
    expect(readdirSync(cwd)).toEqual(['1.t2', '3.t2', '5.t2']);
  });

  test("passes the child's failure on", () => {
    const stderr = expect.stringMatching(/^crl_anf: \/dev\/null\/.*\n$/);
    expect(run('crl_anf', ['-R', '-Ci=1', '-O', '/dev/null/%s', busy])).toMatchObject({ status: 1, stderr });
  });
});

test.each(['-A0', '-y -f9', '-A0 -f9 -y', '-F9', '-R'])('%s is refused', (args) => {
  expect(run('crl_anf', [...args.split(' '), small])).toMatchObject({ status: 2, stdout: '' });
});
