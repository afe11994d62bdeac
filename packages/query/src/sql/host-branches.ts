// DuckDB skips rows by a test on one column, and not by one that joins two with `or`, as `host 192.0.2.1` does.
// So such a filter is divided into branches that each name one address at one end.
import type { Filter } from '../filter/filter.ts';

/** Each branch reads the files' footers again. */
const MOST_BRANCHES = 4;

/** Tests of single networks at one end, one of which every flow that passes must pass. */
function anchorsOf(filter: Filter): Filter[] | undefined {
  if (filter.is === 'within' && filter.field.group === 'key')
    return filter.prefixes.map((prefix) => ({ ...filter, prefixes: [prefix] }));
  if (!('parts' in filter)) return undefined;
  const each = filter.parts.map(anchorsOf);
  if (filter.is === 'or') return each.includes(undefined) ? undefined : (each.flat() as Filter[]);
  return each.filter((it) => it !== undefined).sort((a, b) => a.length - b.length)[0];
}

const isHost = (filter: Filter): boolean =>
  filter.is === 'within' && filter.prefixes[0].length === 8 * filter.prefixes[0].address.length;

/** Filters that share no flow, and together pass just those that this one does. */
export function hostBranches(filter: Filter): Filter[] {
  const anchors = anchorsOf(filter) ?? [];
  if (anchors.length < 2 || anchors.length > MOST_BRANCHES || !anchors.every(isHost)) return [filter];
  return anchors.map((anchor, n) => {
    return { is: 'and', parts: [anchor, { is: 'not', part: { is: 'or', parts: anchors.slice(0, n) } }, filter] };
  });
}
