// Builds prebuilds/; turbo decides when. Without a toolchain it says so and succeeds.
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('.', import.meta.url));
const sources = join(root, 'addon');
/** A build with other compiler flags names a folder of its own. */
const out = process.argv[2] ?? root;

rmSync(join(out, 'prebuilds'), { recursive: true, force: true });

const toolchain = [process.env.CXX ?? 'c++', 'make', process.env.PYTHON ?? 'python3'];
const missing = toolchain.filter((tool) => spawnSync(`${tool} --version`, { shell: true }).status !== 0);
if (missing.length > 0) {
  console.error(`${missing.join(', ')} not found: the addon is not built, and Coral will run on its TypeScript twins.`);
  process.exit(0);
}

// Node's own headers, where it ships them, save node-gyp a download.
const prefix = join(process.execPath, '..', '..');
const headers = existsSync(join(prefix, 'include/node/node_api.h')) ? { npm_config_nodedir: prefix } : {};
const prebuildify = createRequire(import.meta.url).resolve('prebuildify/bin.js');
const build = spawnSync(
  process.execPath,
  [prebuildify, '--napi', '--strip', '--tag-libc', '--name', 'coral', '--out', out],
  {
    cwd: sources,
    encoding: 'utf8',
    env: {
      ...headers,
      ...process.env,
      JOBS: 'max',
      PATH: join(root, 'node_modules/.bin') + delimiter + process.env.PATH,
    },
  },
);
if (build.status !== 0) {
  console.error(build.stdout, build.stderr);
  process.exit(1);
}
