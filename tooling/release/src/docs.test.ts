import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { binPath, runTool, scratchDir, scratchFile, testWith } from '@coral/testing';
import { isDeprecated, loadEntries } from './entries.ts';
import { examplesIn } from './examples.fixture.ts';
import { libraryNames, read, root } from './workspace.ts';

const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const readmes = libraryNames().map((name) => `packages/${name}/README.md`);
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

function anchorsIn(path) {
  const headings = [...read(path).matchAll(/^#+ (.*)/gm)];
  return headings.map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link between pages leads somewhere', () => {
  const dead = [...pages, ...readmes, ...libraryNames().map((name) => `docs/api/${name}.md`)].flatMap((page) => {
    const isThere = ([, file, anchor]) => {
      const path = file ? join(dirname(page), file) : page;
      return existsSync(join(root, path)) && (!anchor || anchorsIn(path).includes(anchor));
    };
    const links = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)];
    return links.filter((link) => !isThere(link)).map(([link]) => `${page}: ${link}`);
  });
  expect(dead).toEqual([]);
});

test('the README leads to every page', () => {
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test.each(libraryNames())("@coral/%s's README links its API page", (name) => {
  expect(read('packages', name, 'README.md')).toContain(`(../../docs/api/${name}.md)`);
});

test('no example imports a deprecated name', () => {
  const { exports } = loadEntries();
  const isCurrent = (library, name) => exports.get(library).some((it) => it.name === name && !isDeprecated(it));
  const imported = [...pages, ...readmes].flatMap((page) =>
    [...read(page).matchAll(/import {([^}]*)} from '@coral\/(\w+)'/g)].flatMap(([, names, library]) =>
      names.match(/\w+/g).map((name) => ({ page, library, name })),
    ),
  );
  expect(imported.length).toBeGreaterThan(50);
  expect(imported.filter(({ library, name }) => name !== 'type' && !isCurrent(library, name))).toEqual([]);
});
