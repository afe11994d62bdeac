// Finds every command: each file in an app's src/commands/ exports one declaration as its default.
import { build } from 'esbuild';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const cli = fileURLToPath(new URL('.', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(cli, 'package.json'), 'utf8'));
const apps = join(cli, '..');

/**
 * Our own code is bundled from source, as CommonJS, because both make a command start sooner.
 * Other people's code is not: it is installed as a dependency, and `import()` keeps it lazy.
 * @type {import('esbuild').BuildOptions}
 */
export const bundling = {
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  tsconfig: join(apps, '../tsconfig.json'),
  absWorkingDir: join(apps, '..'),
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'bundleUrl' },
  banner: { js: `'use strict'; const bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  logLevel: 'warning',
  plugins: [
    {
      name: 'dependencies',
      setup(build) {
        build.onResolve({ filter: /^[^./]/ }, ({ path }) => {
          if (/^(@coral\/|node:|command:)/.test(path)) return undefined;
          const name = /^(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? path;
          if (name in { ...manifest.dependencies, ...manifest.optionalDependencies }) return { external: true };
          return { errors: [{ text: `add ${name} to the dependencies in apps/cli/package.json` }] };
        });
      },
    },
  ],
};

/** The value of an expression that may `require` our TypeScript sources. @param {string} expression */
export async function evaluate(expression) {
  const stdin = { contents: `module.exports = ${expression};`, resolveDir: cli };
  const { outputFiles } = await build({ ...bundling, stdin, write: false });
  const filename = join(cli, 'dist/bin/coral');
  const run = new Function('module', 'require', '__filename', `${outputFiles[0].text}; return module.exports;`);
  return run({}, createRequire(filename), filename);
}

/** @returns {Promise<{ file: string, command: import('@coral/command').Command }[]>} in order of name */
export async function loadDeclarations() {
  const files = readdirSync(apps)
    .map((app) => join(apps, app, 'src/commands'))
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file));
  /** @type {import('@coral/command').Command[]} */
  const commands = await evaluate(`[${files.map((file) => `require(${JSON.stringify(file)}).default`)}]`);
  return files
    .map((file, n) => ({ file, command: commands[n] }))
    .sort((a, b) => (a.command.name < b.command.name ? -1 : 1));
}
