import { start, t2Rows } from '@coral/testing';
import { frame, traceOf } from './counting.fixture.ts';
import { startResolver } from '../../../packages/io/src/resolver.fixture.ts';

const named = (address) => [`host${address.split('.')[3]}`, 'example'];
const pair = traceOf([frame({ length: 300 }), frame({ src: '198.51.100.2', dst: '192.0.2.1' })]);

async function linesWith({ env }, command, args) {
  const { status, stdout } = await start(command, args, { env }).done;
  expect(status).toBe(0);
  return t2Rows(stdout).map((row) => row.join(' '));
}

test('crl_hostmatrix has names and shares, and an address where there is no name', async () => {
  const resolver = await startResolver((address) => (address === '192.0.2.1' ? named(address) : null));
  expect(await linesWith(resolver, 'crl_hostmatrix', [pair])).toEqual([
    'host1.example 198.51.100.2 1 50.0000 300 75.0000',
    '198.51.100.2 host1.example 1 50.0000 100 25.0000',
  ]);
});

test('an address is asked about once in a run, whether or not it has a name', async () => {
  const resolver = await startResolver((address) => (address === '192.0.2.1' ? named(address) : null));
  expect(await linesWith(resolver, 'crl_netnet', ['-a', '-p32', '-Ci=1', pair])).toEqual([
    '0[0] host1.example 198.51.100.2 1 300',
    '0[0] 198.51.100.2 host1.example 1 100',
  ]);
  expect(resolver.asked.sort()).toEqual(['192.0.2.1', '198.51.100.2']);
});

test('a silent resolver leaves the addresses, and the command ends', async () => {
  const resolver = await startResolver(() => undefined);
  expect((await linesWith(resolver, 'crl_netnet', ['-a', '-p32', pair]))[0]).toBe('0[0] 192.0.2.1 198.51.100.2 1 300');
  expect(resolver.asked).toHaveLength(2);
});

test('a name cannot drive a terminal or break a column', async () => {
  const { env } = await startResolver(() => ['a\x1b[2J\tb\nc', 'example']);
  const { stdout } = await start('crl_hostmatrix', [pair], { env }).done;
  expect(stdout).not.toContain('\x1b');
  expect(t2Rows(stdout).map((row) => row.length)).toEqual([6, 6]);
});

test('coral top -a names the hosts that it shows', async () => {
  const lines = await linesWith(await startResolver(named), 'coral', ['top', '-a', '-n1', pair]);
  expect(lines[1]).toContain('TCP host1.example:1024 > host2.example:80');
});
