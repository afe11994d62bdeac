// Filters as text: taking one apart, putting one together, and finishing one that is being typed.
import { FIELD_NAMES } from '../fields.ts';
import { KEYWORDS, parseFilter } from './parse-filter.ts';
import { FilterError, Tokens, type Token } from './tokens.ts';

const SMALL_WORDS = ['and', 'or', 'in', 'out', 'src', 'dst', 'tcp', 'udp', 'icmp', 'icmp6', 'gre', 'esp', 'null'];

function tokensOf(text: string): Token[] {
  const all = [];
  for (const tokens = new Tokens(text); !tokens.isAtEnd; tokens.skip()) all.push(tokens.peek());
  return all;
}

/** Without comments, and on one line. */
function textOf(text: string, tokens: readonly Token[]): string {
  const isApart = ({ at }: Token, n: number): boolean => n > 0 && tokens[n - 1].at + tokens[n - 1].length < at;
  return tokens.map((it, n) => (isApart(it, n) ? ' ' : '') + text.slice(it.at, it.at + it.length)).join('');
}

/** The parts of a sound filter that `and` joins. They may be joined again in any order, with any left out. */
export function filterParts(text: string): string[] {
  const tokens = tokensOf(text);
  const word = (n: number): string => (tokens[n]?.isQuoted ? '' : (tokens[n]?.text ?? ''));
  const isSide = (n: number): boolean => word(n) === 'src' || word(n) === 'dst';
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const [n, token] of tokens.entries()) {
    depth += Number(['(', '['].includes(word(n))) - Number([')', ']'].includes(word(n)));
    // As in `src and dst port 53`, unless the first is a value.
    const isOfPair = isSide(n - 1) && isSide(n + 1) && !['=', '==', '!='].includes(word(n - 2));
    const joins = depth === 0 && !isOfPair ? word(n) : '';
    if (joins === 'or' || joins === '||') return [`(${textOf(text, tokens)})`];
    if (joins === 'and' || joins === '&&') parts.push([]);
    else parts.at(-1)!.push(token);
  }
  return parts.filter((part) => part.length > 0).map((part) => textOf(text, part));
}

/** A text as a filter's value. */
export function quotedValue(text: string): string {
  return /^[a-z][\w.-]*$/i.test(text) && !SMALL_WORDS.includes(text.toLowerCase())
    ? text
    : `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Whether it is a filter, or the beginning of one. */
function mayGoOn(text: string): boolean {
  try {
    parseFilter(text);
    return true;
  } catch (error) {
    return error instanceof FilterError && error.at >= text.trimEnd().length;
  }
}

export interface Unfinished {
  /** All before the word that is being typed. */
  readonly before: string;
  readonly word: string;
  /** The field or the word whose value is being typed, such as `app` or `proto`. */
  readonly subject: string | undefined;
}

export function unfinished(text: string): Unfinished {
  const word = /[^\s()[\],<>=!]*$/.exec(text)![0];
  const before = text.slice(0, text.length - word.length);
  const [, subject] = /(?:^|[\s(])([a-z_]+)\s*(?:!?=+\s*|\s)$/i.exec(before.slice(-100)) ?? [];
  return { before, word, subject: subject?.toLowerCase() };
}

/** The ways to finish the last word, each as the whole text. `values` are those that its subject is known to have. */
export function completions(text: string, values: readonly string[] = []): string[] {
  const { before, word } = unfinished(text);
  const begins = (it: string): boolean =>
    it.replace(/^"/, '').toLowerCase().startsWith(word.replace(/^"/, '').toLowerCase());
  // Any word passes where a text is wanted.
  const wantsText = mayGoOn(`${before}zzz`);
  const words = wantsText ? [] : [...SMALL_WORDS, ...KEYWORDS, ...FIELD_NAMES];
  return [...new Set([...values, ...words])].flatMap((it) => (begins(it) && mayGoOn(before + it) ? before + it : []));
}
