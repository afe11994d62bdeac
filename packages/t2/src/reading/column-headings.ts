import { COUNTERS, fieldNamed, type Counter, type Field } from '@coral/table';
import { COUNTER_FIELDS, isOptional, MAX_OPTIONAL_COLUMNS, undeclaredField } from '@coral/table/internal';
import { TIME_COLUMNS } from '../columns.ts';
import { malformed, quoted } from '../text/parse-values.ts';
import type { Headings } from './table-builder.ts';

/** CSV and JSON put these before a table's own columns. */
const RESERVED = ['table', 'interval', 'id'];

export interface ColumnHeadings extends Headings {
  readonly keys: readonly string[];
  readonly counters: readonly Counter[];
}

function optionalField(name: string, mayBeUndeclared: boolean): Field | undefined {
  const field = fieldNamed(name);
  if (field) return isOptional(field) ? field : undefined;
  const isName = /^[a-z][a-z\d_]{0,63}$/.test(name) && !RESERVED.includes(name);
  return mayBeUndeclared && isName ? undeclaredField(name) : undefined;
}

/**
 * Reads a comment such as `src dst pkts bytes flows first latest tos`, or gives undefined if it is some other comment.
 * Columns that are not declared are believed only in a file whose version has optional columns.
 */
export function parseColumnHeadings(comment: string, mayBeUndeclared: boolean): ColumnHeadings | undefined {
  // A ranking ends its headings with a note in parentheses.
  const names = comment
    .split('(')[0]
    .trim()
    .split(/\s+/)
    .map((name) => (name === 'packets' ? 'pkts' : name));
  const keyCount = names.findIndex((name) => Object.values(COUNTER_FIELDS).includes(name));
  if (keyCount <= 0) return undefined;
  const [keys, rest] = [names.slice(0, keyCount), names.slice(keyCount)];
  const take = (name: string): boolean => rest[0] === name && rest.shift() !== undefined;
  const counters = COUNTERS.filter((counter) => take(COUNTER_FIELDS[counter]));
  const hasTimes = rest[1] === TIME_COLUMNS[1] && TIME_COLUMNS.every(take);

  const optional = rest.flatMap((name) => optionalField(name, mayBeUndeclared) ?? []);
  if (optional.length < rest.length) return undefined;
  if (optional.length > MAX_OPTIONAL_COLUMNS || new Set([...keys, ...rest]).size < new Set(keys).size + rest.length) {
    throw malformed(
      `expected at most ${MAX_OPTIONAL_COLUMNS} optional columns, each once, found ${quoted(rest.join(' '))}`,
    );
  }
  return { keys, counters, hasTimes, optional };
}
