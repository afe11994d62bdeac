// Installing and building with nothing but Node and npm at hand.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const bin = join(root, 'apps/cli/dist/bin');

/** turbo gives each task its hash. It has by then built what the task needs. */
export const isTurboTask = process.env.TURBO_HASH !== undefined;

/** @param {NodeJS.ProcessEnv} [more] */
function environment(more) {
  const PATH = join(root, 'node_modules/.bin') + delimiter + process.env.PATH;
  return { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1', ...more };
}

/**
 * Runs a program in the workspace's root, with its output on stderr unless told otherwise.
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number} the exit status
 */
export function run([program, ...args], options = {}) {
  const env = environment(options.env);
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2], ...options, env });
  if (error) console.error(`${program}: ${error.message}`);
  return status ?? 1;
}

/** @param {number} status */
export function exitUnlessZero(status) {
  if (status !== 0) process.exit(status);
}

export function install() {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const pnpm = existsSync(join(root, 'node_modules/.bin/pnpm')) ? ['pnpm'] : ['npx', '--yes', packageManager];
  exitUnlessZero(run([...pnpm, 'install', '--frozen-lockfile', '--config.confirm-modules-purge=false']));
}

/** The commands are bundled from source, so they need none of the packages' own builds. */
export const COMMANDS = ['addon', 'bundle'];
export const EVERYTHING = [...COMMANDS, 'build'];

export function installIfStale() {
  const installed = join(root, 'node_modules/.pnpm/lock.yaml');
  if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync(join(root, 'pnpm-lock.yaml')))) install();
}

/** What turbo.json hashes of this machine, so that another Node or a new compiler builds again. */
function buildVariables() {
  const lookUp = 'for tool in ${CXX:-c++} make ${PYTHON:-python3}; do command -v $tool; done';
  return {
    NODE_BUILD: `${process.version} ${process.platform} ${process.arch}`,
    TOOLCHAIN: String(spawnSync('sh', ['-c', lookUp]).stdout),
  };
}

const TURBO = ['turbo', 'run', '--output-logs=errors-only'];

/**
 * @param {string[]} args tasks and options
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number} the exit status
 */
export function turbo(args, options = {}) {
  return run([...TURBO, ...args], { ...options, env: buildVariables() });
}

/** Installs the dependencies, and runs these turbo tasks. */
export function setUp(tasks = EVERYTHING) {
  install();
  exitUnlessZero(turbo(tasks));
}

/** Like `setUp`, but quick and silent where there is nothing to do. */
export async function setUpIfStale(tasks = COMMANDS) {
  if (isTurboTask) return;
  installIfStale();
  const [program, ...args] = [...TURBO, ...tasks];
  const child = spawn(program, args, {
    cwd: root,
    env: environment(buildVariables()),
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const notice = setTimeout(() => console.error('Building…'), 3000);
  const [status] = await once(child, 'close');
  clearTimeout(notice);
  if (status !== 0) console.error(output);
  exitUnlessZero(status ?? 1);
}
