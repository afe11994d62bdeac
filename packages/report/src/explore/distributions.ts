// How flows are spread over a number, and how size falls with rank. Each is one query that `coral flows` can ask too.
import { formatSi } from '@coral/base/internal';
import { parseGroupings } from '@coral/query';
import { binEnd } from '@coral/query/internal';
import type { Counter, Counts } from '@coral/store';
import { NOTHING, plus } from '@coral/store/internal';
import type { Answers } from '../answers.ts';
import { counterOf } from '../units.ts';
import type { View } from '../view.ts';
import { countsOf, type FromFlows } from './flow-answers.ts';

/** No more entries than this are read for a curve of ranks. */
export const MAX_RANKS = 10_000;

export interface Quantity {
  readonly title: string;
  /** As `coral flows --by` takes it. */
  readonly by: string;
  readonly unit: string;
  /** What a bar counts, and what the page calls those. */
  readonly counter: Counter;
  readonly counted: string;
  readonly format: (value: number) => string;
  /** What a reader must know to trust it. */
  readonly caveat: string;
  /** For flows that lack it. */
  readonly advice?: string;
}

const formatBytes = (bytes: number): string => formatSi(bytes, 'B');

function formatSeconds(seconds: number): string {
  const [scale, symbol] = seconds >= 1 || seconds === 0 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : [1e6, 'µs'];
  return `${Number((scale * seconds).toPrecision(3))} ${symbol}`;
}

export const QUANTITIES = {
  packet_size: {
    ...{ title: 'Packet size', by: 'bpp/log20', unit: 'bytes', counter: 'packets', counted: 'packets' },
    format: formatBytes,
    caveat:
      'A flow knows only the mean IP length of its packets, so each packet counts at that mean. True sizes are spread more widely.',
  },
  flow_size: {
    ...{ title: 'Flow size', by: 'bytes/log5', unit: 'bytes', counter: 'flows', counted: 'flows' },
    format: formatBytes,
    caveat:
      'A flow is one direction, and is cut at each interval’s end, so a long transfer counts as several smaller flows. Where packets are sampled, sizes are estimates and most small flows are missed.',
  },
  duration: {
    ...{ title: 'Flow duration', by: 'duration/log5', unit: 'milliseconds', counter: 'flows', counted: 'flows' },
    format: (milliseconds) => formatSeconds(milliseconds / 1000),
    caveat:
      'From the first packet to the last, in whole milliseconds. A flow is cut at each interval’s end, or by its router’s timeout, so none is longer than that.',
  },
  rtt: {
    ...{ title: 'Round-trip time', by: 'rtt/log', unit: 'seconds', counter: 'flows', counted: 'connections' },
    format: formatSeconds,
    caveat:
      'From a TCP connection’s last SYN to the ACK that completes its handshake. The client’s flow has it, so a filter must pass that direction.',
    advice:
      'These flows have no round-trip times, which come from TCP handshakes in packets that coral report reads without --ports-only, or crl_flow with --with names.',
  },
} as const satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;

/** The flows whose value is at least `from`, and less than `to`. */
export interface Bin extends Counts {
  readonly from: number;
  readonly to: number;
  /** Of this bin and all later ones. */
  readonly atLeast: Counts;
}

export interface Distribution extends FromFlows {
  readonly field: string;
  /** In order, without the empty ones. */
  readonly bins: readonly Bin[];
  /** Of the flows that have a value. */
  readonly total: Counts;
}

export function distributionOf(answers: Answers, view: View, quantity: Quantity): Promise<Distribution> {
  const scope = answers.selection(view);
  return answers.once(['distribution', scope, quantity.by], async () => {
    const by = parseGroupings(quantity.by);
    const [{ field, bins: fineness }] = by;
    const { fields, rows, missing, flowsFrom } = await answers.flows.ask(scope, { by, each: 1 });
    const bins: Bin[] = [];
    let total = NOTHING;
    for (const row of rows.toReversed()) {
      const from = row[fields[0].name] as number | null;
      if (from === null) continue;
      total = plus(total, countsOf(row));
      bins.unshift({ from, to: binEnd(from, field, fineness!), ...countsOf(row), atLeast: total });
    }
    return { field: field.name, bins, total, missing, flowsFrom };
  });
}

export function binFilter(field: string, { from, to }: Bin): string {
  return [...(from > 0 ? [`${field} >= ${from}`] : []), ...(to < Infinity ? [`${field} < ${to}`] : [])].join(' and ');
}

export interface Ranks extends FromFlows {
  /** The greatest first. */
  readonly entries: readonly (Counts & { readonly key: string })[];
  /** There are more than these. */
  readonly more: boolean;
}

export function ranksOf(answers: Answers, view: View): Promise<Ranks> {
  const [scope, counter] = [answers.selection(view), counterOf(view.counter)];
  return answers.once(['ranks', scope, view.by, counter], async () => {
    const { entries, missing, flowsFrom } = await answers.flows.top(scope, view.by, counter, MAX_RANKS + 1);
    const kept = entries.slice(0, MAX_RANKS).map(({ key, bytes, packets, flows }) => ({ key, bytes, packets, flows }));
    return { entries: kept, more: entries.length > MAX_RANKS, missing, flowsFrom };
  });
}
