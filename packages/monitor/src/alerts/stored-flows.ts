// A store's flows, read back in order of time so that rules can be tried on them.
import { parseFilter, type Answer } from '@coral/query';
import type { Store, StoreQuery } from '@coral/store';
import {
  fieldNamed,
  IPV6_TUPLE_TABLE,
  tableFromRecords,
  TUPLE_TABLE,
  type FlowRecord,
  type Interval,
} from '@coral/table';

/** How many flows one query should bring. */
const GOOD_ROWS = 50_000;
const MOST_INTERVALS = 4096;
const HOUR = 3600;
const NOTHING_ELSE = { pseudo: false, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0 };

const timeOf = (seconds: number): bigint => 1000n * BigInt(Math.round(1e6 * seconds));

function intervalOf({ fields, rows }: Answer, from: number, to: number): Interval {
  // A store has some fields of its own, such as the monitor, which no table holds.
  const names = fields.flatMap(({ name }) => (fieldNamed(name) ? name : []));
  const flows = rows.map((row) => Object.fromEntries(names.map((name) => [name, row[name]])));
  const isIpv6 = ({ src }: FlowRecord): boolean => String(src).includes(':');
  const tables = [
    tableFromRecords(
      TUPLE_TABLE,
      flows.filter((it) => !isIpv6(it)),
    ),
    tableFromRecords(IPV6_TUPLE_TABLE, flows.filter(isIpv6)),
  ];
  const section = { id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables };
  return { ...NOTHING_ELSE, begin: timeOf(from), duration: timeOf(to - from), sections: [section] };
}

/** Several of the store's intervals may come as one. Those that the range touches come whole. */
export async function* storedFlows(
  store: Store,
  { monitor, from = 0, to = Infinity, signal }: Pick<StoreQuery, 'from' | 'to' | 'signal'> & { monitor: string },
): AsyncGenerator<Interval> {
  const held = await store.flowsFrom(monitor);
  if (held === undefined || held >= to) return;
  const spans = await store.measured({ monitor, from: Math.max(from, held), to, step: 1 });
  // Flows that crossed no boundary are given only to a query that names a router.
  const where = (await store.settings()).routers?.length
    ? parseFilter('exporter = null or not exporter = null')
    : undefined;
  for (let [at, count] = [0, 1]; at < spans.length && !signal?.aborted;) {
    const first = spans[at++];
    let end = first.to;
    // An interval that two queries touched would come twice.
    for (
      let n = 1;
      at < spans.length && (spans[at].from < end || (n < count && spans[at].from - first.from < HOUR));
      n++
    )
      end = Math.max(end, spans[at++].to);
    const range = { from: first.from, to: Math.max(end, first.from + 1e-6) };
    const answer = await store.query({ monitor, ...range, where, intervals: true, seconds: HOUR, signal });
    const { rows } = answer;
    count =
      rows.length < GOOD_ROWS / 2
        ? Math.min(MOST_INTERVALS, 2 * count)
        : rows.length > GOOD_ROWS
          ? Math.ceil(count / 2)
          : count;
    yield intervalOf(answer, range.from, range.to);
  }
}
