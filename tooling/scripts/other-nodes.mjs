import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root, run } from './workspace.mjs';

/** The oldest supported release, and the two newest long-term lines. */
const VERSIONS = ['20.19', '24', '26'];

const starts = (/** @type {string} */ program) => spawnSync(program, ['--version']).status === 0;

/**
 * The Node executables under which the built commands are tried, listed as in PATH: those of CORAL_NODES, or else
 * conda-forge's, where micromamba can fetch them.
 */
export function otherNodes() {
  if (process.env.CORAL_NODES !== undefined) return process.env.CORAL_NODES;
  if (!starts('micromamba')) return '';
  return VERSIONS.flatMap(fetchNode).join(delimiter);
}

/** @param {string} version */
function fetchNode(version) {
  const prefix = join(root, 'node_modules/.cache/nodes', version);
  const node = join(prefix, 'bin/node');
  if (starts(node)) return [node];
  rmSync(prefix, { recursive: true, force: true });
  run(['micromamba', 'create', '-qy', '-p', prefix, '--override-channels', '-c', 'conda-forge', `nodejs=${version}`]);
  if (starts(node)) return [node];
  console.log(`[skipped: Node ${version}, which micromamba could not install]`);
  return [];
}
