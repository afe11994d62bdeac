// `npm test`: set-up, lint, types and jest. Arguments go to jest.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { otherNodes } from './other-nodes.mjs';
import { installSystemPackages } from './system-packages.mjs';
import { root, run, setUp } from './workspace.mjs';

installSystemPackages();
setUp();
process.env.CORAL_NODES = otherNodes();

const report = join(root, 'node_modules/.jest-report.json');
rmSync(report, { force: true });
/** @type {import('node:child_process').SpawnSyncOptions} */
const shown = { stdio: ['ignore', 1, 1] };
const checks = [
  ['node', 'tooling/scripts/tool.mjs', 'release', '--check'],
  ['eslint', '.'],
  ['tsc'],
  ['knip', '--no-config-hints'],
  ['prettier', '--check', '--log-level', 'warn', '.'],
];
const failedChecks = checks.filter((check) => run(check, shown) !== 0);
const status = run(['jest', '--maxWorkers=100%', '--json', `--outputFile=${report}`, ...process.argv.slice(2)], shown);

const results = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : {};
const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0, numRuntimeErrorTestSuites = 0 } = results;
const skipped = (results.testResults ?? [])
  .flatMap((/** @type {{ assertionResults: { status: string, fullName: string }[] }} */ file) => file.assertionResults)
  .flatMap((/** @type {{ status: string, fullName: string }} */ test) => /\[skipped: .*?\]/.exec(test.fullName) ?? []);
for (const reason of new Set(skipped)) console.log(reason);
for (const check of failedChecks) console.log(`failed: ${check.join(' ')}`);

const failed = failedChecks.length + (numFailedTests + numRuntimeErrorTestSuites || Number(status !== 0));
console.log(`${numPassedTests} passed, ${failed} failed${numPendingTests > 0 ? `, ${numPendingTests} skipped` : ''}`);
process.exitCode = failed > 0 ? 1 : 0;
