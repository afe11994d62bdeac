// Runs the program in tooling/NAME on a tree that is built.
import { join } from 'node:path';
import { root, run, setUpIfStale } from './workspace.mjs';

await setUpIfStale();
const [name, ...args] = process.argv.slice(2);
const main = join(root, 'tooling', name, 'src/main.ts');
const command = ['tsx', '--tsconfig', join(root, 'tsconfig.json'), main, ...args];
process.exitCode = run(command, { stdio: 'inherit', cwd: process.env.INIT_CWD });
