// Runs turbo tasks, and goes on after a failure.
import { installIfStale, turbo } from './workspace.mjs';

installIfStale();
process.exitCode = turbo(['--continue=always', ...process.argv.slice(2)]);
