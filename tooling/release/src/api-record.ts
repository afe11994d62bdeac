import ts from 'typescript';
import type { Command } from '@coral/command';
import { helpOf } from '@coral/command/internal';
import { targetOf, type Entries } from './entries.ts';

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** One line for each thing that a program can rely on. */
export function libraryRecords({ checker, exports }: Entries): Map<string, string[]> {
  // The order of a union's members depends on what the compiler met first.
  const sorted = (text: string): string =>
    text.replace(/(?:"[^"]*"|\w+)(?: \| (?:"[^"]*"|\w+\b(?![[<.])))+/g, (union) =>
      union.split(' | ').sort().join(' | '),
    );
  const show = (type: ts.Type, flags = 0): string => sorted(checker.typeToString(type, undefined, FORMAT | flags));
  const signature = (it: ts.Signature): string => sorted(checker.signatureToString(it, undefined, FORMAT));

  function members(owner: string, type: ts.Type): string[] {
    return checker.getPropertiesOfType(type).flatMap((member) => {
      const declaration = member.declarations?.[0];
      if (/^(#|prototype$)/.test(member.name) || declaration?.getSourceFile().fileName.includes('node_modules'))
        return [];
      const name = member.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
      return `${owner}.${name}${member.flags & ts.SymbolFlags.Optional ? '?' : ''}: ${show(checker.getTypeOfSymbol(member))}`;
    });
  }

  function describe(name: string, exported: ts.Symbol): string[] {
    const symbol = targetOf(checker, exported);
    const { flags } = symbol;
    if (flags & ts.SymbolFlags.Enum)
      return checker.getExportsOfModule(symbol).map((member) => `enum ${name}.${member.name}`);
    if (flags & ts.SymbolFlags.ValueModule)
      return checker.getExportsOfModule(symbol).flatMap((it) => describe(`${name}.${it.name}`, it));
    const declared = checker.getDeclaredTypeOfSymbol(symbol);
    if (flags & ts.SymbolFlags.Interface) return [`interface ${name}`, ...members(name, declared)];
    if (flags & ts.SymbolFlags.TypeAlias) {
      const cases = declared.isUnion()
        ? declared.types.map((type) => show(type))
        : [show(declared, ts.TypeFormatFlags.InTypeAlias)];
      return cases.map((text) => `type ${name} = ${text}`);
    }
    const type = checker.getTypeOfSymbol(symbol);
    if (flags & ts.SymbolFlags.Class) {
      const constructors = type.getConstructSignatures().map((it) => `new ${name}${signature(it)}`);
      return [...constructors, ...members(`static ${name}`, type), ...members(name, declared)];
    }
    if (flags & ts.SymbolFlags.Function)
      return type.getCallSignatures().map((it) => `function ${name}${signature(it)}`);
    // A table of constants may grow, and its wording may change.
    const isTable = type.symbol?.flags & ts.SymbolFlags.ObjectLiteral;
    if (isTable) return type.getProperties().map((member) => `const ${name}.${member.name}`);
    return [`const ${name}: ${show(checker.getBaseTypeOfLiteralType(type))}`];
  }

  return new Map([...exports].map(([name, all]) => [name, all.flatMap((symbol) => describe(symbol.name, symbol))]));
}

/** A line for each command, for each spelling of each option, and for each -C command. */
export function commandRecord(commands: readonly Command[]): string[] {
  return commands.flatMap((command) => {
    const options = Object.values(command.options).flatMap(({ short, long, value }) =>
      [short && `-${short}`, long && `--${long}`].flatMap((spelling) =>
        spelling ? spelling + (value ? ' VALUE' : '') : [],
      ),
    );
    const settings = helpOf(command).settings.map(({ usage }) => `-C${usage.replace(/[=[].*/, '')}`);
    return [command.name, ...[...options, ...settings].map((line) => `${command.name} ${line}`)];
  });
}
