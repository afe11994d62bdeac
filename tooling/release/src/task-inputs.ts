// turbo knows a package's dependencies from its package.json. Tests also import other packages, read files elsewhere
// and start commands, so each package's turbo.json lists those, lest the cache hide a failure.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { libraryNames, read, root, workspacePackages, type WorkspacePackage } from './workspace.ts';

interface CommandFile {
  readonly file: string;
  readonly command: { readonly name: string };
}

const BUNDLE = '@coral/cli#bundle';
const isCode = (path: string): boolean => /\.(ts|mjs)$/.test(path);
const packages = workspacePackages();
const ownerOf = (path: string): WorkspacePackage | undefined =>
  packages.find(({ folder }) => `${path}/`.startsWith(`${folder}/`));

function codeOf({ folder }: WorkspacePackage): string[] {
  const sources = readdirSync(join(root, folder, 'src'), { recursive: true, encoding: 'utf8' });
  const names = [...readdirSync(join(root, folder)), ...sources.map((name) => `src/${name}`)];
  return names.filter(isCode).map((name) => `${folder}/${name}`);
}

/** What a file names by a relative path or imports by a package's name. A path with a variable stands for its folder. */
function pathsNamedIn(file: string): string[] {
  const text = read(file);
  const relative = [...text.matchAll(/['"`](\.\.?\/[^'"`$\s]*)(\$?)/g)].map(([, path, variable]) =>
    join(dirname(file), variable ? dirname(`${path}name`) : path),
  );
  const imported = [...text.matchAll(/(?:from |import |\()['"](@coral\/[\w-]+)(?:\/([\w-]+))?['"]/g)].flatMap(
    ([, name, entry = 'index']) =>
      packages.filter((it) => it.name === name).map((it) => `${it.folder}/src/${entry}.ts`),
  );
  const isSource = (path: string): boolean => !/^\.\.|(^|\/)(node_modules|dist)(\/|$)/.test(path);
  const isAbove = (path: string): boolean => join(root, file).startsWith(join(root, path, '/'));
  return [...relative, ...imported].filter((path) => isSource(path) && !isAbove(path) && existsSync(join(root, path)));
}

const namedPaths = new Map<string, string[]>();

function pathsReachedFrom(files: readonly string[]): string[] {
  const reached = new Set(files);
  for (const path of reached) {
    if (!namedPaths.has(path)) namedPaths.set(path, isCode(path) ? pathsNamedIn(path) : []);
    for (const next of namedPaths.get(path)!) reached.add(next);
  }
  return [...reached];
}

/** The packages whose sources the `imports` task covers without being told. */
function declaredBy(own: WorkspacePackage): Set<string> {
  const names = new Set([own.name, '@coral/testing']);
  for (const name of names) packages.find((it) => it.name === name)?.dependencies.forEach((it) => names.add(it));
  return names;
}

/** A package's own commands, and those that its tests name. */
function commandsStarted(own: WorkspacePackage, paths: readonly string[], commands: readonly CommandFile[]): string[] {
  const tests = paths.filter((path) => /\.(test|fixture)\.ts$/.test(path)).map((path) => read(path));
  const text = tests.join('\n');
  if (!/import {[^}]*\b(run|start|binPath)\b[^}]*} from '@coral\/testing'/.test(text)) return [];
  const words = new Set(text.split(/[^\w+]+/));
  const isNamed = (name: string): boolean => {
    const [program, subcommand] = name.split(' ');
    if (!subcommand) return words.has(program);
    return words.has(program) && new RegExp(`(['"\`]|(coral|[}"]) )${subcommand}\\b`).test(text);
  };
  const started = commands.filter(
    ({ file, command }) => file.startsWith(join(root, own.folder, '/')) || isNamed(command.name),
  );
  return ['coral', ...started.map(({ command }) => command.name.replace(' ', '-'))];
}

interface TaskInputs {
  readonly dependsOn: readonly string[];
  readonly inputs: readonly (string | object)[];
}

function builtInputs(own: WorkspacePackage, started: readonly string[]): TaskInputs {
  // These two test the whole: every command, and every published package, page and committed file.
  if (own.name === '@coral/cli') return { dependsOn: [BUNDLE], inputs: [] };
  if (own.name === '@coral/release') {
    return {
      dependsOn: ['//#repository', BUNDLE, ...libraryNames().map((name) => `@coral/${name}#build`)],
      inputs: [{ mode: 'jit', globs: ['$TURBO_ROOT$/.turbo/commit.txt'] }],
    };
  }
  if (started.length === 0) return { dependsOn: [], inputs: [] };
  // The built commands are hashed in place of their sources, so a change that none of them contains reruns nothing.
  const globs = ['dist/data/**', ...started.map((name) => `dist/{bin/${name},lib/${name}.js}`)];
  return {
    dependsOn: [BUNDLE],
    inputs: [
      '$TURBO_ROOT$/apps/cli/*.mjs',
      '$TURBO_ROOT$/pnpm-lock.yaml',
      { mode: 'dependencyOutputs', from: [BUNDLE], globs },
    ],
  };
}

/** The additions to a task of the root's turbo.json, if there are any. */
function extending(additions: Partial<TaskInputs>): object | undefined {
  const lists = Object.entries(additions).filter(([, list]) => list.length > 0);
  if (lists.length === 0) return undefined;
  return Object.fromEntries(lists.map(([key, list]) => [key, ['$TURBO_EXTENDS$', ...new Set<unknown>(list)]]));
}

function tasksOf(own: WorkspacePackage, commands: readonly CommandFile[]): Record<string, object | undefined> {
  const paths = pathsReachedFrom(codeOf(own)).sort();
  const declared = declaredBy(own);
  const undeclared = paths.flatMap((path) => ownerOf(path)?.name ?? []).filter((name) => !declared.has(name));
  const looseFiles = paths
    .filter((path) => !ownerOf(path) || (ownerOf(path) !== own && path.endsWith('.md')))
    .map((path) => join('$TURBO_ROOT$', path, statSync(join(root, path)).isDirectory() ? '**' : ''));
  return {
    imports: extending({ dependsOn: undeclared.map((name) => `${name}#source`), inputs: looseFiles }),
    test: extending(builtInputs(own, commandsStarted(own, paths, commands))),
  };
}

/** The path and the text of each package's turbo.json. A package with nothing to add needs none. */
export function turboConfigs(commands: readonly CommandFile[]): [string, string][] {
  return packages.flatMap((own): [string, string][] => {
    const [path, tasks] = [`${own.folder}/turbo.json`, tasksOf(own, commands)];
    if (!Object.values(tasks).some(Boolean) && !existsSync(join(root, path))) return [];
    return [[path, `// Written by \`npm run generate\`.\n${JSON.stringify({ extends: ['//'], tasks }, null, 2)}\n`]];
  });
}
