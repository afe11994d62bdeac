import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './workspace.mjs';

const VERSION = '3.4.0';

const loadsFrom = (/** @type {string} */ cwd) =>
  spawnSync(process.execPath, ['-e', "require('chdb').query('SELECT 1')"], { cwd }).status === 0;

/**
 * The folder in which chdb, a current ClickHouse engine, is installed: that of CORAL_CHDB, or else a cache.
 * At half a gigabyte it is too large to be a dependency.
 */
export function chdbFolder() {
  if (process.env.CORAL_CHDB !== undefined) return process.env.CORAL_CHDB;
  const folder = join(root, 'node_modules/.cache/chdb', VERSION);
  if (loadsFrom(folder)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: { chdb: VERSION } }));
  run(['npm', 'install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: folder });
  if (loadsFrom(folder)) return folder;
  console.log('[skipped: chdb, which npm could not install]');
  return '';
}
