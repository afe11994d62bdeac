// Tests the package in the current folder, and measures how many of a library's lines its own tests run.
// Arguments go to jest.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { OUTCOME_FILE, runJest } from './jest.mjs';
import { isTurboTask, root, setUpIfStale } from './workspace.mjs';

const LEAST_PERCENT = 85;

const folder = relative(root, process.cwd());
const args = process.argv.slice(2);
const isLibrary = folder.startsWith('packages/');
const isMeasured = isLibrary && args.length === 0;
const MEASURING = [
  '--coverage',
  '--coverageProvider=v8',
  `--coverageDirectory=${folder}/coverage`,
  '--coverageReporters=text',
  '--coverageReporters=json-summary',
  `--collectCoverageFrom=${folder}/src/**/*.ts`,
  '--collectCoverageFrom=!**/*.{test,fixture,d}.ts',
];

/** @param {import('./jest.mjs').Outcome} outcome */
function checkCoverage(outcome) {
  const percent = JSON.parse(readFileSync('coverage/coverage-summary.json', 'utf8')).total.lines.pct;
  if (percent >= LEAST_PERCENT) return;
  const shortfall = `${basename(folder)}'s tests cover ${percent}% of its lines, not ${LEAST_PERCENT}%`;
  // The tests that this machine skips may cover the rest.
  const note = outcome.skipped > 0 ? `[skipped: some tests, without which ${shortfall}]` : shortfall;
  if (outcome.skipped === 0) outcome.failed++;
  outcome.notes.push(note);
  console.log(note);
}

// The other packages' tests run the built commands.
if (!isLibrary) await setUpIfStale();
rmSync('coverage', { recursive: true, force: true });
// turbo already runs a package on each core. A second worker has that core while a test waits.
const workers = isTurboTask ? ['--maxWorkers=2'] : [];
const outcome = runJest(process.cwd(), ['--passWithNoTests', ...workers, ...(isMeasured ? MEASURING : args)]);
if (isMeasured && outcome.failed === 0) checkCoverage(outcome);
writeFileSync(OUTCOME_FILE, JSON.stringify(outcome));
process.exitCode = outcome.failed > 0 ? 1 : 0;
