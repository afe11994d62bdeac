import { join } from 'node:path';
import { build } from '@coral/proto';
import { describeWith, pcapFile, run, scratchDir, scratchFile } from '@coral/testing';
import { listen, needs } from './live.fixture.ts';

const [CLIENT, SERVER] = ['10.1.0.1', '10.2.0.1'];
const HOST = 'www.netflix.com';
/** The name lies far past the headers. */
const REQUEST = `GET / HTTP/1.1\r\nCookie: ${'x'.repeat(1200)}\r\nHost: ${HOST}\r\n\r\n`;

function packet(time, port, isReply, payload = '') {
  const [src, dst, sport, dport] = isReply ? [SERVER, CLIENT, 80, port] : [CLIENT, SERVER, port, 80];
  const segment = build.tcp(sport, dport, Buffer.from(payload));
  return { time, bytes: build.ethernet(0x0800, build.ipv4({ src, dst, protocol: 6 }, segment)) };
}
const trace = scratchFile(
  'named.pcap',
  pcapFile([
    packet(1000, 5000, false, REQUEST),
    packet(1001, 5000, true, 'HTTP/1.1 200 OK\r\n\r\n'),
    packet(1002, 6000, false),
    packet(1025, 5000, true),
    packet(1026, 5000, false),
  ]),
);

const parse = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
function output(command, ...args) {
  const { status, stdout } = run(command, args);
  expect(status).toBe(0);
  return stdout;
}
const rows = (...args) => parse(output('crl_flow', '--with', 'names', '--format', 'json', ...args, trace));
const brief = (found) =>
  found.map(({ sport, dport, server_name, app }) => `${sport}>${dport} ${server_name} ${app}`).sort();
const [OUT, BACK, OTHER] = [`5000>80 ${HOST} NETFLIX`, `80>5000 ${HOST} NETFLIX`, '6000>80 null HTTP'];

test('both directions carry the names, and nothing else has them', () => {
  const found = rows();
  expect(brief(found)).toEqual([OUT, OTHER, BACK]);
  expect(found[0]).toMatchObject({ name_from: 'http', domain: 'netflix.com', app_from: 'name' });
  expect(output('crl_flow', '--with', 'ip,router,lookups', trace)).not.toMatch(/netflix/i);
});

test.each([
  ['-Ci=10', [OUT, OUT, OTHER, BACK, BACK]],
  ['-Ci=10 -Tf5', [OUT, OUT, OTHER, BACK, BACK]],
  ['-Ci=10 -TN', [OUT, OTHER, BACK]],
  ['-p16', [OUT, OTHER, BACK]],
  ['--biflow', [OUT, OTHER]],
])('they last under %s', (args, expected) => {
  expect(brief(rows(...args.split(' ')))).toEqual(expected);
});

test('flows that --max-flows ends early have them', () => {
  const found = brief(rows('--max-flows', '1'));
  expect([...new Set(found)]).toEqual([OUT, OTHER, BACK]);
  expect(found.length).toBeGreaterThan(3);
});

test('-Canon withholds the names, which decide the application where payloads are not cut', () => {
  expect(rows('-Canon=zero')[0]).toMatchObject({ server_name: null, app: 'HTTP' });
  const found = rows('-Canon=zero,notrunc');
  expect(found[0]).toMatchObject({ server_name: null, name_from: null, domain: null, app: 'NETFLIX' });
  expect(JSON.stringify(found)).not.toContain('netflix');
});

describe('a file with names', () => {
  const file = join(scratchDir(), 'named.t2');
  beforeAll(() => output('crl_flow', '--with', 'names', '-b', '-o', file, trace));
  const convert = (...args) => parse(output('t2_convert', '--format', 'json', ...args, file));
  const rules = scratchFile('rules.txt', 'description: Web\nname: WEB\ngroup: OWN\nsport: *\ndport: 80\nprotocol: 6\n');

  test("keeps them under a user's port rules", () => {
    expect(brief(convert('--with', 'lookups', '-P', rules))).toEqual([OUT, '6000>80 null WEB', BACK]);
  });

  test('is summed by its own applications, also under the rules that coral rules prints', () => {
    const edited = scratchFile('all.txt', output('coral', 'rules').replaceAll('NETFLIX', 'FILMS'));
    const apps = (...args) => convert(...args, 'App_Table').map(({ app, pkts }) => `${app} ${pkts}`);
    expect(apps()).toEqual(['NETFLIX 4', 'HTTP 1']);
    expect(apps('-P', edited)).toEqual(['FILMS 4', 'HTTP 1']);
  });
});

describeWith(needs, 'on a live link', () => {
  test('enough of each packet is captured', async () => {
    const capture = await listen(['--with', 'names', '--format', 'json', 'if:far']);
    capture.replay(1, trace);
    expect(brief(parse((await capture.finish('SIGINT')).stdout))).toEqual([OUT, OTHER, BACK]);
  });
});
