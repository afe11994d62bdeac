// The 95th percentiles of a period, as the page, the API and the CSV give them.
import { groupDigits } from '@coral/base/internal';
import type { Gap, Missing, TimeRange } from '@coral/store';
import type { Answers } from '../answers.ts';
import { csv } from '../csv.ts';
import { NoAnswer } from '../explore/flow-answers.ts';
import { interfaceOf } from '../routers/interfaces.ts';
import { exactTime, formatDuration, formatInstant } from '../time.ts';
import type { View } from '../view.ts';
import { Sampler } from './sampler.ts';
import { BILLING_STEP, figuresOf, Steps, together, type Figures, type Samples } from './samples.ts';
import { INTERFACES, linesOf, monitorWays, NETWORKS, WAYS, type Line, type MonitorWays, type Ways } from './ways.ts';

/** Of networks, and of interfaces. */
const MOST_LINES = 1000;

/** Rates are 95th percentiles, and null where they are not known. */
export interface Item {
  readonly key: string;
  readonly name: string;
  /** Only for monitors: all their traffic, whichever way it went. */
  readonly total?: number | null;
  /** Only for monitors: the field that tells in from out. */
  readonly by?: string | null;
  readonly in: number | null;
  readonly out: number | null;
  readonly greater: number | null;
  /** The most that any of its figures lacks. */
  readonly missing: number;
}

export interface Statement extends TimeRange {
  /** How many samples the period has had so far. */
  readonly expected: number;
  /** The longest time that a sample is a mean over, and at least five minutes. */
  readonly sampleSeconds: number;
  /** The chosen monitor, or all together. `partial` counts the samples that only some of them have. */
  readonly whole: Item & { readonly samples: number; readonly partial: number };
  readonly monitors: readonly Item[];
  readonly networks: readonly Item[];
  readonly interfaces: readonly Item[];
  /** Why a monitor has no total. */
  readonly refusals: readonly NoAnswer[];
  readonly notes: readonly string[];
  readonly missing?: readonly Missing[];
  readonly gaps?: readonly Gap[];
}

interface MonitorSamples {
  readonly name: string;
  readonly total: Samples | NoAnswer;
  readonly ways?: MonitorWays;
}

function itemOf(line: Line, name: string, expected: number, total?: Figures): Item {
  const [inward = null, outward = null] = WAYS.map((way) => line[way]?.p95);
  const counts = [total, line.in, line.out].flatMap((figures) => figures?.samples ?? []);
  const greater = inward === null || outward === null ? null : Math.max(inward, outward);
  const missing = expected - (counts.length > 0 ? Math.min(...counts) : 0);
  return { key: line.key, name, in: inward, out: outward, greater, missing };
}

/** A figure that one of the monitors lacks altogether is not known for their sum either. */
function sumOf(name: string, monitors: readonly MonitorSamples[], expected: number): Item & { samples: number } {
  const sum = (all: readonly (Samples | NoAnswer | undefined)[]): Figures | undefined =>
    all.every((it) => it && !(it instanceof NoAnswer)) ? figuresOf(together(all as Samples[])) : undefined;
  const total = sum(monitors.map((it) => it.total));
  const ways: Ways<Figures | undefined> = {
    in: sum(monitors.map((it) => it.ways?.in)),
    out: sum(monitors.map((it) => it.ways?.out)),
  };
  const by = ways.in ? [...new Set(monitors.map((it) => it.ways!.by))].join(' or ') : null;
  const item = itemOf({ key: name, ...ways }, name, expected, total);
  return { ...item, total: total?.p95 ?? null, by, samples: total?.samples ?? 0 };
}

async function sampleMonitors(sampler: Sampler): Promise<MonitorSamples[]> {
  const all: MonitorSamples[] = [];
  for (const monitor of sampler.monitors) {
    const total = await sampler.total(monitor).catch((error: unknown) => {
      if (error instanceof NoAnswer) return error;
      throw error;
    });
    const isSilent = !(total instanceof NoAnswer) && !figuresOf(total);
    if (!isSilent) all.push({ name: monitor.name, total, ways: await monitorWays(sampler, monitor.name) });
  }
  return all;
}

function intervalNotes({ monitors, longest }: Sampler): string[] {
  const notes = monitors.flatMap(({ name, interval }) => {
    const [share, length] = [BILLING_STEP / interval, `The intervals of ${name} last ${formatDuration(interval)}`];
    if (share < 0.99)
      return `${length}, so samples are means over up to ${formatDuration(Math.max(interval, longest))}. A 5-minute percentile may differ.`;
    const divides = interval === 0 || Math.abs(share - Math.round(share)) < 0.01;
    return divides
      ? []
      : `${length}, which does not divide 5 min. A sample is the mean of those that begin in its 5 min.`;
  });
  if (notes.length > 0 || longest < 1.1 * BILLING_STEP) return notes;
  return [`Some samples are means over as much as ${formatDuration(longest)}, since their intervals were that long.`];
}

export function statementOf(answers: Answers, view: View): Promise<Statement> {
  const scope = answers.selection(view);
  return answers.once(['statement', scope, view.counter], async () => {
    const sampler = new Sampler(answers, view);
    const { from, to } = scope;
    const reached = Math.min(to, Math.max(Date.now() / 1000, sampler.scope.to));
    const expected = new Steps({ from, to: reached }, BILLING_STEP).count;
    const monitors = await sampleMonitors(sampler);
    const [networks, interfaces] = [
      await linesOf(sampler, NETWORKS, MOST_LINES),
      await linesOf(sampler, INTERFACES, MOST_LINES),
    ];
    const totals = monitors.flatMap(({ total }) => (total instanceof NoAnswer ? [] : total));
    const partial = together(totals).seconds.filter(
      (any, at) => any > 0 && totals.some((it) => !it.seconds[at]),
    ).length;
    const unlisted = networks.unlisted + interfaces.unlisted;
    const missing = [...networks.missing, ...interfaces.missing].filter(({ field }) => !field);
    const notes = [
      reached < to && `The period is not over: samples are counted up to ${formatInstant(reached, view.zone)}.`,
      ...intervalNotes(sampler),
      partial > 0 &&
        `In ${groupDigits(partial)} samples only some monitors measured, and all together is the sum of those.`,
      unlisted > 0 && `Only the ${MOST_LINES} busiest networks and interfaces are listed, and ${unlisted} are not.`,
    ];
    return {
      ...{ from, to, expected, sampleSeconds: Math.max(BILLING_STEP, Math.round(sampler.longest)) },
      whole: { ...sumOf(scope.monitor ?? 'All monitors', monitors, expected), partial },
      monitors: sampler.monitors.map(({ name }) =>
        sumOf(
          name,
          monitors.filter((it) => it.name === name),
          expected,
        ),
      ),
      networks: networks.lines.map((line) => itemOf(line, line.key, expected)),
      interfaces: interfaces.lines.map((line) => itemOf(line, interfaceOf(answers, line.key).title, expected)),
      refusals: monitors.flatMap(({ total }) => (total instanceof NoAnswer ? total : [])),
      notes: notes.filter((note) => note !== false),
      missing: missing.length > 0 ? missing : undefined,
      gaps: (await answers.unfiltered(scope)).gaps,
    };
  });
}

/** The figure of `/api/percentile` alone. Undefined where it cannot be given. */
export function billedPercentile(answers: Answers, view: View): Promise<number | undefined> {
  return answers.unlessUnanswered(async () => {
    const sampler = new Sampler(answers, view);
    return figuresOf(together(await Promise.all(sampler.monitors.map((it) => sampler.total(it)))))?.p95;
  });
}

export function statementJson(statement: Statement, { counter, month, zone }: View): object {
  const { from, to, whole, expected, refusals, notes, gaps } = statement;
  if (refusals.length > 0) throw refusals[0];
  if (whole.total === null) throw new NoAnswer('CORAL_UNSUPPORTED', 'nothing was measured in this time');
  const rate = `${counter}_per_second`;
  const ways = (it: Item): object => ({ in: it.in, out: it.out, greater: it.greater, in_out_by: it.by });
  const json = (it: Item): object => ({
    key: it.key,
    name: it.name,
    [rate]: it.total,
    ...ways(it),
    missing_samples: it.missing,
  });
  return {
    ...{ month, zone, from, to, percentile: 95, [rate]: whole.total, ...ways(whole) },
    ...{ sample_seconds: statement.sampleSeconds, samples: whole.samples },
    ...{ missing_samples: expected - whole.samples, partial_samples: whole.partial, notes, gaps },
    monitors: statement.monitors.map(json),
    networks: statement.networks.map(json),
    interfaces: statement.interfaces.map(json),
  };
}

/** A figure that is not known is an empty cell. */
export function statementCsv(statement: Statement, { counter }: View): string {
  const { from, to, whole, monitors, networks, interfaces, sampleSeconds, expected } = statement;
  const kinds = {
    all: monitors.length > 1 ? [whole] : [],
    monitor: monitors,
    network: networks,
    interface: interfaces,
  };
  const rates = ['total', 'in', 'out', 'greater'] as const;
  const rows = Object.entries(kinds).flatMap(([kind, items]) =>
    items.map((it: Item) => [
      ...[kind, it.key, it.name],
      ...rates.map((name) => (typeof it[name] === 'number' ? Number(it[name].toPrecision(12)) : '')),
      ...[expected - it.missing, it.missing, sampleSeconds, exactTime(from), exactTime(to)],
    ]),
  );
  const figures = rates.map((name) => `${name}_${counter}_per_second`);
  return csv([
    ['kind', 'key', 'name', ...figures, 'samples', 'missing_samples', 'sample_seconds', 'from', 'to'],
    ...rows,
  ]);
}
