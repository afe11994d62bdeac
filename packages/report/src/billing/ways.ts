// What came in and what went out, for a monitor, a named network or a router's interface.
import type { Measured, Missing } from '@coral/store';
import type { FlowRecord } from '@coral/table';
import { groupBy } from '@coral/table/internal';
import { groupingsOf, keyMaker } from '../explore/breakdown.ts';
import { amongKeys } from '../explore/flow-answers.ts';
import type { Sampler, Stepped } from './sampler.ts';
import { figuresOf, together, type Figures, type Samples } from './samples.ts';

/** The rows and the keys of one query. */
const [BATCH_ROWS, BATCH_KEYS] = [200_000, 100];

export const WAYS = ['in', 'out'] as const;
export type Way = (typeof WAYS)[number];
export type Ways<Value> = Readonly<Record<Way, Value>>;

/** The breakdowns whose keys are the same things, as traffic comes into them and as it leaves. */
export const NETWORKS: Ways<string> = { in: 'dst_net', out: 'src_net' };
export const INTERFACES: Ways<string> = { in: 'exporter,in_if', out: 'exporter,out_if' };

export interface Line extends Ways<Figures | undefined> {
  readonly key: string;
}

export interface Lines {
  /** The busiest first. */
  readonly lines: readonly Line[];
  /** How many were beyond the limit. */
  readonly unlisted: number;
  readonly missing: readonly Missing[];
}

export interface MonitorWays extends Ways<Samples> {
  readonly by: string;
}

const fieldOf = (by: string): string => by.split(',').at(-1)!;

/** Each sample goes by `boundary` where that was marked, and else by `direction`. Undefined if neither is known. */
export async function monitorWays(sampler: Sampler, monitor: string): Promise<MonitorWays | undefined> {
  let known: MonitorWays | undefined;
  for (const field of ['boundary', 'direction']) {
    const stepped = await sampler.answers.unlessUnanswered(() => sampler.stepped(monitor, field, { field }));
    if (!stepped?.rows.some((row) => (row[field] ?? undefined) !== undefined)) continue;
    const [inward, outward] = WAYS.map((way) => {
      const rows = stepped.rows.filter((row) => row[field] === way || row[field] === 'through');
      const [own, better] = [sampler.samples(stepped.pieces, rows), known?.[way]];
      const best = (at: number): Samples => (better?.seconds[at] ? better : own);
      return {
        rates: own.rates.map((_, at) => best(at).rates[at]),
        seconds: own.rates.map((_, at) => best(at).seconds[at]),
      };
    });
    const isMore = !known || figuresOf(inward)?.samples !== figuresOf(known.in)?.samples;
    if (isMore) known = { by: known ? `${known.by}, then ${field}` : field, in: inward, out: outward };
    if (stepped.missing.length === 0) break;
  }
  return known;
}

/** Each key with the monitors that saw it, the most bytes first. */
async function rankedKeys(
  { answers, scope }: Sampler,
  kind: Ways<string>,
): Promise<{ ranked: Ranked[]; missing: Missing[] }> {
  const [found, missing] = [new Map<string, Ranked>(), [] as Missing[]];
  for (const by of Object.values(kind)) {
    const answer = await answers.unlessUnanswered(() => answers.flows.ask(scope, { by: groupingsOf(`${by},monitor`) }));
    const keyOf = keyMaker(by);
    missing.push(...(answer?.missing ?? []));
    for (const row of answer?.rows ?? []) {
      if (by.split(',').some((name) => (row[name] ?? '') === '')) continue;
      const key = keyOf(row);
      const { bytes = 0, monitors = [] } = found.get(key) ?? {};
      const exporter = row.exporter as string | undefined;
      found.set(key, { key, exporter, bytes: bytes + Number(row.bytes), monitors: [...monitors, String(row.monitor)] });
    }
  }
  return { ranked: [...found.values()].sort((a, b) => b.bytes - a.bytes || (a.key < b.key ? -1 : 1)), missing };
}

interface Ranked {
  readonly key: string;
  readonly exporter?: string;
  readonly bytes: number;
  readonly monitors: readonly string[];
}

function rowsBy(rows: readonly FlowRecord[], keyOf: (row: FlowRecord) => string): Map<string, FlowRecord[]> {
  return new Map(groupBy(rows, keyOf).map((own) => [keyOf(own[0]), own]));
}

/** A router that exported nothing at all in a step was not measured then, though its collector ran. */
async function whileHeard(
  sampler: Sampler,
  monitor: string,
  { pieces }: Stepped,
  exporter: string,
): Promise<Measured[]> {
  const { answers, scope, steps } = sampler;
  const heard = await answers.once(['heard', scope, steps.step, monitor], async () =>
    rowsBy((await sampler.stepped(monitor, 'exporter', { isFiltered: false }))?.rows ?? [], keyMaker('exporter')),
  );
  const places = new Set(heard.get(exporter)?.map((row) => sampler.placeOfRow(row)));
  return pieces.filter(({ time }) => places.has(steps.placeOf(time)));
}

async function figuresOfBatch(
  sampler: Sampler,
  by: string,
  batch: readonly Ranked[],
): Promise<(Figures | undefined)[]> {
  const sums = batch.map((): Samples[] => []);
  for (const monitor of new Set(batch.flatMap(({ monitors }) => monitors))) {
    const among = amongKeys(
      by,
      batch.map(({ key }) => key),
    );
    const stepped = await sampler.answers.unlessUnanswered(() =>
      sampler.stepped(monitor, by, { field: fieldOf(by), among }),
    );
    if (!stepped) continue;
    const rows = rowsBy(stepped.rows, keyMaker(by));
    for (const [n, { key, exporter, monitors }] of batch.entries()) {
      if (!monitors.includes(monitor)) continue;
      const pieces = exporter ? await whileHeard(sampler, monitor, stepped, exporter) : stepped.pieces;
      sums[n] = [together([...sums[n], sampler.samples(pieces, rows.get(key) ?? [])])];
    }
  }
  return sums.map((own) => figuresOf(together(own)));
}

/** The figures of the busiest networks or interfaces. They are asked for a few at a time, to bound the memory. */
export async function linesOf(sampler: Sampler, kind: Ways<string>, limit: number): Promise<Lines> {
  const { ranked, missing } = await rankedKeys(sampler, kind);
  const size = Math.max(1, Math.min(BATCH_KEYS, Math.floor(BATCH_ROWS / sampler.steps.count)));
  const lines: Line[] = [];
  for (const waiting = ranked.slice(0, limit); waiting.length > 0;) {
    const batch = waiting.splice(0, size);
    const [inward, outward] = await Promise.all(WAYS.map((way) => figuresOfBatch(sampler, kind[way], batch)));
    lines.push(...batch.map(({ key }, n) => ({ key, in: inward[n], out: outward[n] })));
  }
  return { lines, unlisted: ranked.length - lines.length, missing };
}
