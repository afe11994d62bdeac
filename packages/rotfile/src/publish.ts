import { linkSync, lstatSync, renameSync, unlinkSync } from 'node:fs';

/** Gives a finished file its name, or the first free `name.N` from `counter` up. Returns the name that it got. */
export function publishWithoutOverwriting(temporary: string, name: string, counter: number): string {
  let candidate = name;
  while (!renameUnlessTaken(temporary, candidate)) candidate = `${name}.${counter++}`;
  return candidate;
}

function renameUnlessTaken(from: string, to: string): boolean {
  try {
    // Unlike rename, link fails on a name that another process took a moment ago.
    linkSync(from, to);
  } catch {
    if (lstatSync(to, { throwIfNoEntry: false })) return false;
    // This file system has no hard links.
    renameSync(from, to);
    return true;
  }
  unlinkSync(from);
  return true;
}
