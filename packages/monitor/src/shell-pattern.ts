import { homedir } from 'node:os';

/** Makes tinyglobby read a pattern as a shell does: `~` is the home folder, and parentheses are plain characters. */
export function shellPattern(given: string): string {
  return given.replace(/^~(?=\/)/, homedir).replace(/(?<!\\)[()|]|^!/g, '\\$&');
}
