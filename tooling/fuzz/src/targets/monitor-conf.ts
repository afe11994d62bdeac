import { readFileSync } from 'node:fs';
import { CoralError } from '@coral/base';
import { inputFrom } from '@coral/io';
import { readMonitorConfig, readReportConfig, readSubinterfaces } from '@coral/monitor';
import { EXAMPLE_CONFIG, readDisplayConfig, readGraphConfig } from '@coral/monitor/internal';
import type { Target } from '../target.ts';

const READERS = [readReportConfig, readSubinterfaces, readDisplayConfig, readGraphConfig, readMonitorConfig];

/** Its settings, those that are commented out too. */
function example(name: string): Buffer {
  const text = readFileSync(new URL(`../../../../docs/examples/${name}.conf`, import.meta.url), 'utf8');
  return Buffer.from(text.replace(/^# (?=\[\S+\]$|[\w.]+ = |"\d)/gm, '').replace(/ *#.*/g, ''));
}

export default {
  seeds: () => [
    ...['report', 'subinterfaces', 'cgi'].map(example),
    Buffer.from(
      'store = { directory = "s" }\n[[graphs]]\ndirectory = "g"\nmonitor = "m"\ntop = 5\n[[graphs]]\na.b = 1979-05-27\n',
    ),
    Buffer.from(EXAMPLE_CONFIG.replace(/^#(?=\S)/gm, '').replace(/^#.*\n/gm, '')),
    Buffer.from('name = "m"\ntimescales = ["1d"]\n'),
  ],
  async run(bytes) {
    for (const read of READERS) {
      await read(await inputFrom('input', bytes)).catch((error) => {
        if (!(error instanceof CoralError)) throw error;
      });
    }
  },
} satisfies Target;
