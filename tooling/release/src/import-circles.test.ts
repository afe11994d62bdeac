import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { importCircles } from './import-circles.ts';
import { read, root } from './workspace.ts';

function* sourcesIn(folder) {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (/^(\..*|node_modules|dist|build|coverage)$/.test(entry.name)) continue;
    if (entry.isDirectory()) yield* sourcesIn(path);
    else if (/\.(ts|mjs)$/.test(path)) yield [path, read(path)];
  }
}

test('no files import each other', () => {
  const sources = new Map(['packages', 'apps', 'tooling'].flatMap((folder) => [...sourcesIn(folder)]));
  expect([...sources.keys()]).toContain('packages/io/src/input.ts');
  expect(importCircles(sources)).toEqual([]);
});

test.each([
  "import { a } from '../a.ts';",
  "import type { A } from '../a.ts';",
  "export { a } from '../a.ts';",
  "export type { A } from '../a.ts';",
  "export * from '../a.ts';",
  "const { a } = await import('../a.ts');",
  "type A = import('../a.ts').A;",
])('a circle is found when it is closed by %s', (line) => {
  const sources = { 'a.ts': "import './b.ts';", 'b.ts': "import './sub/c.ts';", 'sub/c.ts': line };
  expect(importCircles(new Map(Object.entries(sources)))).toEqual(['a.ts > b.ts > sub/c.ts > a.ts']);
});

test('two ways to one file are no circle', () => {
  const sources = { 'a.ts': "import './b.ts'; import './c.ts';", 'b.ts': "import './c.ts';", 'c.ts': '' };
  expect(importCircles(new Map(Object.entries(sources)))).toEqual([]);
});
