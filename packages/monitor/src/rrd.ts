import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import type { Counts } from '@coral/store';
import { BYTES_FIRST, escapeFileName, monitorFolder, rowsOf, type Summary } from '@coral/store/internal';
import type { RrdConfig } from './config/report-conf.ts';

const DAY = 86_400;
/** Seconds to a row and days kept, beside a fortnight of single steps. */
const ARCHIVES = [
  [3600, 400],
  [DAY, 3660],
];
/** rrdtool refuses earlier times. */
const FIRST_MICROS = 315_360_001e6;
/** An RRD refuses all that is earlier than its last update, so a stamp this far in the future must not reach it. */
const MAX_LEAD_MICROS = 3600e6;
const UPDATES_A_LINE = 100;
const NOTHING: Counts = { bytes: 0, packets: 0, flows: 0 };

function seconds(micros: number): string {
  return `${Math.floor(micros / 1e6)}.${String(micros % 1e6).padStart(6, '0')}`;
}

/** Escaped, so that rrdtool never sees a blank or a quote, and cut to what a file's name may be. */
function fileOf(key: string): string {
  return `${escapeFileName(key).slice(0, 240)}.rrd`;
}

function createCommand(file: string, start: number, step: number): string {
  const sources = BYTES_FIRST.map((counter) => `DS:${counter}:GAUGE:${7 * DAY}:0:U`);
  const archives = [[step, 14], ...ARCHIVES].flatMap(([length, days]) => {
    const steps = Math.round(length / step);
    return ['AVERAGE', 'MAX'].map((kind) => `RRA:${kind}:0.5:${steps}:${Math.ceil((days * DAY) / (steps * step))}`);
  });
  return `create ${file} --start ${Math.floor(start / 1e6) - 1} --step ${step} ${[...sources, ...new Set(archives)].join(' ')}`;
}

/** Each interval is its rates at its end, after an unknown at its beginning, which only a gap lets through. */
function updateCommands(
  file: string,
  summaries: readonly Summary[],
  counts: readonly (Counts | undefined)[],
): string[] {
  const updates = summaries.map(({ time, duration }, n) => {
    const rates = BYTES_FIRST.map((counter) => ((counts[n] ?? NOTHING)[counter] * 1e6) / duration);
    return `${seconds(time)}:U:U:U ${seconds(time + duration)}:${rates.join(':')}`;
  });
  const lines = [];
  while (updates.length > 0)
    lines.push(`update ${file} --skip-past-updates ${updates.splice(0, UPDATES_A_LINE).join(' ')}`);
  return lines;
}

/** One monitor's commands. A key that has a file gets zeros while it is not among the top. */
function commandsFor({ directory, step, sources }: RrdConfig, summaries: readonly Summary[]): string[] {
  return (['total', ...sources] as const).flatMap((part) => {
    const folder = join(monitorFolder(summaries[0].monitor), part === 'total' ? '' : part);
    mkdirSync(join(directory, folder), { recursive: true });
    const series = new Map<string, (Counts | undefined)[]>();
    for (const name of readdirSync(join(directory, folder))) if (/^[\w%.-]+\.rrd$/.test(name)) series.set(name, []);
    summaries.forEach((summary, n) => {
      const [whole, ...entries] = rowsOf(summary, part);
      for (const row of part === 'total' ? [{ ...whole, key: 'total' }] : entries) {
        const name = fileOf(row.key);
        series.set(name, Object.assign(series.get(name) ?? [], { [n]: row }));
      }
    });
    return [...series].flatMap(([name, counts]) => {
      const file = `./${folder}/${name}`;
      const create = existsSync(join(directory, file)) ? [] : [createCommand(file, summaries[0].time, step)];
      return [...create, ...updateCommands(file, summaries, counts)];
    });
  });
}

async function runRrdtool(commands: readonly string[], cwd?: string): Promise<void> {
  const { execFile } = await import('node:child_process');
  const env = { ...process.env, LC_ALL: 'C', RRDCACHED_ADDRESS: undefined };
  const output = await new Promise<string>((resolve, reject) => {
    const child = execFile('rrdtool', ['-'], { cwd, env, maxBuffer: Infinity }, (error, stdout) => {
      if (!error) return resolve(stdout);
      if (error.code !== 'ENOENT') return reject(ioError('rrdtool', 'run', error));
      reject(new CoralError('CORAL_UNSUPPORTED', 'the configuration has [rrd], and rrdtool is not installed'));
    });
    child.stdin?.on('error', () => {}).end(commands.map((command) => `${command}\n`).join(''));
  });
  const failure = /^ERROR: (.*)/m.exec(output);
  if (failure) throw new CoralError('CORAL_IO', `${cwd}: rrdtool: ${failure[1]}`);
}

export function requireRrdtool(): Promise<void> {
  return runRrdtool([]);
}

/** Keeps rates in `MONITOR/total.rrd` and `MONITOR/SOURCE/KEY.rrd`. Times that a file has passed are left alone. */
export async function updateRrds(config: RrdConfig, summaries: readonly Summary[]): Promise<void> {
  const latest = 1000 * Date.now() + MAX_LEAD_MICROS;
  const usable = summaries.filter(({ time, duration }) => duration > 0 && time >= FIRST_MICROS && time <= latest);
  usable.sort((a, b) => a.time - b.time);
  for (const name of new Set(usable.map(({ monitor }) => monitor))) {
    const own = usable.filter(({ monitor }) => monitor === name);
    try {
      await runRrdtool(commandsFor(config, own), config.directory);
    } catch (error) {
      throw ioError(config.directory, 'write', error);
    }
  }
}
