// docs/api/NAME.md: a package's main entry, from its declarations and their comments.
import ts from 'typescript';
import { isDeprecated, targetOf, type Entries } from './entries.ts';
import { read } from './workspace.ts';

const fileOf = (symbol: ts.Symbol): ts.SourceFile => (symbol.declarations as ts.Declaration[])[0].getSourceFile();
const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, 'en');

function declares(statement: ts.Statement, name: string): boolean {
  const named = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return named.some((it) => (it as ts.NamedDeclaration).name?.getText() === name);
}

/** Reads declarations as the published .d.ts files have them, which is without their bodies. */
function declarationReader(program: ts.Program): (symbol: ts.Symbol) => ts.Statement[] {
  const emitted = new Map<ts.SourceFile, ts.SourceFile>();
  return (symbol) => {
    const file = fileOf(symbol);
    const keep = (name: string, text: string): void =>
      void emitted.set(file, ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true));
    if (!emitted.has(file)) program.emit(file, keep, undefined, true);
    const { statements } = emitted.get(file) as ts.SourceFile;
    if (symbol.flags & ts.SymbolFlags.ValueModule) return statements.filter((it) => !ts.isImportDeclaration(it));
    return statements.filter((statement) => declares(statement, symbol.name));
  };
}

function typeNamesIn(node: ts.Node): string[] {
  const names: string[] = [];
  if (ts.isTypeReferenceNode(node)) names.push(node.typeName.getText());
  if (ts.isExpressionWithTypeArguments(node)) names.push(node.expression.getText());
  node.forEachChild((child) => void names.push(...typeNamesIn(child)));
  return names;
}

function codeBlock(texts: readonly string[]): string {
  const code = texts
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ +(#private|private [^;]*);\n/gm, '')
    .replace(/import\("[^"]*"\)\./g, '')
    .replace(/^\{\};$/m, '');
  return `\`\`\`ts\n${code.trim()}\n\`\`\``;
}

/** The text of each package's page, and the exports that have no comment to put there. */
export function apiPages({ program, checker, exports }: Entries): {
  pages: Map<string, string>;
  undocumented: string[];
} {
  const statementsOf = declarationReader(program);
  const current = new Map([...exports].map(([name, all]) => [name, all.filter((it) => !isDeprecated(it))]));
  const documented = new Set([...current.values()].flat().map((it) => targetOf(checker, it)));
  const undocumented: string[] = [];

  function commentOf(exported: ts.Symbol): string {
    // The comment of `export * as name` stands on that statement.
    const [declaration] = exported.declarations as ts.Declaration[];
    if (!ts.isNamespaceExport(declaration))
      return ts.displayPartsToString(targetOf(checker, exported).getDocumentationComment(checker));
    const [doc] = ts.getJSDocCommentsAndTags(declaration.parent);
    return ts.getTextOfJSDocComment(doc?.comment) ?? '';
  }

  function section(exported: ts.Symbol): string {
    const symbol = targetOf(checker, exported);
    const isNamespace = symbol.flags & ts.SymbolFlags.ValueModule;
    const texts = statementsOf(symbol).map((it) => (isNamespace ? it.getFullText().trim() : it.getText()));
    return [`### ${exported.name}`, commentOf(exported), codeBlock(texts)].join('\n\n');
  }

  /** The interfaces, aliases and base classes that `symbols` mention, at any depth, and that no page lists. */
  function supportingTypes(symbols: readonly ts.Symbol[]): ts.Symbol[] {
    const seen = new Set(symbols);
    for (const symbol of seen) {
      const statements = statementsOf(symbol);
      const heritage = statements.flatMap((it) => (ts.isClassDeclaration(it) && it.heritageClauses) || []);
      const bases = heritage.flatMap(typeNamesIn);
      for (const name of statements.flatMap(typeNamesIn)) {
        const found = checker.resolveName(name, fileOf(symbol), ts.SymbolFlags.Type | ts.SymbolFlags.Alias, true);
        const type = found && targetOf(checker, found);
        if (!type?.declarations || documented.has(type) || fileOf(type).isDeclarationFile) continue;
        if (!(type.flags & ts.SymbolFlags.Class) || bases.includes(name)) seen.add(type);
      }
    }
    return [...seen].slice(symbols.length).sort(byName);
  }

  function page(library: string, unsorted: readonly ts.Symbol[]): string {
    const symbols = unsorted.toSorted(byName);
    undocumented.push(
      ...symbols.filter((it) => !commentOf(it)).map((it) => `${fileOf(targetOf(checker, it)).fileName}: ${it.name}`),
    );
    const isValue = (it: ts.Symbol): boolean => (targetOf(checker, it).flags & ts.SymbolFlags.Value) !== 0;
    const supporting = supportingTypes(symbols.map((it) => targetOf(checker, it)));
    const deprecated = (exports.get(library) ?? []).filter(isDeprecated).sort(byName);
    const { description } = JSON.parse(read('packages', library, 'package.json')) as { description: string };
    const part = (title: string, paragraphs: string[], lead: string[] = []): string[] =>
      paragraphs.length > 0 ? [`## ${title}`, ...lead, ...paragraphs] : [];
    return [
      `# @coral/${library}`,
      '<!-- Made by `npm run generate` from the doc comments. Edit those. -->',
      `${description}. [Its README](../../packages/${library}/README.md) has examples.`,
      ...part('Functions, classes and constants', symbols.filter(isValue).map(section)),
      ...part('Types', symbols.filter((it) => !isValue(it)).map(section)),
      ...part(
        'Supporting types',
        supporting.length > 0
          ? [codeBlock(supporting.flatMap(statementsOf).map((it) => `${it.getFullText().trim()}\n`))]
          : [],
        ['The declarations above mention these. A program does not need to import them.'],
      ),
      ...part('Deprecated', deprecationLines(deprecated), [
        'These names keep working, but new code should not use them.',
      ]),
    ].join('\n\n');
  }

  const pages = new Map([...current].map(([library, symbols]) => [library, page(library, symbols)]));
  return { pages, undocumented };
}

/** A line for each piece of advice, with the names that it is given for. */
function deprecationLines(symbols: readonly ts.Symbol[]): string[] {
  const names = new Map<string, string[]>();
  for (const { name, declarations = [] } of symbols) {
    const advice = ts.getTextOfJSDocComment(ts.getJSDocDeprecatedTag(declarations[0])?.comment) ?? '';
    names.set(advice, [...(names.get(advice) ?? []), `\`${name}\``]);
  }
  return [...names].map(([advice, list]) => `- ${advice} (${list.join(', ')})`);
}
