// Answers a query from the summaries, where their bounds prove that the flows would give the same.
import { parseAddress } from '@coral/base';
import { SPECIAL_KINDS } from '@coral/ipmap/internal';
import type { Answer, Query } from '@coral/query';
import { compareAddresses, summedFields } from '@coral/query/internal';
import type { FlowRecord, Value } from '@coral/table';
import { groupBy } from '@coral/table/internal';
import type { SumRow } from '../backend.ts';
import { BYTES_FIRST, PAIR_SEPARATOR, type Dimension } from '../dimensions.ts';
import { GRAIN, SECOND } from '../levels.ts';
import type { Reading } from '../reading/reading.ts';
import { COVER, WHOLE, type Part } from '../summaries/summary.ts';

/** The fields that each dimension's keys stand for. */
export const DIMENSION_FIELDS: Readonly<Record<Dimension, readonly string[]>> = {
  ...{ protocol: ['pro'], application: ['app'], src_as: ['src_as'], dst_as: ['dst_as'] },
  ...{ src_country: ['src_country'], dst_country: ['dst_country'], src_address: ['src'], dst_address: ['dst'] },
  ...{ as_pair: ['src_as', 'dst_as'], country_pair: ['src_country', 'dst_country'] },
};
/** The keys of an AS or a country that are null in a flow. */
const NULL_KEYS = ['0', '??', ...Object.keys(SPECIAL_KINDS)];
const MEASURES = ['bytes', 'pkts', 'flows'];
/** So many more are read than were asked for, to see that none of the rest can be among them. */
const RUNNERS_UP = 100;

interface Group {
  readonly keys: readonly Value[];
  readonly counts: readonly number[];
  /** The most by which each count can be short. */
  readonly doubts: readonly number[];
}

/** The part of a summary that has a query's groups, if there is one. */
export function partFor({ where, by = [], distinct, times, each }: Query): Part | undefined {
  const isPlain =
    !distinct && !times && !each && (!where || ('parts' in where && where.is === 'and' && where.parts.length === 0));
  if (!isPlain || by.some(({ lengths, fallback }) => lengths ?? fallback)) return undefined;
  const names = String(by.map(({ field }) => field.name));
  return names === '' || names === 'monitor'
    ? 'total'
    : (Object.entries(DIMENSION_FIELDS).find(([, own]) => String(own) === names)?.[0] as Part);
}

function keysOf(part: Part, key: string): Value[] {
  if (part === 'protocol') return [Number(key)];
  if (!/_(as|country|pair)$/.test(part)) return [key];
  return (part.endsWith('_pair') ? key.split(PAIR_SEPARATOR) : [key]).map((it) => (NULL_KEYS.includes(it) ? null : it));
}

function compareKeys(part: Part, a: readonly Value[], b: readonly Value[]): number {
  const compare = (left: Value, right: Value): number => {
    if (left === null || right === null) return Number(left !== null) - Number(right !== null);
    if (part.endsWith('_address')) return compareAddresses(String(left), String(right));
    return left < right ? -1 : Number(left > right);
  };
  return a.reduce<number>((order, key, n) => order || compare(key, b[n]), 0);
}

/** One step's greatest groups, or undefined if they are in doubt. `floor` is the most that a row which was not read has. */
function certainGroups(
  part: Part,
  [whole, ...rows]: readonly SumRow[],
  query: Query,
  floor: number,
): Group[] | undefined {
  const { sort = 'bytes', limit = Infinity } = query;
  const [at, counters] = [MEASURES.indexOf(sort), [0, 1, 2]];
  const cover = counters.map((n) => whole.values[COVER + n]);
  if (part.endsWith('_address') && !rows.every(({ key }) => parseAddress(key))) return undefined;
  // Several keys may make one group with a null, and each of them may be unlisted somewhere.
  const mostKeys = /_(as|country|pair)$/.test(part) ? NULL_KEYS.length ** (part.endsWith('_pair') ? 2 : 1) : 1;
  const groups = groupBy(rows, ({ key }) => JSON.stringify(keysOf(part, key))).map((alike): Group => {
    const keys = keysOf(part, alike[0].key);
    const counts = counters.map((n) => alike.reduce((sum, { values }) => sum + values[n], 0));
    const ofNull = (n: number): number => mostKeys * (cover[n] + floor);
    return {
      keys,
      counts,
      doubts: counters.map((n) => (keys.includes(null) ? ofNull(n) : cover[n] - alike[0].values[COVER + n])),
    };
  });
  groups.sort((a, b) => b.counts[at] - a.counts[at] || compareKeys(part, a.keys, b.keys));
  const [chosen, rest] = [groups.slice(0, limit), groups.slice(limit)];
  if (chosen.some(({ doubts }) => doubts.some((doubt) => doubt > 0))) return undefined;
  if (floor === 0 && cover.every((each) => each === 0)) return chosen;
  const least = chosen.length < limit ? 0 : chosen.at(-1)!.counts[at];
  const mayOvertake = ({ counts, doubts }: Group): boolean => doubts[at] > 0 && counts[at] + doubts[at] >= least;
  return mostKeys * (cover[at] + floor) >= least || rest.some(mayOvertake) ? undefined : chosen;
}

/** Of all traffic, or of each monitor's. */
async function totalsAnswer(reading: Reading, query: Query): Promise<Answer> {
  const { step, limit, sort = 'bytes', by = [] } = query;
  const [at, fields] = [MEASURES.indexOf(sort), summedFields(query)];
  const question = {
    keys: [WHOLE],
    step: step && Math.round(step * SECOND),
    unused: ['lengths', 'bounds', 'covers'],
  } as const;
  const rows = (await reading.sum({ ...question, part: 'total', apart: by.length > 0 ? 'all' : [] }))
    .filter(({ values }) => MEASURES.some((_, n) => values[n] > 0))
    .sort((a, b) => a.time - b.time || b.values[at] - a.values[at] || (a.monitor < b.monitor ? -1 : 1));
  const chosen = groupBy(rows, ({ time }) => time).flatMap((own) => own.slice(0, limit));
  const records = chosen.map(({ time, monitor, values }) => {
    const cells = [
      ...(step ? [1000n * BigInt(time)] : []),
      ...by.map(() => monitor),
      ...MEASURES.map((_, n) => values[n]),
    ];
    return Object.fromEntries(fields.map(({ name }, n) => [name, cells[n]]));
  });
  return { fields, rows: records };
}

/** The reading must have the query's range, which then goes by whole intervals. */
export async function fromSummaries(reading: Reading, part: Part, query: Query): Promise<Answer | undefined> {
  const { step, limit, sort = 'bytes' } = query;
  if (step && reading.plan.spans.some(({ level }) => Math.round(step * SECOND) % GRAIN[level] !== 0)) return undefined;
  const at = MEASURES.indexOf(sort);
  const greatest = limit && !step ? { by: BYTES_FIRST[at], limit: 1 + limit + RUNNERS_UP } : undefined;
  if (part === 'total') return totalsAnswer(reading, query);
  const rows = await reading.sum({
    part,
    step: step && Math.round(step * SECOND),
    greatest,
    unused: ['lengths', 'bounds'],
  });
  // Any that were not read may have as much as the last, and may be there even if that is nothing.
  const floor = rows.length === greatest?.limit ? Math.max(1, rows.at(-1)!.values[at]) : 0;
  const fields = summedFields(query);
  const records: FlowRecord[] = [];
  for (const own of groupBy(rows, ({ time }) => time).sort(([a], [b]) => a.time - b.time)) {
    own.sort((a, b) => Number(b.key === WHOLE) - Number(a.key === WHOLE));
    if (MEASURES.every((_, n) => own[0].values[n] === 0)) continue;
    const groups = certainGroups(part, own, query, floor);
    if (!groups) return undefined;
    for (const group of groups) {
      const values = [...(step ? [1000n * BigInt(own[0].time)] : []), ...group.keys, ...group.counts];
      records.push(Object.fromEntries(fields.map(({ name }, n) => [name, values[n]])));
    }
  }
  return { fields, rows: records };
}
