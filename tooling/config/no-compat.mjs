import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const packages = fileURLToPath(new URL('../../packages', import.meta.url));
/** The name that follows a deprecation, in `name`, `type name`, `other as name` or `export function name`. */
const DEPRECATED = /@deprecated[^]*?\*\/\s*(?:export \w+ |type )?(?:\w+ as )?(\w+)/g;

/** The compat.ts behind an import of a package's main entry, by its name or by its path. */
function compatFileOf(source, importer) {
  if (/^@coral\/[\w-]+$/.test(source)) return join(packages, source.slice('@coral/'.length), 'src/compat.ts');
  if (/\/(index|compat)\.ts$/.test(source)) return resolve(dirname(importer), dirname(source), 'compat.ts');
  return undefined;
}

/** An eslint rule that keeps our own code off the deprecated names. Unlike no-deprecated, it needs no types. */
export const noCompat = {
  create(context) {
    if (/compat(\.test)?\.ts$/.test(context.filename)) return {};
    function check({ source, specifiers }) {
      const file = source && compatFileOf(source.value, context.filename);
      if (!file || !existsSync(file)) return;
      const deprecated = [...readFileSync(file, 'utf8').matchAll(DEPRECATED)].map(([, name]) => name);
      for (const node of specifiers) {
        const { name } = node.imported ?? node.local;
        if (deprecated.includes(name))
          context.report({ node, message: `${name} is deprecated here. Import it from ./internal, or its new home.` });
      }
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check };
  },
};
