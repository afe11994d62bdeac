import { splitList, usageError } from '@coral/base/internal';
import { fieldNamed, FIELDS, type Field, type FlowRecord } from '@coral/table';
import { DERIVED_FIELDS, expectField, findField } from './fields.ts';
import { fieldsIn, joined, type Filter } from './filter/filter.ts';
import { MAX_BINS, USUAL_BINS } from './log-bins.ts';

/** A field by which flows are grouped. */
export interface Grouping {
  readonly field: Field;
  /** For an address: the lengths of the networks into which IPv4 and IPv6 addresses fall. */
  readonly lengths?: readonly [ipv4: number, ipv6: number];
  /** For a text: another whose value it takes where it is null. */
  readonly fallback?: Field;
  /** For a number: so many logarithmic bins to each power of ten. A row has its bin's least value, as `FIELD_bin`. */
  readonly bins?: number;
}

/** A question about flows. With `by`, `distinct` or `step` it asks for sums, and otherwise for the flows themselves. */
export interface Query {
  /** Seconds since 1970. A flow counts whole if it has a moment from `from` up to, but not at, `to`. */
  readonly from?: number;
  readonly to?: number;
  readonly where?: Filter;
  /** An empty list gives one sum of all. */
  readonly by?: readonly Grouping[];
  /** For each, a measure `distinct_FIELD`: how many different values a group has. */
  readonly distinct?: readonly Grouping[];
  /** The measure whose greatest come first, or `first` for the earliest. By default groups go by bytes, and flows as they came. */
  readonly sort?: string;
  /** Seconds, which only a store can divide. Each step has its own groups, of the flows that began in it. */
  readonly step?: number;
  /** The most rows, in each step. */
  readonly limit?: number;
  /** The limit holds for each set of values of the first so many fields of `by`, and the rows come in their order. */
  readonly each?: number;
  /** Sums also give each group's `first` and `latest`. */
  readonly times?: boolean;
  /**
   * The range and the steps go by the interval that holds a flow, and not by its own times, as in a report.
   * Each interval that the range touches counts whole, in the step in which it begins.
   */
  readonly intervals?: boolean;
}

/** A query's rows, and the fields that they have. */
export interface Answer {
  readonly fields: readonly Field[];
  readonly rows: readonly FlowRecord[];
}

const MAX_GROUPINGS = 12;
const PAIRS = new Map(Object.entries({ as_pair: 'src_as,dst_as', country_pair: 'src_country,dst_country' }));

/** With one length, IPv6 falls into networks that are as usual for it: /48 for /24. */
function lengthsOf(word: string, given: readonly string[]): Grouping['lengths'] {
  const [first, second] = given.map((text) => (/^\d{1,3}$/.test(text) ? Number(text) : NaN));
  const lengths =
    second !== undefined ? [first, second] : first > 32 ? [32, first] : [first, first === 32 ? 128 : 2 * first];
  if (given.length <= 2 && lengths[0] <= 32 && lengths[1] <= 128) return [lengths[0], lengths[1]];
  throw usageError(`${word}: expected a length such as /24, or one for each family, such as /24/64`);
}

function checkBins(grouping: Grouping): Grouping {
  const { field, bins } = grouping;
  if (bins === undefined) return grouping;
  if (field.type !== 'integer' && field.type !== 'number') throw usageError(`${field.name}: only a number has bins`);
  if (Number.isInteger(bins) && bins >= 1 && bins <= MAX_BINS) return grouping;
  throw usageError(`${field.name}: expected from 1 to ${MAX_BINS} bins to a power of ten, such as /log5`);
}

/** What a sum's rows have for a grouping. */
export function groupedField({ field, lengths, bins }: Grouping): Field {
  if (bins) return { ...field, name: `${field.name}_bin`, meaning: `the least ${field.name} of the bin` };
  return lengths ? { ...field, type: 'prefix' } : field;
}

/** Reads the argument of `--by`, such as `src/24,dport` or `bytes/log`. */
export function parseGroupings(text: string): Grouping[] {
  const words = splitList(text).flatMap((word) => PAIRS.get(word)?.split(',') ?? word);
  if (words.length === 0) throw usageError('expected the name of a field');
  return words.map((word) => {
    const [name, ...lengths] = word.split('/');
    const field = expectField(name);
    if (field.type === 'time') throw usageError(`${word}: expected a field that is no time; a step groups by time`);
    if (lengths.length === 0) return { field };
    const [, bins] = /^log(\d*)$/i.exec(lengths.join('/')) ?? [];
    if (bins !== undefined) return checkBins({ field, bins: bins ? Number(bins) : USUAL_BINS });
    if (field.type !== 'address') throw usageError(`${word}: only an address has a length`);
    return { field, lengths: lengthsOf(word, lengths) };
  });
}

export const isSummed = ({ by, distinct, step }: Query): boolean => (by ?? distinct ?? step) !== undefined;

/** The query's filter, with its range of time unless that goes by intervals. */
export function wholeFilter({ where, from, to, intervals }: Query): Filter {
  const parts: Filter[] = where ? [where] : [];
  if (intervals) return joined('and', parts);
  if (from !== undefined) parts.push({ is: 'compare', field: expectField('latest'), comparison: '>=', value: from });
  if (to !== undefined) parts.push({ is: 'compare', field: expectField('first'), comparison: '<', value: to });
  return joined('and', parts);
}

/** What every listed flow has. */
export const USUAL_FIELDS: readonly Field[] = FIELDS.filter(({ group }) => group === 'key' || group === 'counts');

/** The fields of a list's rows: the usual ones, any that was worked out to sort by, and the flows' optional ones. */
export function listedFields({ sort }: Query, optional: readonly Field[]): Field[] {
  return [...USUAL_FIELDS, ...DERIVED_FIELDS.filter(({ name }) => name === sort), ...optional];
}

/** The fields of a sum's rows: the step's time, the keys, and the measures. */
export function summedFields({ by = [], distinct = [], step, times }: Query): Field[] {
  const first = fieldNamed('first')!;
  return [
    ...(step ? [{ ...first, name: 'time', meaning: 'the start of the step' }] : []),
    ...by.map(groupedField),
    ...['bytes', 'pkts', 'flows'].map(expectField),
    ...distinct.map(({ field: { name } }): Field => {
      return {
        name: `distinct_${name}`,
        group: 'counts',
        type: 'integer',
        merge: 'sum',
        meaning: `the different values of ${name}`,
      };
    }),
    ...(times ? [first, expectField('latest')] : []),
  ];
}

/** Checks a query, and returns it with its `sort` by its one name, and any distinct count that the sort needs. */
export function checkQuery(query: Query): Query {
  const { from = 0, to = Infinity, step, limit, by = [], each = 0 } = query;
  if (!(from < to)) throw usageError('expected a range that begins before it ends');
  if (step !== undefined && !(step > 0 && (Number.isInteger(step) || Math.round(1000 * step) / 1000 === step)))
    throw usageError('expected a step of whole milliseconds');
  if (!(Number.isInteger(each) && each >= 0 && each <= by.length))
    throw usageError('expected `each` to count fields of `by`');
  if (limit !== undefined && !(Number.isInteger(limit) && limit > 0)) throw usageError('expected a limit of 1 or more');
  const [, counted] = /^distinct_(.+)$/.exec(query.sort?.toLowerCase() ?? '') ?? [];
  const sortedBy = query.sort === undefined ? undefined : expectField(counted ?? query.sort.toLowerCase());
  const distinct = [...(query.distinct ?? [])];
  if (counted && !distinct.some(({ field }) => field === sortedBy)) distinct.push({ field: sortedBy! });
  for (const groupings of [by, distinct]) {
    if (groupings.length > MAX_GROUPINGS) throw usageError(`expected at most ${MAX_GROUPINGS} fields`);
    const twice = groupings.find(({ field }, n) => groupings.findIndex((other) => other.field === field) < n);
    if (twice) throw usageError(`${twice.field.name} is named twice`);
  }
  if (distinct.some(({ bins }) => bins !== undefined)) throw usageError('bins cannot be counted as distinct values');
  const measure = by.map(checkBins).find(({ field, bins }) => field.group === 'counts' && !bins);
  if (measure)
    throw usageError(
      `${measure.field.name} is summed, so flows cannot be grouped by it, but by ${measure.field.name}/log`,
    );
  const checked = {
    ...query,
    distinct: distinct.length > 0 ? distinct : undefined,
    sort: sortedBy && (counted ? 'distinct_' : '') + sortedBy.name,
    times: query.times || sortedBy?.type === 'time',
  };
  if (sortedBy && !counted && isSummed(checked) && sortedBy.group !== 'counts')
    throw usageError(`${sortedBy.name}: groups are sorted by bytes, pkts, flows, first, latest or distinct_FIELD`);
  if (sortedBy && !counted && (sortedBy.type === 'text' || sortedBy.type === 'address'))
    throw usageError(`${sortedBy.name}: expected a number or a time to sort by`);
  return checked;
}

/** The fields that a query names. Flows must have those of them that are optional. */
export function fieldsNamed(query: Query): Field[] {
  const { where, by = [], distinct = [], sort } = checkQuery(query);
  const sortedBy = findField(sort ?? '');
  const grouped = [...by, ...distinct].flatMap(({ field, fallback }) => (fallback ? [field, fallback] : field));
  return [...new Set([...(where ? fieldsIn(where) : []), ...grouped, ...(sortedBy ? [sortedBy] : [])])];
}
