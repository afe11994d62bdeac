// One rule's keys. Only those that pass a gate are followed, and only so many, so a flood of them takes no more memory.
import type { Grouping } from '@coral/query';
import type { RowTest, SharedTests } from '@coral/query/internal';
import type { Lookups } from '@coral/table';
import { pickRows } from '@coral/table/internal';
import type { FlowRule } from '../rules/rules.ts';
import { hashesOf, identityAt, mirrored, type Batch, type Hashes } from './batch.ts';
import { DistinctMeter } from './distinct-meter.ts';
import { Gate } from './gate.ts';
import { Leaders, textsOf } from './leaders.ts';
import type { Excess, Meter, Share } from './meter.ts';
import { RateMeter } from './rate-meter.ts';

const MOST_KEYS = 2048;
/** A key is followed once it has had this share of what would raise an alert. */
const GATE_SHARE = 0.03;
/** A key that has had no flow for this long is forgotten, and its usual level with it. */
const FORGET_SECONDS = { absolute: 600, relative: 7200 };

/** What led a key's traffic is kept over a pause of this long. */
const RELAPSE_SECONDS = 30;

export interface WatchContext {
  readonly tests: SharedTests;
  readonly lookups: () => Lookups;
  speedOf(exporter: string, index: number): number | undefined;
}

export interface Followed {
  /** Most keys never need theirs, so it is empty until the key's first excess. */
  subject: Readonly<Record<string, string>>;
  readonly meter: Meter;
  /** Only while it is over its threshold. */
  leaders?: Leaders;
  /** When it last was. */
  overAt: number;
  /** The furthest that its flows began before they were reported. */
  lag: number;
  /** Its incident so far, while that lasts. */
  open?: Excess;
}

type Role = 'own' | 'less' | 'answer';

export class RuleWatch {
  readonly rule: FlowRule;
  readonly #context: WatchContext;
  readonly #tests: readonly (readonly [Role, RowTest])[];
  readonly #gate = new Gate();
  readonly #keys = new Map<number, Followed>();
  /** With their new flows. */
  readonly #changed = new Map<Followed, Share[]>();
  /** Marks the hashes that a followed key may have, which spares most rows a look into the map. */
  readonly #mayBeFollowed = new Uint8Array(1 << 16);
  #since: number | undefined;
  #sweptAt = 0;

  constructor(rule: FlowRule, context: WatchContext) {
    const filters = [
      ['own', rule.filter],
      ['less', rule.less],
      ['answer', rule.answeredBy],
    ] as const;
    this.rule = rule;
    this.#context = context;
    this.#tests = filters.flatMap(([role, filter]) => (filter ? [[role, context.tests.compile(filter)] as const] : []));
  }

  /** `since` is when the flows' time began, and `now` the second that it has reached. */
  add(batch: Batch, since: number, now: number): void {
    this.#since ??= since;
    for (const [role, test] of this.#tests) {
      if (role !== 'own' && this.#keys.size === 0) return;
      const rows = batch.rowsOf(test(batch.table));
      if (rows.length > 0) this.#addRows(batch, rows, role, now);
    }
  }

  /** The keys that new flows have put or kept over the threshold. */
  *excesses(now: number): Generator<readonly [Followed, Excess]> {
    for (const [key, shares] of this.#changed) {
      const excess = key.meter.excess(now, this.#thresholdOf(key), key.open);
      if (!key.open && now - key.overAt > RELAPSE_SECONDS) key.leaders = undefined;
      if (excess) key.overAt = now;
      if (excess ?? key.leaders) for (const share of shares) this.#describe(key, share, now);
      const isSpread = ({ field }: Grouping): boolean => (key.leaders?.of(field.name)[0]?.share ?? 0) <= 0.25;
      if (excess && (key.open ?? this.rule.spread.every(isSpread))) yield [key, excess];
    }
    this.#changed.clear();
    if (Math.abs(now - this.#sweptAt) >= 60) this.#sweep(now);
  }

  #thresholdOf({ subject: { exporter, in_if, out_if } }: Pick<Followed, 'subject'>): number {
    const { threshold, ofSpeed } = this.rule;
    if (ofSpeed === undefined) return threshold;
    return Math.max(threshold, ofSpeed * (this.#context.speedOf(exporter, Number(in_if ?? out_if)) ?? Infinity));
  }

  #addRows(batch: Batch, rows: Uint32Array, role: Role, now: number): void {
    const { by, measure } = this.rule;
    const turned = (grouping: Grouping): Grouping => (role === 'answer' ? mirrored(grouping) : grouping);
    const hashes = hashesOf(batch.table, by.map(turned), rows);
    let values = amountsOf(batch, rows, typeof measure === 'string' ? measure : 'flows');
    const shares = role === 'own' ? this.#admit(batch, rows, hashes, values, now) : this.#sharesOf(hashes);
    if (shares.size > 0 && typeof measure !== 'string') {
      const counted = hashesOf(batch.table, [turned(measure)], rows);
      values = values.map((_, at) => identityAt(counted, at));
    }
    for (const [key, places] of shares) {
      const share = { batch, places, rows, values };
      key.meter.add(share, now, role);
      if (role === 'own' && !this.#changed.get(key)?.push(share)) this.#changed.set(key, [share]);
    }
  }

  #describe(key: Followed, share: Share, now: number): void {
    if (!key.leaders) key.subject = this.#subjectOf(share.batch, share.rows[share.places[0]]);
    (key.leaders ??= new Leaders()).add(share, this.rule.spread, this.#context.lookups());
    for (const place of share.places) key.lag = Math.max(key.lag, now - share.batch.times[4 * share.rows[place]]);
  }

  #subjectOf({ table }: Batch, row: number): Followed['subject'] {
    const one = { ...table, rows: pickRows(table.rows, [row]) };
    return Object.fromEntries(this.rule.by.map((it) => [it.field.name, textsOf(one, it)[0]]));
  }

  #sharesOf(hashes: Hashes): Map<Followed, number[]> {
    const shares = new Map<Followed, number[]>();
    for (let at = 0; at < hashes.low.length && this.#keys.size > 0; at++) {
      const key = this.#mayBeFollowed[hashes.low[at] & 0xffff] ? this.#keys.get(identityAt(hashes, at)) : undefined;
      if (key && !shares.get(key)?.push(at)) shares.set(key, [at]);
    }
    return shares;
  }

  /** Begins to follow the keys that now pass the gate, with all of their rows in this batch. */
  #admit(batch: Batch, rows: Uint32Array, hashes: Hashes, amounts: Float64Array, now: number): Map<Followed, number[]> {
    const { measure, threshold, duration, ofSpeed } = this.rule;
    const isRate = typeof measure === 'string';
    const gate = GATE_SHARE * threshold * (isRate ? duration : 1);
    this.#gate.advance(now);
    // What a key had before this batch is lost to it, and a count of values is given credit for that.
    const before = isRate ? undefined : amounts.map((_, at) => this.#gate.amountAt(hashes, at));
    this.#gate.add(hashes, amounts);
    for (let at = 0; at < rows.length; at++) {
      const amount = gate > 0 ? this.#gate.amountAt(hashes, at) : 0;
      if (amount < gate || (batch.rateAt(rows[at]) > 1 && amount < 1.5 * amounts[at] && amount < threshold)) continue;
      const identity = identityAt(hashes, at);
      if (this.#keys.has(identity) || !this.#makeRoom(amount, now)) continue;
      const subject = ofSpeed === undefined ? {} : this.#subjectOf(batch, rows[at]);
      const credit = Math.max(0, Math.min(gate, Math.round(before?.[at] ?? 0)));
      const meter = isRate ? new RateMeter(this.rule, this.#since!, now) : new DistinctMeter(this.rule, credit, now);
      this.#keys.set(identity, { subject, meter, lag: 0, overAt: 0 });
      this.#mayBeFollowed[hashes.low[at] & 0xffff] = 1;
    }
    return this.#sharesOf(hashes);
  }

  /** When there are too many, the weakest half go, at most once a second. Meanwhile only a key that may matter at once gets in. */
  #makeRoom(amount: number, now: number): boolean {
    if (this.#keys.size < MOST_KEYS) return true;
    if (this.#sweptAt === now) return amount >= this.rule.threshold && this.#keys.size < 2 * MOST_KEYS;
    const weakest = [...this.#keys]
      .filter(([, { open }]) => !open)
      .sort(([, a], [, b]) => a.meter.level - b.meter.level);
    for (const [identity] of weakest.slice(0, this.#keys.size - MOST_KEYS / 2)) this.#keys.delete(identity);
    this.#sweep(now);
    return this.#keys.size < MOST_KEYS;
  }

  #sweep(now: number): void {
    const patience = FORGET_SECONDS[this.rule.timesUsual === undefined ? 'absolute' : 'relative'];
    this.#sweptAt = now;
    this.#mayBeFollowed.fill(0);
    for (const [identity, { meter, open }] of this.#keys) {
      if (!open && meter.latest > 0 && now - meter.latest > patience) this.#keys.delete(identity);
      else this.#mayBeFollowed[identity % 0x10000] = 1;
    }
  }
}

function amountsOf(batch: Batch, rows: Uint32Array, measure: 'packets' | 'bits' | 'flows'): Float64Array {
  const { packets, bytes, flows } = batch.table.rows;
  const amounts = new Float64Array(rows.length);
  if (measure === 'packets') for (let at = 0; at < rows.length; at++) amounts[at] = packets[rows[at]];
  else if (measure === 'bits') for (let at = 0; at < rows.length; at++) amounts[at] = 8 * bytes[rows[at]];
  else for (let at = 0; at < rows.length; at++) amounts[at] = (flows[rows[at]] || 1) * batch.rateAt(rows[at]);
  return amounts;
}
