// `by=`: the fields by which a page divides the traffic, and the keys of the entries that result.
import { usageError } from '@coral/base/internal';
import { parseGroupings, type Grouping } from '@coral/query';
import { checkQuery, expectField } from '@coral/query/internal';
import { DIMENSIONS, type Dimension } from '@coral/store';
import { DIMENSION_FIELDS } from '@coral/store/internal';
import type { FlowRecord } from '@coral/table';

/** One of the store's dimensions, or else up to four fields with commas between, such as `src/24,dst_port`. */
export type Breakdown = string;

const MAX_FIELDS = 4;
/** The key of a value that was not measured. */
export const NO_VALUE = '-';

export function isDimension(by: Breakdown): by is Dimension {
  return (DIMENSIONS as readonly string[]).includes(by);
}

export function groupingsOf(by: Breakdown): Grouping[] {
  return parseGroupings(by);
}

function textOf({ field, lengths }: Grouping): string {
  if (!lengths) return field.name;
  const [usual] = parseGroupings(`${field.name}/${lengths[0]}`);
  return [field.name, ...(usual.lengths![1] === lengths[1] ? [lengths[0]] : lengths)].join('/');
}

/** In its one spelling, which is a dimension's name wherever there is one. */
export function breakdownOf(groupings: readonly Grouping[]): Breakdown {
  const text = groupings.map(textOf).join();
  return DIMENSIONS.find((dimension) => DIMENSION_FIELDS[dimension].join() === text) ?? text;
}

export function parseBreakdown(text: string): Breakdown {
  const by = parseGroupings(text);
  if (by.length > MAX_FIELDS) throw usageError(`expected at most ${MAX_FIELDS} fields`);
  if (by.some(({ bins }) => bins)) throw usageError('bins are shown by page=distributions');
  checkQuery({ by });
  return breakdownOf(by);
}

const knownParts = new Map<Breakdown, readonly Breakdown[]>();

/** Each of its fields alone. */
export function partsOf(by: Breakdown): readonly Breakdown[] {
  const parts = knownParts.get(by) ?? groupingsOf(by).map((grouping) => breakdownOf([grouping]));
  // Each row of a static report asks, and it has only dimensions.
  if (isDimension(by)) knownParts.set(by, parts);
  return parts;
}

/** The same of the other end, where a single field has one. */
export function counterpartOf(by: Breakdown): Breakdown | undefined {
  if (partsOf(by).length > 1) return undefined;
  const other = by.replace(/^(src|dst)(?=[_/])/, (end) => (end === 'src' ? 'dst' : 'src'));
  return other === by ? undefined : other;
}

export function joinKey(parts: readonly string[]): string {
  return parts.length === 1 ? parts[0] : parts.map((part) => part.replace(/[\\>]/g, '\\$&')).join('>');
}

export function splitKey(by: Breakdown, key: string): string[] {
  if (partsOf(by).length === 1) return [key];
  return [...`${key}>`.matchAll(/((?:[^\\>]|\\[^])*)>/g)].map(([, part]) => part.replace(/\\([^])/g, '$1'));
}

const isPlace = ({ field }: Grouping): boolean => /^(src|dst)_(as|country)$/.test(field.name);

/** What to group flows by. An address that has no AS or country stands under its kind, as it does in the summaries. */
export function keyGroupings(by: Breakdown): Grouping[] {
  return groupingsOf(by).map((it) =>
    isPlace(it) ? { ...it, fallback: expectField(`${it.field.name.slice(0, 3)}_kind`) } : it,
  );
}

/** Makes the keys of rows that were grouped by `keyGroupings`. */
export function keyMaker(by: Breakdown): (row: FlowRecord) => string {
  const makers = groupingsOf(by).map((grouping) => {
    const { name } = grouping.field;
    const nothing = !isPlace(grouping) ? NO_VALUE : name.endsWith('_as') ? '0' : '??';
    return (row: FlowRecord): string => String(row[name] ?? nothing);
  });
  return (row) => joinKey(makers.map((make) => make(row)));
}
