import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root, run } from './workspace.mjs';

/** @typedef {{ passed: number, failed: number, skipped: number, notes: string[] }} Outcome */

/** Where a package's `test` leaves its outcome, which turbo caches. */
export const OUTCOME_FILE = 'coverage/outcome.json';

/**
 * Runs the tests beneath a folder.
 * @param {string} folder
 * @param {string[]} args
 * @returns {Outcome} with the reasons for skipping as its notes
 */
export function runJest(folder, args) {
  const report = join(folder, 'coverage/jest.json');
  rmSync(report, { force: true });
  mkdirSync(join(folder, 'coverage'), { recursive: true });
  const command = ['jest', '-c', join(root, 'jest.config.mjs'), '--json', `--outputFile=${report}`, ...args];
  const status = run(command, { cwd: folder, stdio: ['ignore', 1, 1] });

  const results = existsSync(report) ? JSON.parse(readFileSync(report, 'utf8')) : {};
  const { numPassedTests = 0, numFailedTests = 0, numPendingTests = 0, numRuntimeErrorTestSuites = 0 } = results;
  /** @type {{ assertionResults: { fullName: string }[] }[]} */
  const files = results.testResults ?? [];
  const titles = files.flatMap((file) => file.assertionResults).map((test) => test.fullName);
  return {
    passed: numPassedTests,
    failed: numFailedTests + numRuntimeErrorTestSuites || Number(status !== 0),
    skipped: numPendingTests,
    notes: titles.flatMap((title) => /\[skipped: .*?\]/.exec(title) ?? []),
  };
}
