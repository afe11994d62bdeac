import fs from 'node:fs';
import { join } from 'node:path';
import { build } from '@coral/proto';
import { pcapFile, scratchFile } from '@coral/testing';
import { runCommand } from './run.ts';

/** Runs a command named `it` in this process, and gathers what it writes to descriptors 1 and 2. */
export async function invoke(declaration, args = []) {
  const written = { 1: [], 2: [] };
  const { writeSync } = fs;
  const spy = jest.spyOn(fs, 'writeSync').mockImplementation((fd, data, from = 0, ...rest) => {
    if (!(fd in written)) return writeSync(fd, data, from, ...rest);
    written[fd].push(Buffer.from(data).subarray(from));
    return written[fd].at(-1).length;
  });
  try {
    const status = await runCommand({ name: 'it', summary: 'try', options: {}, ...declaration }, args, '1.2.3');
    return { status, stdout: String(Buffer.concat(written[1])), stderr: String(Buffer.concat(written[2])) };
  } finally {
    spy.mockRestore();
  }
}

/** A UDP packet of 28 bytes from this port. */
export const frameFrom = (sport) => build.ethernet(0x0800, build.ipv4({ protocol: 17 }, build.udp(sport, 53)));

/** A packet at each time, from the port of that number. */
export const pcapOf = (...times) => pcapFile(times.map((time) => ({ time, bytes: frameFrom(time) })));

export const traceOf = (...times) => scratchFile('in.pcap', pcapOf(...times));

export function filesIn(folder, encoding = 'utf8') {
  return Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), encoding)]),
  );
}
