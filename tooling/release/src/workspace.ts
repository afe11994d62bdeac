import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));

export function read(...path: string[]): string {
  return readFileSync(join(root, ...path), 'utf8');
}

/** The folders under packages/. */
export function libraryNames(): string[] {
  return readdirSync(join(root, 'packages')).filter((name) =>
    readdirSync(join(root, 'packages', name)).includes('package.json'),
  );
}

export interface WorkspacePackage {
  readonly name: string;
  /** From the root, such as `packages/base`. */
  readonly folder: string;
  /** Development dependencies too. */
  readonly dependencies: readonly string[];
}

/** The libraries, the apps and the tools. */
export function workspacePackages(): WorkspacePackage[] {
  return ['packages', 'apps', 'tooling']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .map((folder) => {
      const { name, dependencies, devDependencies } = JSON.parse(read(folder, 'package.json'));
      return { name, folder, dependencies: Object.keys({ ...dependencies, ...devDependencies }) };
    });
}
