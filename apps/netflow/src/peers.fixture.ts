import { build } from '@coral/proto';
import { pcapFile, scratchFile, start, t2Rows, waitFor } from '@coral/testing';

export { freePort, sendDatagrams as send, withNfcapd } from '@coral/testing';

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
