import { readdirSync, readFileSync } from 'node:fs';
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
