// Whom entries talked to. Many entries are asked about at once, for a static report.
import type { Counts } from '@coral/store';
import { groupBy } from '@coral/table/internal';
import { counterpartOf, keyGroupings, keyMaker, type Breakdown } from './breakdown.ts';
import { amongKeys, countsOf, type FlowAnswers, type Scope } from './flow-answers.ts';

const PEERS = 8;

export type Peer = Counts & { readonly key: string };

/** By key, the entries of the other end that have the most bytes. Undefined where some of the flows are missing. */
export async function peersOf(
  flows: FlowAnswers,
  scope: Scope,
  by: Breakdown,
  keys: readonly string[],
): Promise<Map<string, Peer[]> | undefined> {
  const [own, others] = [keyGroupings(by), keyGroupings(counterpartOf(by)!)];
  const query = { by: [...own, ...others], each: 1, limit: PEERS, where: amongKeys(by, keys) };
  const { rows, missing } = await flows.ask(scope, query);
  const [keyOf, peerOf] = [by, counterpartOf(by)!].map(keyMaker);
  const peersIn = (some: typeof rows): Peer[] => some.map((row) => ({ key: peerOf(row), ...countsOf(row) }));
  return missing ? undefined : new Map(groupBy(rows, keyOf).map((some) => [keyOf(some[0]), peersIn(some)]));
}
