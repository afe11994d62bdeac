import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import { binPath, scratchDir, start, testWith, waitFor } from '@coral/testing';
import { collecting, send } from '../peers.fixture.ts';
import { v5 } from '../v5.fixture.ts';

const collectInto = (directory) => ['collect', '--listen', '0', '--store', directory];
const QUICKLY = ['-Ci=1', '--late', '0'];
const flowsOfNow = (records, ahead = 0) => [v5({ records, seconds: Math.floor(Date.now() / 1000) + ahead })];
const portIn = (text) => Number(/listening .*:(\d+)$/m.exec(text)?.[1]);

async function packetsIn(directory) {
  const store = await openStore({ directory, readOnly: true });
  return (await store.totals({ from: 0, to: Infinity }).finally(() => store.close())).total.packets;
}

test('a restart loses nothing of an exporter whose clock is 40 s fast', async () => {
  const directory = scratchDir();
  for (const records of [1, 20])
    await collecting(collectInto(directory), (port) => send(port, flowsOfNow(records, 40)));
  expect(await packetsIn(directory)).toBe(21);
});

test('SIGHUP reloads, and the open interval lives on', async () => {
  const directory = scratchDir();
  const { child, output, done } = start('coral', [...collectInto(directory), '-Cv=2']);
  try {
    await waitFor(() => portIn(output().stderr));
    await send(portIn(output().stderr), flowsOfNow(3));
    child.kill('SIGHUP');
    await waitFor(() => output().stderr.includes('reloaded') || child.signalCode);
  } finally {
    child.kill('SIGTERM');
  }
  expect([(await done).status, await packetsIn(directory)]).toEqual([0, 3]);
});

testWith(['root', 'unshare'], 'a full disk is waited out', async () => {
  const directory = scratchDir();
  const script = 'mount -t tmpfs -o size=1m none "$0" && exec "$@"';
  const command = [binPath('coral'), ...collectInto(directory), ...QUICKLY];
  const child = spawn('unshare', ['-m', 'sh', '-c', script, directory, ...command]);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  try {
    await waitFor(() => portIn(stderr));
    const disk = `/proc/${child.pid}/root${directory}`;
    expect(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(2 << 20))).toThrow('ENOSPC');
    await send(portIn(stderr), flowsOfNow(3));
    await waitFor(() => /no space left on device; trying again/i.test(stderr));
    await send(portIn(stderr), flowsOfNow(4));
    rmSync(join(disk, 'filler'));
    await waitFor(async () => stderr.includes('storing again') && (await packetsIn(disk)) === 7);
  } finally {
    child.kill('SIGTERM');
  }
  expect((await once(child, 'exit'))[0]).toBe(0);
});
