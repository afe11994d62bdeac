import { copyFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { publishWithoutOverwriting } from './publish.ts';

/** Moves a file into a folder, across file systems too, adding `.N` to a name that is taken. Throws as `fs` does. */
export function moveInto(path: string, folder: string): void {
  const name = join(folder, basename(path));
  try {
    publishWithoutOverwriting(path, name, 1);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    const draft = join(folder, `.${basename(path).slice(0, 100)}.${process.pid}.tmp`);
    copyFileSync(path, draft);
    publishWithoutOverwriting(draft, name, 1);
    rmSync(path);
  }
}
