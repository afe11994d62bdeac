import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
const corpus = process.env.CORAL_CORPUS ?? join(root, '../shared/corpus');

export function corpusPath(...names: string[]): string {
  return join(corpus, ...names);
}

/** The names in one of the corpus's folders; none where the corpus is absent. */
export function corpusFiles(folder: string): string[] {
  return existsSync(corpusPath(folder)) ? readdirSync(corpusPath(folder)).sort() : [];
}

/** A need is `corpus`, the `cases` beside it, `addon`, `root`, a `CORAL_` variable, a shared library such as `libpcap`, or a program on the PATH. */
function isMet(need: string): boolean {
  if (need === 'corpus') return existsSync(corpus);
  if (need === 'cases') return existsSync(corpusPath('../cases/CASES.tsv'));
  if (need === 'addon') return existsSync(join(root, 'packages/native/prebuilds'));
  if (need === 'root') return process.getuid?.() === 0;
  if (need.startsWith('CORAL_')) return !!process.env[need];
  const probe = need.startsWith('lib') ? `/sbin/ldconfig -p | grep -q ${need}.so` : `command -v ${need}`;
  return spawnSync('sh', ['-c', probe]).status === 0;
}

type Body = () => void | Promise<void>;
declare const test: ((title: string, body: Body, ms?: number) => void) & { skip(title: string, body: Body): void };
declare const describe: (title: string, body: () => void) => void;

function skipped(needs: readonly string[], title: string): boolean {
  const missing = needs.filter((need) => !isMet(need));
  if (missing.length > 0) test.skip(`${title} [skipped: needs ${missing.join(', ')}]`, () => {});
  return missing.length > 0;
}

/** Like `describe`, but skips with a visible reason where a need is not met. */
export function describeWith(needs: readonly string[], title: string, body: () => void): void {
  if (!skipped(needs, title)) describe(title, body);
}

export function testWith(needs: readonly string[], title: string, body: Body, timeoutMs?: number): void {
  if (!skipped(needs, title)) test(title, body, timeoutMs);
}
