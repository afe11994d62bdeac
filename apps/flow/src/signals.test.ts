import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, existsSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { binPath, pcapFile, runTool, scratchDir, scratchFile, start, t2Rows, testWith, waitFor } from '@coral/testing';

const packet = (time, port = 1) => ({
  time,
  bytes: build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(port, 53))),
});
/** Its table is larger than a pipe holds. */
const busy = scratchFile('busy.pcap', pcapFile(Array.from({ length: 20_000 }, (_, n) => packet(1, n))));
const visible = (folder) => readdirSync(folder).filter((name) => !name.startsWith('.'));

function makeFifo() {
  const fifo = join(scratchDir(), 'fifo');
  runTool('mkfifo', [fifo]);
  return fifo;
}

function hasBytes(fd) {
  try {
    return readSync(fd, Buffer.alloc(1)) > 0;
  } catch {
    return false;
  }
}

/** Signals again and again, as an impatient user does. */
async function insist(child, signal) {
  try {
    await waitFor(() => !child.kill(signal), 20_000);
  } finally {
    child.kill('SIGKILL');
  }
  return child.signalCode;
}

describe.each(['1', '0'])('with CORAL_NATIVE=%s', (native) => {
  const env = { CORAL_NATIVE: native };

  test.each([
    ['crl_flow', [], 'SIGINT'],
    ['crl_flow', ['-b'], 'SIGTERM'],
    ['crl_anf', ['-r', '-R'], 'SIGTERM'],
  ])('a second signal ends %s %j when its reader has stalled', async (command, args, signal) => {
    const fifo = makeFifo();
    const reader = openSync(fifo, constants.O_RDONLY | constants.O_NONBLOCK);
    const { child, done } = start(command, [...args, '-o', fifo, busy], { env });
    await waitFor(() => hasBytes(reader));
    expect(await insist(child, signal)).toBe(signal);
    // Standard error closes only when a child process has ended too.
    await done;
    closeSync(reader);
  });

  test('a second signal ends the wait for a FIFO to get a reader', async () => {
    const { child, output } = start('crl_flow', ['-s', '-o', makeFifo(), busy], { env });
    await waitFor(() => output().stderr.includes('hash table'));
    expect(await insist(child, 'SIGINT')).toBe('SIGINT');
  });

  test('SIGUSR1 opens no debugger, and SIGHUP without a terminal loses nothing', async () => {
    const cwd = scratchDir();
    const { child, output, done } = start('crl_flow', ['-Ci=10', '-O', '%s.t2', '-'], { cwd, env });
    const trace = pcapFile([packet(10), packet(20), packet(21)]);
    child.stdin.write(trace.subarray(0, -1));
    await waitFor(() => visible(cwd).length === 1);
    child.kill('SIGUSR1');
    child.kill('SIGHUP');
    await waitFor(() => output().stderr.includes('SIGHUP'));
    child.stdin.end(trace.subarray(-1));
    const stderr = 'crl_flow: warning: SIGHUP: there is nothing to reload; going on\n';
    expect(await done).toMatchObject({ status: 0, stderr });
    expect(t2Rows(readFileSync(join(cwd, '20.t2'), 'utf8'))[0][6]).toBe('2');
  });
});

testWith(['script'], 'when its terminal goes away, a command writes the open interval and ends', async () => {
  const [cwd, fifo] = [scratchDir(), makeFifo()];
  const input = openSync(fifo, 'r+');
  const command = `exec '${binPath('crl_flow')}' -Ci=10 -O %s.t2 '${fifo}'`;
  const terminal = spawn('script', ['-qc', command, '/dev/null'], { cwd });
  runTool('cp', [scratchFile('two.pcap', pcapFile([packet(10), packet(20)])), fifo]);
  await waitFor(() => visible(cwd).length === 1);
  terminal.kill('SIGKILL');
  await once(terminal, 'exit');
  await waitFor(() => existsSync(join(cwd, '20.t2')));
  expect(t2Rows(readFileSync(join(cwd, '20.t2'), 'utf8'))).toHaveLength(1);
  closeSync(input);
});
