// `npm test`: set-up, and then every check and test that turbo has not cached.
// `--filter=PACKAGE` chooses packages. Any other arguments go to jest, which then runs alone and without the cache.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { chdbFolder } from './chdb.mjs';
import { OUTCOME_FILE, runJest } from './jest.mjs';
import { otherNodes } from './other-nodes.mjs';
import { installSystemPackages } from './system-packages.mjs';
import { EVERYTHING, exitUnlessZero, install, root, turbo } from './workspace.mjs';

/** @typedef {import('./jest.mjs').Outcome} Outcome */
/** @typedef {{ taskId: string, task: string, directory: string, execution?: { exitCode: number | null } }} Task */

const PACKAGE_TASKS = ['build', 'lint', 'typecheck', 'test'];
const ROOT_TASKS = ['lint:root', 'typecheck:root', 'check:api', 'check:format', 'unused'];

const readJson = (/** @type {string} */ path) => JSON.parse(readFileSync(path, 'utf8'));

/** @param {string} name @returns {Outcome} */
const failure = (name) => ({ passed: 0, failed: 1, skipped: 0, notes: [`failed: ${name}`] });

/** @param {Task} task @returns {Outcome[]} */
function outcomesOf({ taskId, task, directory, execution }) {
  const file = join(root, directory, OUTCOME_FILE);
  /** @type {Outcome | undefined} */
  const tests = task === 'test' && existsSync(file) ? readJson(file) : undefined;
  const succeeded = execution?.exitCode === 0;
  if (!tests) return succeeded && task !== 'test' ? [] : [failure(taskId)];
  if (succeeded) return [tests];
  return [tests, { ...failure(taskId), failed: tests.failed > 0 ? 0 : 1 }];
}

/** @param {string[]} filters @returns {Outcome[]} */
function runTasks(filters) {
  const summaries = join(root, '.turbo/runs');
  rmSync(summaries, { recursive: true, force: true });
  const tasks = [...PACKAGE_TASKS, ...ROOT_TASKS, ...filters];
  const status = turbo([...tasks, '--continue=always', '--summarize'], { stdio: ['ignore', 1, 1] });
  const names = existsSync(summaries) ? readdirSync(summaries) : [];
  const outcomes = names.flatMap((name) => readJson(join(summaries, name)).tasks).flatMap(outcomesOf);
  const isExplained = outcomes.some(({ failed }) => failed > 0);
  return status === 0 || isExplained ? outcomes : [...outcomes, failure('turbo')];
}

/** @param {string[]} args @returns {Outcome[]} */
function runChosenTests(args) {
  exitUnlessZero(turbo(EVERYTHING));
  return [runJest(root, ['--maxWorkers=100%', ...args])];
}

installSystemPackages();
install();
process.env.CORAL_NODES = otherNodes();
process.env.CORAL_CHDB = chdbFolder();

const args = process.argv.slice(2);
const outcomes = args.every((arg) => arg.startsWith('--filter=')) ? runTasks(args) : runChosenTests(args);

for (const note of new Set(outcomes.flatMap(({ notes }) => notes).sort())) console.log(note);
const total = (/** @type {'passed' | 'failed' | 'skipped'} */ kind) => outcomes.reduce((sum, it) => sum + it[kind], 0);
const skipped = total('skipped') > 0 ? `, ${total('skipped')} skipped` : '';
console.log(`${total('passed')} passed, ${total('failed')} failed${skipped}`);
process.exitCode = total('failed') > 0 ? 1 : 0;
