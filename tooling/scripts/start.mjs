// `npm start -- COMMAND …` builds if it must, and runs the command where npm was called.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bin, root, setUpIfStale } from './workspace.mjs';

await setUpIfStale();
if (!existsSync(join(root, 'packages/native/prebuilds'))) {
  console.error(
    'Running on the TypeScript twins, which are slower. With a C++ compiler, `npm run setup` builds the addon.',
  );
}
if (process.argv[2] === 'coral') process.argv.splice(2, 1);
process.chdir(process.env.INIT_CWD ?? '.');
createRequire(import.meta.url)(join(bin, 'coral'));
