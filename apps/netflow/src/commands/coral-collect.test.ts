import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import { describeWith, run, runTool, scratchDir, waitFor } from '@coral/testing';
import { collecting, mixedTrace, send, totalsOf, withNfcapd } from '../peers.fixture.ts';
import { v5 } from '../v5.fixture.ts';

const COLLECT = ['collect', '--listen', '0'];
/** With so long an allowance, old flows keep their own times. */
const REPLAY = [...COLLECT, '--late', '4000000000'];

describeWith(['softflowd', 'nfcapd', 'nfdump'], "softflowd's export gives the totals that nfcapd gets", () => {
  const trace = mixedTrace();
  test.each([['5'], ['9'], ['10'], ['10', '-A', 'nano']])('version %s', async (...version) => {
    const args = ['-d', '-a', '-r', trace, '-c', 'none', '-p', join(scratchDir(), 'pid'), '-v', ...version];
    const softflowd = (port) => runTool('softflowd', [...args, '-n', `127.0.0.1:${port}`]);
    const { stdout, stderr } = await collecting(REPLAY, softflowd);
    const { totals } = await withNfcapd(softflowd);
    expect(totals.flows).toBeGreaterThan(100);
    expect(totalsOf(stdout)).toEqual(totals);
    expect(stderr).not.toContain('warning');
  });
});

test.each(['1', '0'])(
  'with CORAL_NATIVE=%s it goes on after bad datagrams, and SIGTERM writes out the open interval',
  async (native) => {
    const cwd = scratchDir();
    const noTemplate = Buffer.from('00090001' + '00'.repeat(16) + '0100000800000000', 'hex');
    const datagrams = [
      v5({ sequence: 1 }),
      ...Array(50).fill(Buffer.of(0, 9, 1)),
      Buffer.from('hello'),
      noTemplate,
      v5({ sequence: 5 }),
    ];
    const options = { cwd, env: { CORAL_NATIVE: native } };
    const { status, stderr } = await collecting([...REPLAY, '-O', '%s.t2'], (port) => send(port, datagrams), options);
    expect([status, readdirSync(cwd)]).toEqual([0, ['1700000100.t2']]);
    expect(totalsOf(readFileSync(join(cwd, '1700000100.t2'), 'utf8')).bytes).toBe(200);
    expect(stderr).toMatch(
      /^coral collect: listening on 127\.0\.0\.1:\d+\ncoral collect: interface 0 is 127\.0\.0\.1\n/,
    );
    for (const count of ['50 datagrams malformed', '1 datagram skipped', '1 data set undecodable', '3 records lost']) {
      expect(stderr).toContain(`127.0.0.1: ${count}`);
    }
    expect(stderr.match(/malformed/g).length).toBeLessThanOrEqual(2);
  },
);

test('files rotate while it runs', async () => {
  const cwd = scratchDir();
  const finished = () => readdirSync(cwd).filter((name) => !name.startsWith('.'));
  await collecting(
    [...COLLECT, '-Ci=1', '--late', '0', '-O', '%s.t2'],
    async (port) => {
      await send(port, [v5({})]);
      await waitFor(() => finished().length >= 2);
    },
    { cwd },
  );
  const [first, second] = finished().map((name) => parseInt(name));
  expect([Math.abs(first - Date.now() / 1000) < 600, second - first]).toEqual([true, 1]);
});

test('it listens on each --listen, and takes a rate for one exporter', async () => {
  const { stdout } = await collecting([...COLLECT, '--listen', '0', '--rate', '127.0.0.1=10'], async (_, output) => {
    const ports = () => output().stderr.match(/(?<=listening on 127\.0\.0\.1:)\d+/g);
    await waitFor(() => ports().length === 2);
    for (const port of ports()) await send(Number(port), [v5({})]);
  });
  expect(totalsOf(stdout).bytes).toBe(2000);
});

test('--allow refuses other senders, and fixes the interface numbers', async () => {
  const [refused, allowed] = await Promise.all(
    [
      ['--allow', '192.0.2.0/24'],
      ['--allow', '192.0.2.1', '--allow', '2001:db8::/32,127.0.0.1'],
    ].map((args) => collecting([...COLLECT, ...args], (port) => send(port, [v5({})]))),
  );
  expect([totalsOf(refused.stdout).flows, refused.stderr]).toEqual([
    0,
    expect.stringMatching(/1 datagram refused.*127\.0\.0\.1/),
  ]);
  expect(allowed.stdout).toContain('# Table IDs: 1[0]');
});

test('a port that is taken is named', async () => {
  await collecting(COLLECT, (port) => {
    const stderr = `coral collect: 127.0.0.1:${port}: cannot listen: address already in use\n`;
    expect(run('coral', ['collect', '--listen', `127.0.0.1:${port}`])).toMatchObject({ status: 1, stderr });
  });
});

test('--store keeps what two runs got of one interval', async () => {
  const directory = scratchDir();
  for (const records of [1, 2]) {
    const { status } = await collecting([...REPLAY, '--store', directory, '--monitor', 'edge'], (port) =>
      send(port, [v5({ records })]),
    );
    expect(status).toBe(0);
  }
  const store = await openStore({ directory, readOnly: true });
  expect(await store.monitors()).toMatchObject([{ name: 'edge' }]);
  expect(await store.exporters()).toMatchObject([{ monitor: 'edge', exporter: '127.0.0.1', lostRecords: 0 }]);
  expect(await store.totals({ monitor: 'edge', from: 1_700_000_000, to: 1_700_001_000 })).toMatchObject({
    total: { bytes: 300 },
  });
  await store.close();
});

function fromAs(as) {
  const bytes = v5({});
  bytes.writeUInt16BE(as, 24 + 40);
  return bytes;
}

test('--with adds what the router exported, and the look-ups', async () => {
  const args = [...REPLAY, '--with', 'router,lookups', '--format', 'json'];
  const { stdout } = await collecting(args, (port) => send(port, [fromAs(64500)]));
  expect(JSON.parse(stdout)).toMatchObject({ exporter: '127.0.0.1', src_as: '64500', app: 'HTTP' });
});

test('with --store, --with lookups stores the exported AS', async () => {
  const stored = async (...args) => {
    const directory = scratchDir();
    await collecting([...REPLAY, '--store', directory, ...args], (port) => send(port, [fromAs(64500)]));
    const store = await openStore({ directory, readOnly: true });
    const { entries } = await store.top({
      monitor: 'flows',
      from: 1_700_000_000,
      to: 1_700_001_000,
      dimension: 'src_as',
      by: 'bytes',
      limit: 1,
    });
    await store.close();
    return entries[0].key === '64500';
  };
  expect([await stored(), await stored('--with', 'ip,lookups')]).toEqual([false, true]);
});

test('a missing folder is refused at once', () => {
  const { status, stderr } = run('coral', [...COLLECT, '-O', join(scratchDir(), 'gone/%s.t2')]);
  expect([status, stderr]).toEqual([1, expect.stringContaining('gone/%s.t2: cannot create')]);
});

test('options that contradict each other are refused', () => {
  const statuses = [['--monitor', 'a'], ['--store', scratchDir(), '-b'], ['-Ci=0'], ['-R', 'routes']].map(
    (args) => run('coral', [...COLLECT, ...args]).status,
  );
  expect(statuses).toEqual([2, 2, 2, 2]);
});

test('coral report shows a udp: source while it runs', async () => {
  const { status } = await collecting(['report', '--port', '0', '-Ci=0.5', 'udp:127.0.0.1:0'], async (port, output) => {
    await send(port, [v5({ records: 3, seconds: Math.floor(Date.now() / 1000) })]);
    const address = () => /http:\S+/.exec(output().stdout + output().stderr)?.[0];
    await waitFor(address);
    const totals = async () => (await fetch(new URL('api/totals?points=1', address()))).text();
    await waitFor(async () => /"bytes":\s*300\b/.test(await totals()));
  });
  expect(status).toBe(0);
});
