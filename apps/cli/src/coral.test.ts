import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { binPath, run, runTool, testWith } from '@coral/testing';

test('coral lists every executable, runs one by name, and refuses others', () => {
  const listing = run('coral', []).stdout;
  const executables = readdirSync(binPath('')).filter((name) => name !== 'coral');
  expect(executables.filter((name) => !listing.includes(`\n  ${name} `))).toEqual([]);
  expect(run('coral', ['crl_flow', '-Cp=9', 'sample:']).stdout).toBe(run('crl_flow', ['-Cp=9', 'sample:']).stdout);
  expect(run('coral', ['flow', '-x'])).toMatchObject({ status: 2, stderr: expect.stringContaining('flow is not a') });
});

test('every executable has a manual page', () => {
  const pages = readdirSync(join(binPath(''), '../man'));
  expect(readdirSync(binPath('')).filter((name) => !pages.includes(`${name}.1`))).toEqual([]);
});

test('coral completion prints a script that bash takes', () => {
  const input = `${run('coral', ['completion', 'bash']).stdout}\ncomplete -p crl_flow`;
  expect(runTool('bash', [], { input })).toMatchObject({ status: 0, stdout: expect.stringContaining('crl_flow') });
  expect(run('coral', ['completion', 'csh']).status).toBe(2);
});

describe('coral doctor', () => {
  const doctor = (env) => run('coral', ['doctor'], { env });

  testWith(['addon', 'libpcap', 'libisal', 'libzstd', 'libbz2', 'root'], 'finds everything that is there', () => {
    expect(
      doctor()
        .stdout.match(/^\w+ +\S+/gm)
        .map((line) => line.replace(/ +/, ' ')),
    ).toEqual(
      ['addon', 'libpcap', 'ISA-L', 'libzstd', 'libbz2', 'AS', 'country', 'DuckDB', 'capture'].map(
        (name) => `ok ${name}`,
      ),
    );
  });

  test('says how to get what is missing', () => {
    const { status, stdout } = doctor({ CORAL_ADDON_DIR: '/dev/null' });
    expect(status).toBe(0);
    expect(stdout).toMatch(/^missing +addon .*npm run setup/m);
    expect(stdout).toMatch(/^missing +libpcap .*addon/m);
    expect(doctor({ CORAL_NATIVE: '0' }).stdout).toMatch(/^missing +addon +CORAL_NATIVE=0/m);
  });

  testWith(['root', 'setpriv'], 'sees that capture is not permitted', () => {
    const { stdout } = runTool('setpriv', [
      '--bounding-set=-net_raw',
      '--inh-caps=-net_raw',
      binPath('coral'),
      'doctor',
    ]);
    expect(stdout).toMatch(/^missing +capture +not permitted; run as root/m);
  });
});
