// `npm run pack [-- FOLDER]` writes every published package's tarball to one folder.
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { EVERYTHING, exitUnlessZero, root, run, setUpIfStale } from './workspace.mjs';

const folder = process.argv[2] ? resolve(process.env.INIT_CWD ?? '.', process.argv[2]) : resolve(root, 'tarballs');
await setUpIfStale(EVERYTHING);
mkdirSync(folder, { recursive: true });
const published = ['--filter', './packages/*', '--filter', '@coral/cli'];
exitUnlessZero(run(['pnpm', ...published, 'pack', '--pack-destination', folder], { stdio: ['ignore', 'ignore', 2] }));
console.log(folder);
