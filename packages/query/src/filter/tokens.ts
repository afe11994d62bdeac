import { CoralError } from '@coral/base';
import { groupDigits, printable } from '@coral/base/internal';
import { hintFor } from '../fields.ts';

/** Room for a list of some thousands of networks. */
const MAX_FILTER_LENGTH = 256 << 10;

/** A mistake in a filter. Its message shows the place. */
export class FilterError extends CoralError {
  /** Where in the filter's text the mistake begins, and how long it is. */
  readonly at: number;
  readonly length: number;
  /** The message without the place. */
  readonly reason: string;

  constructor(text: string, at: number, length: number, reason: string) {
    const from = Math.max(text.lastIndexOf('\n', at - 1) + 1, at - 60);
    const before = printable(text.slice(from, at).replace(/\s/g, ' '));
    const rest = printable(
      text
        .slice(at, at + 60)
        .split(/[\r\n]/)[0]
        .replace(/\s/g, ' '),
    );
    const marks = '^'.repeat(Math.max(1, Math.min(length, rest.length)));
    super('CORAL_USAGE', `${reason}\n  ${before}${rest}\n  ${' '.repeat(before.length)}${marks}`);
    [this.at, this.length, this.reason] = [at, length, reason];
  }
}

export interface Token {
  /** In lower case, and without its quotes. It is empty at the end. */
  readonly text: string;
  readonly isQuoted: boolean;
  readonly at: number;
  readonly length: number;
}

/** Blanks or a comment; text in quotes, as typed or as a word processor makes them; a sign; a word; anything else. */
const TOKEN =
  /[\s\u200b]+|#[^\r\n]*|("(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|“[^”]*”|‘[^’]*’)|([<>=!]=|&&|\|\||[()[\],<>=!]|[^\s\u200b()[\],<>=!&|#"'“‘]+)|([^])/g;

/** A filter's words, taken in turn. */
export class Tokens {
  readonly #text: string;
  readonly #tokens: Token[] = [];
  #next = 0;

  constructor(text: string) {
    this.#text = text;
    if (text.length > MAX_FILTER_LENGTH)
      throw new CoralError('CORAL_LIMIT', `a filter may have ${groupDigits(MAX_FILTER_LENGTH)} characters`);
    for (const { 0: whole, 1: quoted, 2: bare, 3: odd, index: at } of text.matchAll(TOKEN)) {
      if (odd)
        throw new FilterError(text, at, 1, '&|'.includes(odd) ? `expected ${odd}${odd}` : 'this quote is never closed');
      const word = quoted?.slice(1, -1).replace(/\\(["'\\])/g, '$1') ?? bare;
      if (word !== undefined)
        this.#tokens.push({ text: word.toLowerCase(), isQuoted: !bare, at, length: whole.length });
    }
  }

  get isAtEnd(): boolean {
    return this.#next >= this.#tokens.length;
  }

  peek(ahead = 0): Token {
    return (
      this.#tokens[this.#next + ahead] ?? { text: '', isQuoted: false, at: this.#text.trimEnd().length, length: 0 }
    );
  }

  /** The word so far ahead, or nothing for text in quotes, which is never a keyword. */
  word(ahead = 0): string {
    const { text, isQuoted } = this.peek(ahead);
    return isQuoted ? '' : text;
  }

  skip(count = 1): void {
    this.#next += count;
  }

  /** Takes the next word if it is one of these. */
  accept<Word extends string>(...words: readonly Word[]): Word | undefined {
    const found = words.find((word) => word === this.word());
    if (found) this.skip();
    return found;
  }

  /** Takes the next word as a value, which `read` gives or refuses. */
  value<Value>(what: string, read: (text: string) => Value | undefined, known?: readonly string[]): Value {
    const { text, isQuoted } = this.peek();
    const value = isQuoted || /^[^()[\],<>=!&|]/.test(text) ? read(text) : undefined;
    if (value === undefined) throw this.expected(what, known);
    this.skip();
    return value;
  }

  /** For the next word. The `known` words are those that it may have been meant for. */
  expected(what: string, known: readonly string[] = []): FilterError {
    const { text, at, length } = this.peek();
    return new FilterError(
      this.#text,
      at,
      length,
      `expected ${what}${this.isAtEnd ? ' at the end' : hintFor(text, known)}`,
    );
  }
}
