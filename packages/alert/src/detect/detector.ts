import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { expectField, selectRows, SharedTests } from '@coral/query/internal';
import { totalsOf, type ExporterHealth, type Field, type Interval, type Lookups, type Table } from '@coral/table';
import { columnNamed, columnsWithLookups, fieldsOf, isOptional, sliceRows } from '@coral/table/internal';
import type { Alert, AlertEvent } from '../alert.ts';
import { makeRules, type FlowRule, type Rules } from '../rules/rules.ts';
import { Batch } from './batch.ts';
import { Health } from './health.ts';
import { partsOf } from './in-time-order.ts';
import { Incidents } from './incidents.ts';
import type { Excess } from './meter.ts';
import { RuleWatch, type Followed } from './rule-watch.ts';
import { filterOf, summaryOf, unitOf } from './wording.ts';

const BATCH_ROWS = 32_768;
/** An alert closes after this long under half its threshold, or after twice as long as its flows are reported late. */
const [PATIENCE, MOST_PATIENCE] = [120, 3600];
/** A clock that goes back further than this is another input's, or was wrong. */
const LONGEST_LATENESS = 3600;
const OF_ROUTERS = ['exporter', 'in_if', 'out_if', 'next_hop', 'boundary'];
const RATE = expectField('rate');

/** The options of a `Detector`. */
export interface DetectorOptions {
  /** The default is the built-in rules. */
  readonly rules?: Rules;
  readonly monitor?: string;
  /** For the leading ASes and countries, and for rules that name a field of `lookups`. */
  readonly lookups?: Lookups;
  /** In bits a second. What an exporter says of itself is used where this gives none. */
  speedOf?(exporter: string, index: number): number | undefined;
  /** The alerts of earlier runs. Those that are open go on, and a replay of the others opens nothing. */
  readonly known?: readonly Alert[];
  linkTo?(alert: Alert): string | undefined;
  readonly log?: Log;
}

const namesRouters = ({ fields }: FlowRule): boolean => fields.some(({ name }) => OF_ROUTERS.includes(name));

/** Runs rules on one monitor's flows. Each call returns what has happened to its alerts. */
export class Detector {
  readonly #options: DetectorOptions;
  readonly #rules: Rules;
  readonly #incidents: Incidents;
  readonly #health: Health;
  readonly #warned = new Set<string>();
  #watches: readonly RuleWatch[] = [];
  #exporters: readonly ExporterHealth[] = [];
  /** The flows' own time: when it began, and the second that it has reached. */
  #clock: { readonly since: number; now: number } | undefined;

  constructor(options: DetectorOptions = {}) {
    const { rules = makeRules(), monitor = 'traffic', known = [], linkTo } = options;
    this.#options = options;
    this.#rules = rules;
    this.#incidents = new Incidents({ monitor, linkTo, warn: (message) => this.#warn(message) });
    this.#health = new Health(rules.ofHealth, this.#incidents);
    for (const alert of known.filter((it) => it.monitor === monitor)) {
      const isAttack = rules.ofFlows.some(({ name, isAttack }) => isAttack && name === alert.rule);
      this.#incidents.remember(alert, { patience: PATIENCE, isAttack });
      this.#health.remember(alert);
    }
  }

  /** The alerts that are open, as they were last told. */
  get open(): Alert[] {
    return this.#incidents.open;
  }

  /**
   * Takes flows as they arrive, each packet once. The intervals may have any length, and their rows may be written over
   * afterwards. The shorter they are, the sooner an alert opens. `otherPackets` are other monitors' in the same
   * capture, among which its drops fell too.
   */
  add(interval: Interval, { otherPackets = 0 } = {}): AlertEvent[] {
    const [from, to] = [interval.begin, interval.begin + interval.duration].map(
      (time) => Number(time / 1_000_000n) / 1000,
    );
    let packets = 0;
    for (const { latest, tables } of partsOf(interval)) {
      // A flow that is stamped far outside its interval must not carry the clock away.
      const now = interval.pseudo
        ? this.#advance(0, latest)
        : this.#advance(from, Math.max(Math.floor(from) - PATIENCE, Math.min(latest, Math.floor(to) + PATIENCE)));
      for (const table of tables) this.#addTable(table, now);
      for (const watch of this.#watches)
        for (const [key, excess] of watch.excesses(now)) this.#report(watch.rule, key, excess);
      this.#incidents.advance(now);
      packets += tables.reduce((sum, table) => sum + totalsOf(table).packets, 0);
    }
    if (!interval.pseudo) {
      this.#health.count(from, to, packets, { dropped: interval.droppedPackets, otherPackets });
      this.#incidents.advance(to);
    }
    return this.#incidents.takeEvents();
  }

  /** For a live source: call it about once a second, with the host's time and any exporters' health. */
  tick(now: number, exporters: readonly ExporterHealth[] = []): AlertEvent[] {
    this.#exporters = exporters;
    this.#health.check(now, exporters);
    this.#incidents.advance(now, { isTick: true });
    return this.#incidents.takeEvents();
  }

  /** At the end of an input: closes all alerts. A monitor that will start again does not call it. */
  finish(): AlertEvent[] {
    this.#incidents.advance(Infinity);
    return this.#incidents.takeEvents();
  }

  /** After a long silence or a step back, what was usual no longer says anything, and the rules begin afresh. */
  #advance(from: number, latest: number): number {
    if (!this.#clock || Math.abs(latest - this.#clock.now) > LONGEST_LATENESS) {
      if (this.#clock) this.#incidents.advance(latest < this.#clock.now ? Infinity : latest);
      const context = { tests: new SharedTests(), lookups: () => this.#options.lookups ?? {}, speedOf: this.#speedOf };
      this.#watches = this.#rules.ofFlows.map((rule) => new RuleWatch(rule, context));
      this.#clock = { since: Math.max(Math.floor(from), latest - 60), now: latest };
    }
    return (this.#clock.now = Math.max(this.#clock.now, latest));
  }

  readonly #speedOf = (exporter: string, index: number): number | undefined =>
    this.#options.speedOf?.(exporter, index) ??
    this.#exporters.find((it) => it.exporter === exporter)?.interfaces.find((it) => it.index === index)?.speed;

  #addTable(table: Table, now: number): void {
    for (let from = 0; from < table.rows.count; from += BATCH_ROWS) {
      const whole = this.#completed({
        ...table,
        rows: sliceRows(table.rows, from, Math.min(table.rows.count, from + BATCH_ROWS)),
      });
      const [all, counted] = [new Batch(whole), countedOf(whole)];
      const once = counted === whole ? all : new Batch(counted);
      for (const watch of this.#watches) {
        if (this.#canRun(watch.rule, whole)) watch.add(namesRouters(watch.rule) ? all : once, this.#clock!.since, now);
      }
    }
  }

  /** With the look-ups that the rules name. Flows that say nothing of sampling were not sampled. */
  #completed(table: Table): Table {
    const wanted = fieldsOf(['lookups']).filter(
      (it) =>
        this.#rules.fields.includes(it) ||
        (/_net$/.test(it.name) && this.#rules.fields.some(({ name }) => name === 'direction')),
    );
    const columns =
      wanted.length > 0 ? columnsWithLookups(table, wanted, this.#options.lookups ?? {}) : (table.rows.columns ?? []);
    const rate = columnNamed(table.rows, 'rate')
      ? []
      : [{ field: RATE, values: new Float64Array(table.rows.count).fill(NaN) }];
    return { ...table, counters: undefined, rows: { ...table.rows, columns: [...columns, ...rate] } };
  }

  #canRun(rule: FlowRule, { rows }: Table): boolean {
    if (rule.ofSpeed !== undefined && !this.#options.speedOf && !this.#exporters.some((it) => it.interfaces.length > 0))
      return false;
    const isAbsent = (field: Field): boolean =>
      (isOptional(field) || field.name === 'boundary') && !columnNamed(rows, field.name);
    const absent = rule.fields.find(isAbsent);
    // Packets have no interfaces, and that needs no saying.
    if (absent && rule.ofSpeed === undefined)
      this.#warn(`these flows have no ${absent.name}, so the rules that need it are not run on them`);
    return !absent;
  }

  #report(rule: FlowRule, key: Followed, excess: Excess): void {
    const { subject, leaders, lag } = key;
    const { start, end: latest, peak, peakTime, threshold } = excess;
    const seen = { subject, leading: leaders?.shown() ?? {}, peak: Math.round(peak) };
    const sighting = {
      rule: rule.name,
      ...seen,
      summary: summaryOf(rule, seen),
      start,
      latest,
      unit: unitOf(rule),
      threshold: Math.round(threshold),
      peakTime,
      filter: filterOf(rule, seen),
    };
    const hasAlert = this.#incidents.see(sighting, {
      patience: Math.min(MOST_PATIENCE, Math.max(PATIENCE, 2 * lag)),
      isAttack: rule.isAttack,
      leadersOf: (field) => leaders?.of(field) ?? [],
      summaryOf: (alert) => summaryOf(rule, alert),
      onClose: () => Object.assign(key, { open: undefined, leaders: undefined, lag: 0 }),
    });
    if (hasAlert) key.open ??= excess;
  }

  #warn(message: string): void {
    if (!this.#warned.has(message)) (this.#options.log ?? silentLog).warn(message);
    this.#warned.add(message);
  }
}

/** Traffic that crosses two routers counts once, where boundaries have been marked. */
function countedOf(table: Table): Table {
  const { values, labels = [] } = columnNamed(table.rows, 'boundary') ?? {};
  const inner = labels.indexOf('inner');
  return values?.includes(inner)
    ? selectRows(table, () => Uint8Array.from(values, (it) => Number(it !== inner)))
    : table;
}
