import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { runTool, waitFor } from './run.ts';
import { scratchDir } from './scratch.ts';

export interface Collected {
  readonly totals: { packets: number; bytes: number; flows: number };
  /** Runs nfdump on what was stored. */
  readonly nfdump: (...args: string[]) => string;
}

export async function sendDatagrams(port: number, datagrams: Iterable<Uint8Array>): Promise<void> {
  const socket = createSocket('udp4');
  for (const bytes of datagrams) await new Promise((sent) => socket.send(bytes, port, '127.0.0.1', sent));
  socket.close();
}

export async function freePort(): Promise<number> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  await new Promise<void>((closed) => socket.close(closed));
  return port;
}

/** Runs nfcapd on loopback while `work` sends to its port. */
export async function withNfcapd(work: (port: number) => unknown): Promise<Collected> {
  const [port, folder] = [await freePort(), scratchDir()];
  const child = spawn('nfcapd', ['-w', folder, '-b', '127.0.0.1', '-p', `${port}`, '-B', '4000000'], {
    stdio: 'ignore',
  });
  const done = once(child, 'close');
  const local = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  const queued = (): string | undefined =>
    new RegExp(`${local} \\S+ \\S+ \\w+:(\\w+)`).exec(readFileSync('/proc/net/udp', 'utf8'))?.[1];
  try {
    await waitFor(queued);
    await work(port);
    // It has read all, and sleeps in wait for more.
    await waitFor(() => Number(queued()) === 0 && /\) S /.test(readFileSync(`/proc/${child.pid}/stat`, 'utf8')));
  } finally {
    child.kill('SIGTERM');
    await done;
  }
  const nfdump = (...args: string[]): string => runTool('nfdump', ['-R', folder, ...args]).stdout;
  const [flows, bytes, packets] = nfdump('-o', 'csv').trimEnd().split('\n').at(-1)!.split(',').map(Number);
  return { totals: { packets, bytes, flows }, nfdump };
}
