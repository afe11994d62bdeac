import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname } from 'node:path';

/** Makes tinyglobby read a pattern as a shell does: `~` is the home folder, and parentheses are plain characters. */
export function shellPattern(given: string): string {
  return given.replace(/^~(?=\/)/, homedir).replace(/(?<!\\)[()|]|^!/g, '\\$&');
}

/**
 * The files that match, in order of name. A rotated file whose name was taken ends in a number, as `1800.t2.0` does
 * after a restart, so those match too.
 */
export async function matchFiles(patterns: readonly string[], { absolute }: { absolute: boolean }): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const numbered = patterns.map((pattern) => `${pattern}.+([0-9])`);
  return (await glob([...patterns, ...numbered], { absolute, expandDirectories: false })).sort();
}

/** The folder in which a pattern looks, if that does not exist. */
export function missingFolderOf(pattern: string): string | undefined {
  const [plainStart] = pattern.replace(/^~(?=\/)/, homedir).split(/[*?[{\\]|[@+!]\(/);
  const folder = dirname(`${plainStart}name`);
  return existsSync(folder) ? undefined : folder;
}
