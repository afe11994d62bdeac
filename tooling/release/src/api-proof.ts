// Decides whether a recorded line still holds when today's code would be recorded in other words.
// The line becomes a small function, such as `(it: typeof parse): { (text: string): Rule } => it`. That is added,
// in memory, to the file that declares the name, and the line holds if the compiler accepts it.
import ts from 'typescript';
import { targetOf, type Entries } from './entries.ts';

/** The compiler's complaint about a parameter such as `{ report: file }` in a type. A record copies those from the code. */
const UNUSED_RENAMING = 2842;

export interface RecordedLine {
  readonly library: string;
  readonly line: string;
}

/** Its kind, the exported name, the path to a member, and the rest. */
const LINE = /^(?:(function|const|type|interface|enum|new|static) )?(\w+)((?:\.\w+)*)(.*)/;
const STRING_UNION = /"[^"]*"(?: \| "[^"]*")+/g;

function partsOf(line: string): { kind: string; name: string; path: string; rest: string } {
  const [, kind = 'member', name, path, rest] = LINE.exec(line) as RegExpExecArray;
  return { kind, name, path, rest };
}

/** A list of strings may grow, as an enum may. So a recorded list is replaced by a list of today that includes it. */
function withGrownLists(recorded: string, today: string): string {
  const lists = today.match(STRING_UNION) ?? [];
  return recorded.replace(STRING_UNION, (old) => {
    const includesOld = (list: string): boolean => old.split(' | ').every((it) => list.split(' | ').includes(it));
    return lists.find(includesOld) ?? old;
  });
}

/** A type's name means what it means in `file`, or else what the package exports, or else what another does. */
function withImports(entries: Entries, library: string, file: ts.SourceFile, text: string): string {
  return text.replace(/"[^"]*"|(?<![.\w])[A-Z]\w*\b(?!\??:)/g, (name) => {
    if (entries.checker.resolveName(name, file, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, true)) return name;
    const hasIt = (it: string): boolean => entries.exports.get(it)?.some((symbol) => symbol.name === name) ?? false;
    const owner = [library, ...entries.exports.keys()].find(hasIt);
    return owner ? `import(${JSON.stringify(entries.fileOf(owner))}).${name}` : name;
  });
}

/** Code that compiles only if the line holds, and the file that it belongs in. */
function proofOf(
  entries: Entries,
  { library, line }: RecordedLine,
  todaysLines: readonly string[],
): { file: string; code: string } | undefined {
  const { kind, name, path, rest } = partsOf(line);
  const exported = entries.exports.get(library)?.find((symbol) => symbol.name === name);
  if (!exported) return undefined;
  const symbol = targetOf(entries.checker, exported);
  const [declaration] = symbol.declarations as ts.Declaration[];
  const file = declaration.getSourceFile();

  const isSameThing = (it: ReturnType<typeof partsOf>): boolean =>
    it.kind === kind && it.name === name && it.path === path;
  const today = todaysLines.map(partsOf).find(isSameThing)?.rest ?? '';
  const recorded = withImports(entries, library, file, withGrownLists(rest, today));

  const parameters = (declaration as Partial<ts.InterfaceDeclaration>).typeParameters ?? [];
  const isGeneric = parameters.length > 0 && kind !== 'function';
  const generics = isGeneric ? `<${parameters.map((it) => it.getText())}>` : '';
  const imported = `import(${JSON.stringify(entries.fileOf(library))}).${name}`;
  const type = imported + (isGeneric ? `<${parameters.map((it) => it.name.text)}>` : '');
  const fits = (from: string, to: string): string => `void (${generics}(it: ${from}): ${to} => it);`;

  function code(): string | undefined {
    switch (kind) {
      case 'function':
        return fits(`typeof ${imported}${path}`, `{ ${recorded} }`);
      case 'new':
        return today ? fits(`{ new ${withImports(entries, library, file, today)} }`, `{ new ${recorded} }`) : undefined;
      case 'const':
      case 'static':
        return recorded ? fits(`typeof ${imported}${path}`, `(${recorded.replace(/^\??: /, '')})`) : undefined;
      case 'interface':
        return fits(type, 'object');
      case 'type': {
        // A union is recorded case by case. The old case must still be taken, and still be given.
        const old = `(${recorded.slice(' = '.length)})`;
        return fits(old, `Extract<${type}, ${old}>`);
      }
      case 'member': {
        const [now, then] = [`Pick<${type}, '${path.slice(1)}'>`, `{ ${path.slice(1)}${recorded} }`];
        // A program only uses a class's members, but it may supply an interface's.
        return fits(now, then) + (symbol.flags & ts.SymbolFlags.Class ? '' : fits(then, now));
      }
      default:
        return undefined;
    }
  }
  const text = code();
  return text ? { file: file.fileName, code: text } : undefined;
}

/** Each of `changed` that no longer holds, with the reason. `today` is the record of today's code. */
export function brokenLines(
  entries: Entries,
  changed: readonly RecordedLine[],
  today: ReadonlyMap<string, readonly string[]>,
): string[] {
  const texts = new Map<string, string>();
  const proofs = changed.map((it) => {
    const proof = proofOf(entries, it, today.get(it.library) ?? []);
    if (!proof) return undefined;
    const before = texts.get(proof.file) ?? (ts.sys.readFile(proof.file) as string);
    const after = `${before}\n${proof.code}\n`;
    texts.set(proof.file, after);
    return { file: proof.file, from: before.length, to: after.length };
  });

  const options = { ...entries.program.getCompilerOptions(), rewriteRelativeImportExtensions: false };
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => texts.get(file) ?? ts.sys.readFile(file);
  const settings = { ...options, allowImportingTsExtensions: true };
  const program = ts.createProgram(entries.program.getRootFileNames(), settings, host);

  function faultOf(proof: (typeof proofs)[number]): string | undefined {
    if (!proof) return 'it is gone';
    const file = program.getSourceFile(proof.file);
    const faults = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].filter(
      ({ code }) => code !== UNUSED_RENAMING,
    );
    const fault = faults.find(({ start = 0 }) => start >= proof.from && start < proof.to);
    return fault && ts.flattenDiagnosticMessageText(fault.messageText, '\n  ');
  }
  return changed.flatMap(({ library, line }, n) => {
    const fault = faultOf(proofs[n]);
    return fault ? `api/${library}.txt: ${line}\n  ${fault}` : [];
  });
}

/** Members that a recorded interface of options now requires. They change no line, yet they break every caller. */
export function newlyRequiredOptions(recorded: readonly string[], today: readonly string[]): string[] {
  return today.filter((line) => {
    const [start, owner] = /^(\w*Options)\.\w+:/.exec(line) ?? [];
    return start && recorded.includes(`interface ${owner}`) && !recorded.some((it) => it.startsWith(start));
  });
}
