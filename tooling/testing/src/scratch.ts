import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

declare const afterAll: (body: () => void) => void;

const made: string[] = [];
afterAll(() => made.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** An empty folder that is removed after the test file. */
export function scratchDir(): string {
  made.push(mkdtempSync(join(tmpdir(), 'coral-test-')));
  return made[made.length - 1];
}

/** Writes a file in a folder of its own, and returns its path. */
export function scratchFile(name: string, content: Uint8Array | string): string {
  const path = join(scratchDir(), name);
  writeFileSync(path, content);
  return path;
}

/** The same text as editors and other systems save it, by name. */
export function textVariants(text: string): [string, Buffer][] {
  return Object.entries({
    'a byte-order mark': Buffer.from(`\ufeff${text}`),
    'UTF-16LE': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'UTF-16BE': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
    'UTF-16 with no mark': Buffer.from(text, 'utf16le'),
    CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
    'trailing blanks': Buffer.from(text.replaceAll('\n', ' \t\n')),
    'no last newline': Buffer.from(text.trimEnd()),
  });
}
