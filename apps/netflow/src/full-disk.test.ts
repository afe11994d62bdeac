import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { binPath, runTool, scratchDir, testWith, waitFor } from '@coral/testing';
import { send, totalsOf } from './peers.fixture.ts';
import { v5 } from './v5.fixture.ts';

const MOUNT = 'mount -t tmpfs -o size=1m none "$0"';
const canMount = runTool('unshare', ['-m', 'sh', '-c', MOUNT, scratchDir()]).status === 0;

testWith([canMount ? 'root' : 'a-mount-namespace'], 'coral collect -O outlasts SIGHUP and a full disk', async () => {
  const folder = scratchDir();
  const command = [binPath('coral'), 'collect', '--listen', '0', '-Ci=1', '--late', '0', '-O', `${folder}/%s.t2`];
  const child = spawn('unshare', ['-m', 'sh', '-c', `${MOUNT} && exec "$@"`, folder, ...command]);
  const inside = `/proc/${child.pid}/root${folder}`;
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  try {
    await waitFor(() => stderr.includes('listening'));
    child.kill('SIGHUP');
    writeFileSync(`${inside}/filler`, Buffer.alloc(1 << 20));
    await send(Number(/:(\d+)$/m.exec(stderr)[1]), [v5({})]);
    await waitFor(() => stderr.includes('no space left on device; waiting for space'));
    rmSync(`${inside}/filler`);
    // The flow is years old, so it counts at its arrival.
    const files = () => readdirSync(inside).filter((name) => name.endsWith('.t2'));
    await waitFor(() => files().length > 0);
    expect(totalsOf(readFileSync(`${inside}/${files().sort()[0]}`, 'utf8')).bytes).toBe(100);
    child.kill('SIGTERM');
    await waitFor(() => child.exitCode !== null);
    expect([child.exitCode, stderr]).toEqual([0, expect.stringContaining('there is space again')]);
  } finally {
    child.kill('SIGKILL');
  }
});
