import { join } from 'node:path';
import { root, run, setUpIfStale } from './workspace.mjs';

setUpIfStale();
const main = join(root, 'tooling/bench/src/main.ts');
process.exitCode = run(['tsx', main, ...process.argv.slice(2)], { stdio: 'inherit', cwd: process.env.INIT_CWD });
