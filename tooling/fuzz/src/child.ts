// Fuzzes one target, in a process of its own so that a crash or a hang can be seen from outside.
import { openSync, writeSync } from 'node:fs';
import { CoralError } from '@coral/base';
import { mutation } from './mutate.ts';
import { loadTarget } from './target.ts';

const MAX_RESIDENT_KIB = 1 << 20;

const [name, seed, seconds, progressFile] = process.argv.slice(2);
const target = await loadTarget(name);
const seeds = await target.seeds();
const progress = openSync(progressFile, 'w');
const before = process.cpuUsage();
const used = (): number => Object.values(process.cpuUsage(before)).reduce((sum, micros) => sum + micros) / 1e6;

for (let number = 0; number % 16 !== 0 || used() < Number(seconds); number++) {
  writeSync(progress, String(number), 0);
  try {
    await target.run(mutation(seeds, Number(seed), number));
  } catch (error) {
    if (!(error instanceof CoralError)) throw error;
  }
  if (process.resourceUsage().maxRSS > MAX_RESIDENT_KIB) throw new Error('the process has grown past 1 GiB');
  // Finalizers, which free the addon's memory, wait for a turn of the event loop.
  if (number % 64 === 0) await new Promise(setImmediate);
}
