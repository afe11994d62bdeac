import { spawn, spawnSync, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { join } from 'node:path';
import { root } from './requirements.ts';

export interface RunOptions {
  readonly input?: Uint8Array | string;
  readonly cwd?: string;
  readonly timeoutMs?: number;
  readonly env?: Record<string, string>;
}

export interface RunResult {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Standard output, undecoded. */
  readonly bytes: Buffer;
}

export function binPath(command: string): string {
  return join(root, 'apps/cli/dist/bin', command);
}

function environment(options: RunOptions): NodeJS.ProcessEnv {
  // Extra certificates would cost every Node process a tenth of a second to load.
  return { ...process.env, NODE_EXTRA_CA_CERTS: undefined, TZ: 'UTC', ...options.env };
}

/** Runs any program to its end. */
export function runTool(program: string, args: readonly string[], options: RunOptions = {}): RunResult {
  const result = spawnSync(program, args, {
    ...options,
    env: environment(options),
    maxBuffer: 1 << 29,
    timeout: options.timeoutMs ?? 300_000,
  });
  if (result.error && (result.error as NodeJS.ErrnoException).code !== 'EPIPE') throw result.error;
  return { status: result.status, stdout: String(result.stdout), stderr: String(result.stderr), bytes: result.stdout };
}

/** Runs one of our built commands to its end. */
export function run(command: string, args: readonly string[], options?: RunOptions): RunResult {
  return runTool(binPath(command), args, options);
}

/** Starts one of our built commands. `output` gives what it has printed so far. */
export function start(
  command: string,
  args: readonly string[],
  options: Omit<RunOptions, 'input'> = {},
): { child: ChildProcessWithoutNullStreams; output: () => RunResult; done: Promise<RunResult> } {
  const child = spawn(binPath(command), args, { cwd: options.cwd, env: environment(options) });
  const [out, err]: Buffer[][] = [[], []];
  child.stdout.on('data', (chunk: Buffer) => out.push(chunk));
  child.stderr.on('data', (chunk: Buffer) => err.push(chunk));
  child.stdin.on('error', () => {});
  const output = (): RunResult => {
    const bytes = Buffer.concat(out);
    return { status: child.exitCode, stdout: String(bytes), stderr: String(Buffer.concat(err)), bytes };
  };
  return { child, output, done: new Promise((resolve) => child.on('close', () => resolve(output()))) };
}

export async function waitFor(condition: () => unknown, timeoutMs = 60_000): Promise<void> {
  for (const deadline = Date.now() + timeoutMs; !(await condition());) {
    if (Date.now() > deadline) throw new Error(`still false after ${timeoutMs} ms: ${String(condition)}`);
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
}

export async function collect<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}
