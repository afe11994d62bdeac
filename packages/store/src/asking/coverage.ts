// The summaries know how much traffic each time had. So whatever a shelf lacks shows, for whatever reason it does.
import { groupBy } from '@coral/table/internal';
import type { SumRow } from '../backend.ts';
import { countsAt } from '../dimensions.ts';
import type { Held, Shelf } from '../flows/shelf.ts';
import { floorTo, ROUNDING, SECOND, unite, type Stretch } from '../levels.ts';
import type { Reading } from '../reading/reading.ts';
import { INNER, WHOLE } from '../summaries/summary.ts';
import type { Missing } from './types.ts';

export interface Coverage {
  readonly missing: readonly Missing[];
  readonly isEmpty: boolean;
  /** The fields that were needed, and that nothing in the range has. */
  readonly absent: readonly string[];
}

type Hole = Stretch & Pick<Missing, 'monitor' | 'field'>;

/** Where in a step the traffic is missing, as far as can be told. */
function holeIn(totals: readonly SumRow[], held: readonly Held[]): Stretch {
  const [begins, ends] = [Math.min(...totals.map((it) => it.begins)), Math.max(...totals.map((it) => it.ends))];
  const [from, to] = [Math.min(...held.map((it) => it.begins)), Math.max(...held.map((it) => it.ends))];
  const [lacksStart, lacksEnd] = [from > begins + ROUNDING, to < ends - ROUNDING];
  if (lacksStart === lacksEnd) return { from: begins, to: Math.max(ends, begins + 1) };
  return lacksStart ? { from: begins, to: from } : { from: to, to: ends };
}

function joined(holes: readonly Hole[]): Missing[] {
  return groupBy(holes, ({ monitor, field }) => `${field} ${monitor}`).flatMap((own) => {
    const [{ monitor, field }] = own;
    const met = unite(own.map(({ from, to }) => ({ from, to: to + ROUNDING })));
    return met.map(({ from, to }) => ({
      monitor,
      from: from / SECOND,
      to: (to - ROUNDING) / SECOND,
      ...(field && { field }),
    }));
  });
}

/** What a range of time should hold. */
export class Expected {
  readonly #reading: Reading;
  readonly #monitor: string | undefined;
  readonly #totals: readonly SumRow[];

  private constructor(reading: Reading, monitor: string | undefined, totals: readonly SumRow[]) {
    this.#reading = reading;
    this.#monitor = monitor;
    this.#totals = totals;
  }

  /** A writer fills the shelves first, so all that this finds was on them before. */
  static async of(reading: Reading, monitor: string | undefined): Promise<Expected> {
    const question = { step: reading.plan.step, keys: [WHOLE, INNER], unused: ['covers', 'lengths'] } as const;
    return new Expected(reading, monitor, await reading.sum({ ...question, part: 'total', apart: 'all' }));
  }

  async coverageOf(shelf: Shelf | undefined, needs: readonly string[]): Promise<Coverage> {
    const { plan } = this.#reading;
    const from = this.#totals.reduce((least, { begins }) => Math.min(least, begins), plan.from);
    const held = (await shelf?.held(this.#monitor, { from, to: plan.to }, plan.step)) ?? [];
    // What began before the range may have been summed in longer steps.
    const keyOf = ({ monitor, time }: Held | SumRow): string =>
      `${Math.max(time, floorTo(plan.from, plan.step))} ${monitor}`;
    const byStep = new Map(groupBy(held, keyOf).map((own) => [keyOf(own[0]), own]));
    const holes: Hole[] = [];
    /** By monitor, a hole that nothing held has followed yet. It goes on over time that had no traffic. */
    const open = new Map<string, number>();
    for (const totals of groupBy(this.#totals, keyOf).sort(([a], [b]) => a.time - b.time)) {
      const [{ monitor }, own] = [totals[0], byStep.get(keyOf(totals[0])) ?? []];
      const expected = totals.reduce((sum, { values }) => sum + countsAt(values).packets, 0);
      if (own.reduce((sum, { packets }) => sum + packets, 0) < expected) {
        const hole = { monitor, ...holeIn(totals, own) };
        holes.push({
          ...hole,
          from: own.length === 0 || hole.from <= totals[0].begins ? (open.get(monitor) ?? hole.from) : hole.from,
        });
        open.set(monitor, hole.to);
      }
      if (own.length > 0) open.delete(monitor);
    }
    const busy = held.filter(({ packets }) => packets > 0);
    const lacking = needs.flatMap((field) =>
      busy
        .filter(({ fields }) => !fields.includes(field))
        .map(({ monitor, begins, ends }) => ({ monitor, field, from: begins, to: ends })),
    );
    return {
      missing: joined([...this.expired(), ...holes, ...lacking]),
      isEmpty: held.length === 0,
      absent: busy.length === 0 ? [] : needs.filter((field) => !held.some(({ fields }) => fields.includes(field))),
    };
  }

  /** The part of the range of which not even the days are left. */
  expired(): Hole[] {
    const { plan, monitors } = this.#reading;
    return monitors.flatMap(({ name, extent, horizons }) => {
      const [from, to] = [Math.max(plan.from, extent.first), Math.min(plan.to, horizons[2])];
      return from < to ? { monitor: name, from, to } : [];
    });
  }
}
