import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { build } from '@coral/proto';
import { pcapFile, runTool, scratchDir, scratchFile, start, t2Rows, waitFor } from '@coral/testing';

const { ethernet, ipv4, ipv6, tcp, udp } = build;

/** A few hundred flows of both families, with ICMP and a protocol without ports among them. */
export function mixedTrace() {
  const kinds = [
    (n) => ethernet(0x0800, ipv4({ protocol: 6 }, tcp(1024 + n, 80))),
    (n) => ethernet(0x86dd, ipv6({ protocol: 17 }, udp(1024 + n, 53, Buffer.alloc(n)))),
    (n) => ethernet(0x0800, ipv4({ protocol: 1 }, Buffer.of(3, n % 16, 0, 0, 0, 0, 0, 0))),
    () => ethernet(0x0800, ipv4({ protocol: 47 }, Buffer.alloc(8))),
  ];
  const packets = Array.from({ length: 1200 }, (_, n) => ({
    time: 1_700_000_100 + n / 8,
    bytes: kinds[n % 4](n % 601),
  }));
  return scratchFile('trace.pcap', pcapFile(packets));
}

export function totalsOf(text) {
  const sum = (column) => t2Rows(text).reduce((total, row) => total + Number(row[column]), 0);
  return { packets: sum(6), bytes: sum(7), flows: sum(8) };
}

export async function send(port, datagrams) {
  const socket = createSocket('udp4');
  for (const bytes of datagrams) await new Promise((sent) => socket.send(bytes, port, '127.0.0.1', sent));
  socket.close();
}

export async function freePort() {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const { port } = socket.address();
  await new Promise((closed) => socket.close(closed));
  return port;
}

/** Runs one of our commands that listens for flows while `work` sends to its port, and then stops it. */
export async function collecting(args, work, options) {
  const { child, output, done } = start('coral', args, options);
  try {
    const port = () => Number(/listening .*:(\d+)$/m.exec(output().stderr)?.[1]);
    await waitFor(() => port() || child.exitCode !== null);
    if (port()) await work(port(), output);
  } finally {
    child.kill('SIGTERM');
  }
  return done;
}

/** The same with nfcapd. Returns its totals, and a way to run nfdump on what it stored. */
export async function withNfcapd(work) {
  const [port, folder] = [await freePort(), scratchDir()];
  const child = spawn('nfcapd', ['-w', folder, '-b', '127.0.0.1', '-p', `${port}`, '-B', '4000000'], {
    stdio: 'ignore',
  });
  const done = once(child, 'close');
  const local = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  const queued = () => new RegExp(`${local} \\S+ \\S+ \\w+:(\\w+)`).exec(readFileSync('/proc/net/udp', 'utf8'))?.[1];
  try {
    await waitFor(queued);
    await work(port);
    // It has read all, and sleeps in wait for more.
    await waitFor(() => Number(queued()) === 0 && /\) S /.test(readFileSync(`/proc/${child.pid}/stat`, 'utf8')));
  } finally {
    child.kill('SIGTERM');
    await done;
  }
  const nfdump = (...args) => runTool('nfdump', ['-R', folder, ...args]).stdout;
  const [flows, bytes, packets] = nfdump('-o', 'csv').trimEnd().split('\n').at(-1).split(',').map(Number);
  return { totals: { packets, bytes, flows }, nfdump };
}
