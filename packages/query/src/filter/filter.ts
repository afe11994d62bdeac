import type { Prefix } from '@coral/ipmap';
import type { Field } from '@coral/table';

/** An order between two numbers. */
export type Comparison = '<' | '<=' | '>' | '>=';

/** A test on one field. Each but `null` fails where the field is null. A set of ASes passes if any of them does. */
export type Test = { readonly field: Field } & (
  | { readonly is: 'among'; readonly values: readonly number[] }
  | { readonly is: 'compare'; readonly comparison: Comparison; readonly value: number }
  /** All of these bits are set. */
  | { readonly is: 'bits'; readonly mask: number }
  | { readonly is: 'within'; readonly prefixes: readonly Prefix[] }
  /** The patterns are in lower case, and `*` in them stands for any text. */
  | { readonly is: 'like'; readonly patterns: readonly string[] }
  | { readonly is: 'null' }
);

/** What `parseFilter` makes of a text. It is always true or false: `not` passes a row that a null has failed. */
export type Filter =
  | Test
  | { readonly is: 'and' | 'or'; readonly parts: readonly Filter[] }
  | { readonly is: 'not'; readonly part: Filter };

export const EVERYTHING: Filter = { is: 'and', parts: [] };

export function joined(is: 'and' | 'or', parts: readonly Filter[]): Filter {
  return parts.length === 1 ? parts[0] : { is, parts };
}

export function compares(value: number, comparison: Comparison, limit: number): boolean {
  if (comparison === '<') return value < limit;
  if (comparison === '<=') return value <= limit;
  return comparison === '>' ? value > limit : value >= limit;
}

/** The fields that a filter tests, with repeats. */
export function fieldsIn(filter: Filter): Field[] {
  return 'field' in filter ? [filter.field] : 'part' in filter ? fieldsIn(filter.part) : filter.parts.flatMap(fieldsIn);
}
