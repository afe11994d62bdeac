import { spawnSync } from 'node:child_process';
import { env } from './measure.ts';

/** Packets, bytes and flows. */
export type Counts = readonly number[];
export const [PACKETS, BYTES, FLOWS] = [0, 1, 2];

export interface HostCounts {
  /** By table, such as `src IP Table`, and then by address. */
  readonly tables: ReadonlyMap<string, ReadonlyMap<string, Counts>>;
  readonly stderr: string;
}

/** Runs a shell command that prints one interval's address tables as t2 text. */
export function hostCounts(command: string): HostCounts {
  const options = { env, encoding: 'latin1', maxBuffer: 1 << 29 } as const;
  const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', command], options);
  if (status !== 0) throw new Error(`${command} failed: ${stderr.slice(-500)}`);
  const tables = new Map<string, Map<string, Counts>>();
  let table = new Map<string, Counts>();
  for (const line of stdout.split('\n')) {
    const name = /^# begin (.* Table) \(/.exec(line)?.[1];
    if (name) tables.set(name, (table = new Map()));
    const [host, ...counts] = line.split('\t');
    if (counts.length > 0 && host !== 'other' && !host.startsWith('#')) table.set(host, counts.slice(0, 3).map(Number));
  }
  return { tables, stderr };
}

export function topHosts(table: ReadonlyMap<string, Counts>, counter: number, count: number): [string, Counts][] {
  return [...table].sort(([, a], [, b]) => b[counter] - a[counter]).slice(0, count);
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
}
