import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { binPath, runTool, scratchDir, scratchFile, testWith } from '@coral/testing';
import { examplesIn } from './examples.fixture.ts';
import { libraryNames, read, root } from './workspace.ts';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const examples = pages.flatMap((page) => examplesIn(page).map((example, n) => [page, n + 1, example]));

test.each(examples)('%s: example %i prints what it says', (_page, _number, { code, output }) => {
  const cwd = dirname(scratchFile('example.mjs', code));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(join(root, 'packages'), join(cwd, 'node_modules/@coral'));
  expect(runTool('node', ['example.mjs'], { cwd })).toMatchObject({ stdout: output, status: 0 });
});

testWith(['addon', 'libpcap'], "the tutorial's and the recipes' commands run", () => {
  for (const page of ['docs/tutorial.md', 'docs/recipes.md']) {
    const script = [...read(page).matchAll(/^```sh\n([^]*?)^```/gm)].map(([, lines]) => lines).join('');
    const options = { cwd: scratchDir(), env: { PATH: `${binPath('')}:${process.env.PATH}` } };
    const { status, stderr } = runTool('bash', ['-e', '-o', 'pipefail', '-c', script], options);
    expect(status === 0 ? '' : `${page}: ${stderr}`).toBe('');
  }
});

test('every link between pages leads somewhere', () => {
  const dead = [...pages, ...libraryNames().map((name) => `packages/${name}/README.md`)].flatMap((page) => {
    const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target);
    return targets
      .filter((target) => !existsSync(join(root, dirname(page), target)))
      .map((target) => `${page}: ${target}`);
  });
  expect(dead).toEqual([]);
});

test('the README leads to every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});
