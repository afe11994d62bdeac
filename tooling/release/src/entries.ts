// The packages' main entries, as the compiler sees them.
import { join } from 'node:path';
import ts from 'typescript';
import { libraryNames, root } from './workspace.ts';

export interface Entries {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** What each package exports, by the package's folder. */
  readonly exports: ReadonlyMap<string, readonly ts.Symbol[]>;
  readonly fileOf: (library: string) => string;
}

/** `folder` holds the packages. */
export function loadEntries(folder = join(root, 'packages'), names = libraryNames()): Entries {
  const fileOf = (library: string): string => join(folder, library, 'src/index.ts');
  const config = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile).config as unknown;
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root, undefined, join(root, 'tsconfig.json'));
  // The API pages are made from declarations, without the members that are marked as internal.
  const declarationsOnly = { noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const program = ts.createProgram(names.map(fileOf), { ...options, ...declarationsOnly });
  const checker = program.getTypeChecker();
  const exportsOf = (library: string): ts.Symbol[] => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(fileOf(library)) as ts.SourceFile);
    return checker.getExportsOfModule(module as ts.Symbol);
  };
  return { program, checker, exports: new Map(names.map((name) => [name, exportsOf(name)])), fileOf };
}

/** The declaration behind any number of imports and re-exports. */
export function targetOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

export function isDeprecated(exported: ts.Symbol): boolean {
  return exported.declarations?.[0].getSourceFile().fileName.endsWith('/compat.ts') ?? false;
}
