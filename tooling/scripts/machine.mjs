// Lists what tests use from outside the repository. turbo hashes the lists, so that a test runs again when a program
// or a file that it may need arrives, changes or leaves.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './workspace.mjs';

/** @param {string} path */
function describeFile(path) {
  try {
    const { size, mtimeMs } = statSync(path);
    return `${path} ${size} ${mtimeMs}`;
  } catch {
    return `${path} cannot be read`;
  }
}

/** @param {string} folder */
function describeFolder(folder, recursive = false) {
  try {
    const names = readdirSync(folder, { recursive, encoding: 'utf8' });
    return names.sort().map((name) => describeFile(join(folder, name)));
  } catch {
    return [];
  }
}

/** @param {string} program @param {string[]} args */
function describeRun(program, ...args) {
  const { status, stdout } = spawnSync(program, args, { cwd: root, encoding: 'utf8' });
  return `${program} ${args.join(' ')}: ${status}\n${stdout}`;
}

const folders = (/** @type {string | undefined} */ list) => (list ?? '').split(delimiter).filter(existsSync);
// The programs in node_modules are the lockfile's, which turbo hashes.
const programFolders = folders(process.env.PATH).filter((folder) => !folder.includes('node_modules'));
const corpus = process.env.CORAL_CORPUS ?? join(root, '../shared/corpus');

const machine = [
  `Node ${process.version} ${process.platform} ${process.arch}, user ${process.getuid?.()}`,
  ...folders(process.env.CORAL_NODES).map(describeFile),
  ...[...new Set(programFolders)].flatMap((folder) => describeFolder(folder)),
  describeRun('/sbin/ldconfig', '-p'),
  describeRun('unshare', '--net', 'true'),
  describeRun('unshare', '--mount', 'true'),
  ...describeFolder(corpus, true),
  ...describeFolder(join(corpus, '../cases'), true),
];

mkdirSync(join(root, '.turbo'), { recursive: true });
writeFileSync(join(root, '.turbo/machine.txt'), machine.join('\n'));
// One test installs the last commit.
writeFileSync(join(root, '.turbo/commit.txt'), describeRun('git', 'rev-parse', 'HEAD^{tree}'));
