import { readdirSync, readlinkSync } from 'node:fs';
import { parseConfig } from '@coral/config';
import { Capture, type CaptureOptions } from './index.ts';

/** Reads sources to their end, and returns a line for each packet, the interval ends and the warnings. */
export async function readAll(commands: string[], sources: string[], options: CaptureOptions = {}) {
  const warnings: string[] = [];
  const log = { warn: (message: string) => void warnings.push(message), info() {} };
  const packets: { time: number; iface: number; bytes: Buffer }[] = [];
  const ends = [];
  for await (const event of new Capture(await parseConfig(commands, sources), { log, ...options }).events()) {
    if (event.type === 'end') ends.push(event);
    if (event.type !== 'packets') continue;
    const { count, seconds, nanos, iface, bytes, offset, captured } = event.batch;
    for (let i = 0; i < count; i++) {
      const copy = Buffer.from(bytes.subarray(offset[i], offset[i] + captured[i]));
      packets.push({ time: seconds[i] + nanos[i] / 1e9, iface: iface[i], bytes: copy });
    }
  }
  return { packets, times: packets.map(({ time }) => time), ends, warnings };
}

export function isOpen(path: string) {
  return readdirSync('/proc/self/fd').some((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`) === path;
    } catch {
      return false;
    }
  });
}
