import { usageError } from '@coral/base/internal';
import { SOURCE_PREFIXES, type Iomode, type Source, type SourcePrefix } from './config.ts';
import { parseIomode } from './iomode.ts';

function splitPrefix(word: string): { prefix?: SourcePrefix; rest: string } {
  const prefix = SOURCE_PREFIXES.find((candidate) => word.startsWith(`${candidate}:`));
  return { prefix, rest: prefix ? word.slice(prefix.length + 1) : word };
}

/** Reads a command line's source names, with `[ a b ]` as one compound source. */
export function parseSources(words: readonly string[], iomode: Iomode): Source[] {
  const sources: Source[] = [];
  for (let at = 0; at < words.length; at++) {
    const { prefix, rest } = splitPrefix(words[at]);
    if (rest === ']') throw usageError('"]" has no "[" before it; each bracket needs a space on both sides');
    if (rest === '' && prefix !== 'sample') throw usageError(`expected a name for the source "${words[at]}"`);
    if (rest !== '[') {
      sources.push({ prefix, paths: [rest], iomode });
      continue;
    }
    const end = words.indexOf(']', at);
    if (end < 0) throw usageError('"[" has no "]" after it; each bracket needs a space on both sides');
    const paths = words.slice(at + 1, end);
    if (paths.length === 0 || paths.includes('[')) throw usageError('expected one or more files between "[" and "]"');
    const prefixed = paths.find((path) => splitPrefix(path).prefix);
    if (prefixed) throw usageError(`${prefixed}: a compound source's prefix goes before its "[", as in dag:[ a b ]`);
    sources.push({ prefix, paths, iomode });
    at = end;
  }
  return sources;
}

/** Reads the argument of a `source` command: `name[,option…]`. */
export function parseSourceCommand(text: string, iomode: Iomode): Source[] {
  const compound = /^(\S*\[\s.*\s\])(.*)$/.exec(text);
  const [, name, options] = compound ?? (/^([^,]*)(.*)$/s.exec(text) as string[]);
  return parseSources(compound ? name.split(/\s+/) : [name.trim()], parseIomode(options, iomode));
}
