// Installing and building with nothing but Node and npm at hand.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const bin = join(root, 'apps/cli/dist/bin');
const stamp = join(root, 'apps/cli/dist/.sources');

/**
 * Runs a program in the workspace's root, with its output on stderr unless told otherwise.
 * @param {string[]} command
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number} the exit status
 */
export function run([program, ...args], options = {}) {
  const PATH = join(root, 'node_modules/.bin') + delimiter + process.env.PATH;
  const env = { ...process.env, PATH, TURBO_TELEMETRY_DISABLED: '1', ...options.env };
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

/** Installs the dependencies, and runs these turbo tasks. */
export function setUp(tasks = EVERYTHING) {
  install();
  exitUnlessZero(run(['turbo', 'run', ...tasks, '--concurrency=100%']));
  writeFileSync(stamp, [fingerprint(), ...tasks].join(' '));
}

export function setUpIfStale(tasks = COMMANDS) {
  if (!existsSync(stamp) || !readFileSync(stamp, 'utf8').startsWith([fingerprint(), ...tasks].join(' '))) setUp(tasks);
}

/** Changes whenever a source file does. */
function fingerprint() {
  const hash = createHash('sha256');
  /** @param {string} path */
  const add = (path) => {
    const stats = statSync(path);
    if (!stats.isDirectory()) return void hash.update(`${path} ${stats.size} ${stats.mtimeMs}`);
    for (const name of readdirSync(path)) {
      if (!/^(\.|(node_modules|dist|build|prebuilds|data)$)/.test(name)) add(join(path, name));
    }
  };
  for (const name of ['packages', 'apps', 'pnpm-lock.yaml']) add(join(root, name));
  return hash.digest('hex');
}
