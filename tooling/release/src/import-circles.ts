import { posix } from 'node:path';
import ts from 'typescript';

/** Every relative import counts: of types alone, by `import()`, and in `export … from`. */
function importsOf(path: string, text: string): string[] {
  const names = ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
  return names.filter((name) => name.startsWith('.')).map((name) => posix.join(posix.dirname(path), name));
}

/**
 * Finds files that import each other, given each file's text by its path. A circle reads `a.ts > b.ts > a.ts`.
 * Circles between packages are left to turbo and to the layers that eslint enforces.
 */
export function importCircles(sources: ReadonlyMap<string, string>): string[] {
  const circles: string[] = [];
  const finished = new Set<string>();

  function visit(path: string, importers: readonly string[]): void {
    const text = sources.get(path);
    if (text === undefined || finished.has(path)) return;
    const trail = [...importers, path];
    if (importers.includes(path)) {
      circles.push(trail.slice(importers.indexOf(path)).join(' > '));
      return;
    }
    for (const imported of new Set(importsOf(path, text))) visit(imported, trail);
    finished.add(path);
  }

  for (const path of sources.keys()) visit(path, []);
  return circles;
}
