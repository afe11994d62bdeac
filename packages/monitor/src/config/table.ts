import { resolve } from 'node:path';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';

/** A TOML value, and the line on which it stands. */
export interface Value {
  readonly line: number;
  readonly data: string | number | boolean | Date | Value[] | Map<string, Value>;
}

interface File {
  readonly name: string;
  readonly folder: string;
}

/** Throws a usage error that says what was expected. */
type Parse<Result> = (text: string) => Result;

export function oneOf<Word extends string>(words: readonly Word[]): Parse<Word> {
  return (text) => {
    const word = words.find((each) => each === text);
    if (word === undefined) throw usageError(`expected one of ${words.join(', ')}, not "${text.slice(0, 80)}"`);
    return word;
  };
}

export function parseWords(text: string): string {
  if (text.trim() === '') throw usageError('expected a name');
  return text;
}

/** One table of a configuration file. An absent key gives undefined, and a wrong value an error that names its line. */
export class Table {
  readonly isGiven: boolean;
  readonly #file: File;
  readonly #line: number;
  readonly #values: ReadonlyMap<string, Value>;
  readonly #asked = new Set<string>();
  readonly #children: Table[] = [];
  readonly #named = new Map<string, Table>();

  constructor(file: File, value: Value | undefined) {
    this.isGiven = value !== undefined;
    this.#file = file;
    this.#line = value?.line ?? 1;
    this.#values = (value?.data as Map<string, Value> | undefined) ?? new Map();
  }

  get keys(): string[] {
    return [...this.#values.keys()];
  }

  get fileName(): string {
    return this.#file.name;
  }

  lineOf(key: string | undefined): number {
    return this.#values.get(key ?? '')?.line ?? this.#line;
  }

  /** An error at a key's line, or else at the table's own. */
  error(key: string | undefined, message: string, line?: number): CoralError {
    const at = line ?? this.lineOf(key);
    const subject = !key ? '' : `${key.slice(0, 80)}: `;
    return new CoralError('CORAL_MALFORMED', `${this.#file.name}:${at}: ${subject}${message}`);
  }

  /** Gives a key's line to the usage error that `check` throws. */
  at<Result>(key: string | undefined, check: () => Result, line?: number): Result {
    try {
      return check();
    } catch (error) {
      throw error instanceof CoralError && error.code === 'CORAL_USAGE' ? this.error(key, error.message, line) : error;
    }
  }

  missing(key: string, example: string): never {
    throw this.error(undefined, `expected a setting such as ${key} = ${example}`);
  }

  text<Result = string>(key: string, parse?: Parse<Result>): Result | undefined {
    const value = this.#get(key);
    return value && this.#text(key, value, parse);
  }

  path(key: string): string | undefined {
    return this.text(key, (text) => this.resolve(text));
  }

  resolve(path: string): string {
    if (path === '' || path.includes('\0')) throw usageError('expected a path');
    return resolve(this.#file.folder, path);
  }

  flag(key: string): boolean | undefined {
    const data = this.#get(key)?.data;
    if (data === undefined || typeof data === 'boolean') return data;
    throw this.error(key, 'expected true or false');
  }

  /** For a setting that may be a number or a text. */
  isNumber(key: string): boolean {
    return typeof this.#values.get(key)?.data === 'number';
  }

  number(key: string, min: number, max: number): number | undefined {
    const data = this.#get(key)?.data;
    if (data === undefined || (typeof data === 'number' && min <= data && data <= max)) return data;
    throw this.error(key, `expected a number from ${min} to ${max}`);
  }

  integer(key: string, min: number, max: number): number | undefined {
    const data = this.#get(key)?.data;
    if (data === undefined || (typeof data === 'number' && Number.isInteger(data) && min <= data && data <= max)) {
      return data;
    }
    throw this.error(key, `expected a whole number from ${min} to ${max}`);
  }

  /** One or more texts, without repeats. A single one needs no brackets. */
  list<Result = string>(key: string, parse?: Parse<Result>): Result[] | undefined {
    const value = this.#get(key);
    if (!value) return undefined;
    const items = Array.isArray(value.data) ? value.data : [value];
    if (items.length === 0) throw this.error(key, 'expected a list that is not empty');
    return [...new Map(items.map((item) => [item.data, this.#text(key, item, parse)])).values()];
  }

  /** An absent table reads as an empty one. */
  table(key: string): Table {
    if (!this.#named.has(key)) this.#named.set(key, this.#child(key, this.#get(key), `[${key}]`));
    return this.#named.get(key)!;
  }

  tables(key: string): Table[] {
    const data = this.#get(key)?.data ?? [];
    if (!Array.isArray(data)) throw this.error(key, `expected tables, each under [[${key}]]`);
    return data.map((value) => this.#child(key, value, `[[${key}]]`));
  }

  /** A misspelt setting must not pass as an absent one. */
  refuseUnread(): void {
    const unread = this.keys.find((key) => !this.#asked.has(key));
    if (unread !== undefined) {
      throw this.error(unread, `is not a setting here; expected one of ${[...this.#asked].join(', ')}`);
    }
    for (const child of this.#children) child.refuseUnread();
  }

  #get(key: string): Value | undefined {
    this.#asked.add(key);
    return this.#values.get(key);
  }

  #text<Result>(key: string, { data, line }: Value, parse?: Parse<Result>): Result {
    if (typeof data !== 'string') throw this.error(key, 'expected text in quotes', line);
    if (data.includes('\ufffd')) throw this.error(key, 'is not valid text; save the file as UTF-8', line);
    return parse ? this.at(key, () => parse(data), line) : (data as Result);
  }

  #child(key: string, value: Value | undefined, heading: string): Table {
    if (value && !(value.data instanceof Map)) throw this.error(key, `expected a table, under ${heading}`);
    const child = new Table(this.#file, value);
    this.#children.push(child);
    return child;
  }
}
