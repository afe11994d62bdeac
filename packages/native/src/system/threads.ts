import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { usageError } from '@coral/base/internal';

/** The most threads that one process works with. */
export const MAX_THREADS = 255;

let chosen: number | undefined;

/** A container's share of the processors, which older versions of Node leave out of `availableParallelism`. */
function quotaOfCores(): number {
  try {
    const [quota, period] = readFileSync('/sys/fs/cgroup/cpu.max', 'latin1').split(' ').map(Number);
    return Math.ceil(quota / period) || Infinity;
  } catch {
    return Infinity;
  }
}

/** What Node itself maps, and a share for each further thread that leaves most of the rest to the tables. */
const [NODE_ADDRESSES, THREAD_ADDRESSES] = [2 ** 30, 2 ** 29];

/** A thread's stack, heap and buffers count against `ulimit -v`, as batch systems set it, though little is touched. */
function quotaOfAddresses(): number {
  try {
    const limit = Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1]);
    return 1 + Math.max(0, Math.floor((limit - NODE_ADDRESSES) / THREAD_ADDRESSES)) || Infinity;
  } catch {
    return Infinity;
  }
}

/** How many threads to keep busy, this one included. */
export function threadCount(): number {
  return (chosen ??= Math.min(availableParallelism(), quotaOfCores(), quotaOfAddresses(), MAX_THREADS));
}

/** Sets how many threads read, count and format from now on. With no number, it is the cores that the process may use. */
export function setThreads(count?: number): void {
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= MAX_THREADS))
    throw usageError(`expected from 1 to ${MAX_THREADS} threads, not ${count}`);
  chosen = count;
}
