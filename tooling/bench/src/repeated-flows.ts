// The benchmark trace's flows again and again, each time later, in the files of Coral and of nfdump.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdirSync, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { openLookups } from '@coral/geodata';
import { FlowEncoder } from '@coral/netflow';
import { openStore, storeIntervals } from '@coral/store';
import { BinaryWriter, readIntervals } from '@coral/t2';
import { mapTables, type Interval } from '@coral/table';
import { sliceRows } from '@coral/table/internal';
import { freePort } from './flow-load.ts';

const TRACE_SECONDS = 200;
const [LONG_SECONDS, FEW_FLOWS] = [300, 500];
const DATAGRAM_BYTES = 60_000;
/** The collector's socket has room for several times this. */
const MOST_QUEUED_BYTES = 1 << 20;

function shifted(interval: Interval, seconds: number): Interval {
  const moved = mapTables(interval, ({ rows, ...table }) => {
    const times = rows.times!.slice();
    for (let at = 0; at < times.length; at += 2) times[at] += seconds;
    return { ...table, rows: { ...rows, times } };
  });
  return { ...moved, begin: interval.begin + BigInt(seconds) * 1_000_000_000n };
}

/** `tables` is a t2 file of the trace. */
export async function* copiesOf(tables: string, count: number, first = 0): AsyncGenerator<Interval> {
  for (let copy = first; copy < first + count; copy++) {
    for await (const interval of readIntervals(tables)) yield shifted(interval, copy * TRACE_SECONDS);
  }
}

/** Days of five-minute intervals, each with other flows of the trace's first minute: `few` for each IP version. */
export async function* daysOf(tables: string, days: number, few = FEW_FLOWS): AsyncGenerator<Interval> {
  for await (const interval of readIntervals(tables)) {
    for (let n = 0; n < (days * 86_400) / LONG_SECONDS; n++) {
      const some = mapTables(interval, ({ rows, ...table }) => {
        const from = (n * few) % Math.max(1, rows.count - few);
        return { ...table, rows: sliceRows(rows, from, Math.min(rows.count, from + few)) };
      });
      yield shifted({ ...some, duration: BigInt(LONG_SECONDS) * 1_000_000_000n }, n * LONG_SECONDS);
    }
    return;
  }
}

export async function writeT2(path: string, intervals: AsyncIterable<Interval>): Promise<void> {
  const file = await open(path, 'a');
  const writer = new BinaryWriter({ write: (bytes) => file.appendFile(bytes) }, { generatedBy: 'bench' });
  await writer.header();
  for await (const interval of intervals) await writer.write(interval);
  await file.close();
}

export async function writeStore(directory: string, intervals: AsyncIterable<Interval>): Promise<void> {
  const store = await openStore({ directory });
  await storeIntervals(store, intervals, { monitor: 'uplink', lookups: openLookups() }).finally(() => store.close());
}

/** What waits in the socket at this port of 127.0.0.1, or undefined if there is none. */
function queuedBytes(port: number): number | undefined {
  const address = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
  const queue = new RegExp(String.raw`: ${address} \S+ \S+ \w+:(\w+)`).exec(readFileSync('/proc/net/udp', 'latin1'));
  return queue ? parseInt(queue[1], 16) : undefined;
}

/** Through nfcapd, as IPFIX over loopback, and no faster than it takes them. */
async function collect(folder: string, intervals: AsyncIterable<Interval>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const port = await freePort();
  const options = ['-b', '127.0.0.1', '-p', `${port}`, '-B', `${4 * MOST_QUEUED_BYTES}`, '-w', folder];
  const collector = spawn('nfcapd', options, { stdio: 'ignore' });
  const [ended, socket] = [once(collector, 'close'), createSocket('udp4')];
  const waitFor = async (mostBytes: number): Promise<void> => {
    while ((queuedBytes(port) ?? Infinity) > mostBytes) {
      if (collector.exitCode !== null) throw new Error('nfcapd has ended');
      await setTimeout(1);
    }
  };
  const send = async ({ bytes }: { bytes: Uint8Array }): Promise<void> => {
    await waitFor(MOST_QUEUED_BYTES);
    await new Promise((sent) => socket.send(bytes, port, '127.0.0.1', sent));
  };
  try {
    const encoder = new FlowEncoder(10, { size: DATAGRAM_BYTES });
    await send(encoder.templates()!);
    for await (const interval of intervals) for (const datagram of encoder.encode(interval)) await send(datagram);
    await waitFor(0);
    await setTimeout(200);
  } finally {
    socket.close();
    collector.kill('SIGTERM');
    await ended;
  }
}

/** Each copy has a folder, whose name is its number in three digits. */
export async function writeNfdump(folder: string, tables: string, copies: number): Promise<void> {
  for (let copy = 0; copy < copies; copy++) {
    await collect(join(folder, String(copy).padStart(3, '0')), copiesOf(tables, 1, copy));
  }
}
