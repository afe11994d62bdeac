import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

const COMMANDS = 'apps/cli/dist/bin';

/** Our commands are on the PATH. Extra certificates would add their loading time to every Node process. */
export const env: NodeJS.ProcessEnv = {
  ...process.env,
  PATH: join(root, COMMANDS) + delimiter + process.env.PATH,
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
};

const GNU_TIME = '/usr/bin/time';

export interface Measurement {
  readonly seconds: number;
  /** The largest process's peak resident size. Unknown without GNU time. */
  readonly megabytes: number | undefined;
}

export function quote(word: string): string {
  return `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

export function succeeds(command: string): boolean {
  return spawnSync('bash', ['-o', 'pipefail', '-c', command], { env, stdio: 'ignore' }).status === 0;
}

export function isInstalled(program: string): boolean {
  return succeeds(`command -v ${program}`);
}

/** The same command, with the commands and programs of another checkout. */
export function inCheckout(checkout: string, command: string): string {
  const other = `${resolve(checkout)}/`;
  return `PATH=${quote(join(other, COMMANDS))}:$PATH; ${command.replaceAll(root, other)}`;
}

/** Runs a shell command with its output discarded, and throws if it fails. */
export function shell(command: string, prefix: readonly string[] = []): void {
  const [program, ...args] = [...prefix, 'bash', '-o', 'pipefail', '-c', command];
  const { status, stderr } = spawnSync(program, args, { env, stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: 1 << 26 });
  if (status !== 0) throw new Error(`${command} failed: ${String(stderr).slice(-500)}`);
}

function measure(command: string): Measurement {
  const report = join(tmpdir(), `coral-bench-${process.pid}.rss`);
  const timed = process.platform === 'linux' && existsSync(GNU_TIME);
  const started = performance.now();
  shell(command, timed ? [GNU_TIME, '-f', '%M', '-o', report] : []);
  const seconds = (performance.now() - started) / 1000;
  const megabytes = timed ? (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 : undefined;
  rmSync(report, { force: true });
  return { seconds, megabytes };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Runs the commands in turn, round after round, so that a slow moment hits them alike. The first round only warms up. */
export function measureInTurn(commands: readonly string[], runs: number): Measurement[] {
  const warmUp = commands.map(measure);
  // A run of many seconds is steady enough, and cold starts are lost in it.
  const isLong = warmUp.some(({ seconds }) => seconds > 10);
  const rounds = isLong ? [warmUp] : Array.from({ length: runs }, () => commands.map(measure));
  return commands.map((_, n) => ({
    seconds: median(rounds.map((round) => round[n].seconds)),
    megabytes: warmUp[n].megabytes && median(rounds.map((round) => round[n].megabytes ?? 0)),
  }));
}
