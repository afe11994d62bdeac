import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { build } from '@coral/proto';
import { binPath, describeWith, pcapFile, run, scratchFile, start, waitFor } from '@coral/testing';
import { frame, jsonOf, linesOf, traceOf, V6 } from '../counting.fixture.ts';

const frames = [
  frame({ ...V6, dport: 443, length: 1500 }),
  ...[1, 2, 3].map((sport) => frame({ protocol: 17, sport: 5000 + sport, dport: 53, length: 60 })),
  ...[1, 2].map(() => frame({ src: '203.0.113.3', dst: '192.0.2.1' })),
];
const trace = traceOf(frames);
const names = (...args) =>
  jsonOf('coral', ['top', ...args, trace])
    .map(({ name }) => name)
    .slice(1);

test('into a pipe it prints the total and the rankings', () => {
  expect(linesOf('coral', ['top', '-n', '1', trace])).toEqual([
    '1000.000000 total - 6 1880 5 1.2000 0.0030',
    '1000.000000 flows TCP [2001:db8:1::1]:1024 > [2001:db8:2::2]:443 1 1500 1 0.2000 0.0024',
    '1000.000000 hosts 2001:db8:1::1 1 1500 1 0.2000 0.0024',
    '1000.000000 apps HTTPS 1 1500 1 0.2000 0.0024',
  ]);
});

test('--view and -S choose the ranking, and a host counts both directions', () => {
  expect(names('--view', 'flows', '-Sp', '-n1')).toEqual(['TCP 203.0.113.3:1024 > 192.0.2.1:80']);
  expect(names('--view', 'apps', '-Sf', '-n1')).toEqual(['DNS']);
  expect(jsonOf('coral', ['top', '--view', 'hosts', '-Sp', trace])[1]).toMatchObject({ name: '192.0.2.1', pkts: 5 });
});

test('-P and --ports name applications by a rule file', () => {
  const rules = scratchFile(
    'rules.txt',
    'description: Mine\nname: MINE\ngroup: OWN\nsport: *\ndport: 443\nprotocol: 6\n',
  );
  expect(names('--view', 'apps', '-P', rules)).toEqual(['MINE', 'UNKNOWN']);
});

describe('names', () => {
  const request = Buffer.from('GET / HTTP/1.1\r\nHost: \x1b[2J.netflix.com\r\n\r\n');
  const bytes = build.ethernet(0x0800, build.ipv4({ protocol: 6 }, build.tcp(5000, 80, request)));
  const named = scratchFile('named.pcap', pcapFile([{ time: 1000, bytes }]));
  const shown = (lines) => lines.filter(({ view }) => view === 'apps' || view === 'names').map(({ name }) => name);

  test('are ranked, escaped, and decide the application, unless only ports are asked for', () => {
    expect(shown(jsonOf('coral', ['top', named]))).toEqual(['NETFLIX', '\\027\\0912j.netflix.com']);
    expect(shown(jsonOf('coral', ['top', '--ports-only', named]))).toEqual(['HTTP']);
  });

  test('come from the flows that are exported to udp:', async () => {
    const { child, output, done } = start('coral', ['top', '--format', 'json', 'udp:127.0.0.1:0']);
    try {
      await waitFor(() => /listening/.test(output().stderr));
      const [, port] = /listening .*:(\d+)$/m.exec(output().stderr);
      run('crl_flow', ['--with', 'names', '--export', `ipfix://127.0.0.1:${port}`, named]);
    } finally {
      child.kill('SIGINT');
    }
    await done;
    const lines = output().stdout.trim().split('\n');
    expect(shown(lines.map((line) => JSON.parse(line)))).toEqual(['NETFLIX']);
  });
});

test.each([['--view', 'ports'], ['udp:0'], ['--ports-only', '--view', 'names'], ['-Sx'], ['-n0']])(
  '%s is refused',
  (...args) => {
    expect(run('coral', ['top', ...args, trace]).status).toBe(2);
  },
);

describeWith(['script'], 'on a terminal', () => {
  const children = [];
  afterAll(() => children.forEach((child) => child.kill()));

  function open(args, before = '') {
    const child = spawn('script', ['-qec', `${before} '${binPath('coral')}' top ${args}`, '/dev/null']);
    const session = { text: '', status: undefined };
    children.push(child);
    child.stdout.on('data', (chunk) => (session.text += chunk));
    child.on('close', (status) => (session.status = status));
    const press = async (keys, expected) => {
      child.stdin.write(keys);
      await waitFor(() => expected.test(session.text.split('\x1b[H').at(-1).replaceAll('\x1b[2K', '')));
    };
    const end = async (keys) => {
      child.stdin.write(keys);
      await waitFor(() => session.status !== undefined);
      return [session.status, session.text.split('\x1b[?25h\x1b[?1049l')[1]];
    };
    return { press, end };
  }

  test('keys sort and switch, and q restores the screen', async () => {
    const { press, end } = open(trace);
    await press('', /end of input[^]*FLOWS +\*bit\/s.*\r+\nTCP \[2001/);
    await press('p', /\*pkt\/s.*\r+\nTCP 203\.0\.113\.3/);
    await press('\t', /HOSTS.*\r+\n192\.0\.2\.1 /);
    await press('al', /APPS.*\*flows.*\r+\nDNS /);
    expect(await end('q')).toEqual([0, '']);
  });

  test('a file can be paused and stepped through', async () => {
    const packets = Array.from({ length: 200 }, (_, n) => ({ time: 60 * n, bytes: frame({ dport: n }) }));
    const { press, end } = open(scratchFile('long.pcap', pcapFile(packets)));
    await press('', /FLOWS/);
    await press(' ', /paused/);
    for (let n = 0; n < 3; n++) await press('n', /paused/);
    await press('n', /paused[^]*\.2:([1-9]\d*) /);
    expect(await end('\x03')).toEqual([0, '']);
  });

  test('keys work while stdin is the source', async () => {
    const { press, end } = open('-', `cat '${trace}' |`);
    await press('', /end of input/);
    await press('h', /HOSTS/);
    expect(await end('q')).toEqual([0, '']);
  });

  test('an error is shown after the screen is restored', async () => {
    const { end } = open(scratchFile('cut.pcap', readFileSync(trace).subarray(0, 1600)));
    expect(await end('')).toEqual([1, expect.stringContaining('ends inside packet 2')]);
  });
});
