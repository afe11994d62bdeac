// Loading a code cache takes time by its size. For the commands that scripts start most often, the
// cache of every function is replaced by one of the functions that a usual run calls.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cacheStamp } from './launcher.mjs';

/** A pipeline: each command reads what the one before it wrote. */
const USUAL_RUNS = [
  ['crl_flow', '-Cp=1000', 'sample:'],
  ['t2_convert', 'src_IP_Table'],
  ['t2_top', '-Sb', '-n', '10'],
];

const RUN_AND_SAVE = `const { readFileSync, writeFileSync } = require('node:fs');
  const filename = process.argv[1];
  const script = new (require('node:vm').Script)(readFileSync(filename, 'latin1'), { filename });
  const cache = () => Buffer.concat([script.createCachedData(), Buffer.from(${JSON.stringify(cacheStamp)})]);
  process.on('exit', (status) => status === 0 && writeFileSync(filename + '.cache', cache()));
  script.runInThisContext()(require('node:module').createRequire(filename), filename);`;

/** @param {string} dist @param {{ name: string }[]} built */
export function trainCodeCaches(dist, built) {
  let input = Buffer.alloc(0);
  for (const [name, ...args] of USUAL_RUNS) {
    if (!built.some((library) => library.name === name)) continue;
    const library = join(dist, 'lib', `${name}.js`);
    input = spawnSync(process.execPath, ['-e', RUN_AND_SAVE, '--', library, ...args], { input }).stdout;
  }
}
