// The rules that watch the measuring itself: silence, and loss.
import type { ExporterHealth } from '@coral/table';
import type { Alert } from '../alert.ts';
import type { HealthName } from '../rules/built-in.ts';
import type { Rules } from '../rules/rules.ts';
import type { Incidents } from './incidents.ts';

/** One lost datagram of a quiet exporter is a large share, and no news. */
const LEAST_LOST = 10;
/** A silence is over as soon as it is no longer seen. */
const SILENCE_PATIENCE = 5;

interface Tally {
  readonly time: number;
  readonly lost: number;
  readonly received: number;
}

export class Health {
  readonly #rules: Rules['ofHealth'];
  readonly #incidents: Incidents;
  /** By what is counted, the running totals within its rule's duration. */
  readonly #tallies = new Map<string, Tally[]>();
  #capture = { lost: 0, received: 0 };
  #startedAt: number | undefined;
  #heardAt: number | undefined;
  /** The starts of an earlier run's silences, by exporter. The monitor's own has no name. */
  readonly #silentSince = new Map<string | undefined, number>();

  constructor(rules: Rules['ofHealth'], incidents: Incidents) {
    this.#rules = rules;
    this.#incidents = incidents;
  }

  remember({ rule, state, subject, start }: Alert): void {
    if (state === 'open' && ['silent-monitor', 'silent-exporter'].includes(rule))
      this.#silentSince.set(subject.exporter, start);
  }

  /** What was counted and dropped from `from` to `to`. */
  count(
    from: number,
    to: number,
    packets: number,
    { dropped, otherPackets }: { dropped: number; otherPackets: number },
  ): void {
    if (packets > 0) this.#heardAt = to;
    if (!this.#tallies.has('capture')) this.#tallies.set('capture', [{ time: from, ...this.#capture }]);
    this.#capture = { lost: this.#capture.lost + dropped, received: this.#capture.received + packets + otherPackets };
    this.#checkLoss('capture-loss', {}, 'capture', { time: to, ...this.#capture }, 'packets');
  }

  /** Only for sources that are live. */
  check(now: number, exporters: readonly ExporterHealth[]): void {
    const startedAt = (this.#startedAt ??= now);
    // Where each exporter has an alert of its own, the monitor needs none.
    if (exporters.length === 0 || !this.#rules['silent-exporter'])
      this.#checkSilence('silent-monitor', {}, this.#heardAt ?? this.#silentSince.get(undefined) ?? startedAt, now);
    for (const {
      exporter,
      asOf,
      lastDatagram = this.#silentSince.get(exporter) ?? startedAt,
      ...counts
    } of exporters) {
      this.#checkSilence('silent-exporter', { exporter }, lastDatagram, asOf);
      const { lostRecords, records, lostDatagrams, datagrams, droppedSamples } = counts;
      this.#checkLoss(
        'export-loss',
        { exporter },
        `records ${exporter}`,
        { time: asOf, lost: lostRecords + droppedSamples, received: records },
        'records',
      );
      this.#checkLoss(
        'export-loss',
        { exporter },
        `datagrams ${exporter}`,
        { time: asOf, lost: lostDatagrams, received: datagrams },
        'datagrams',
      );
    }
  }

  #checkSilence(rule: HealthName, subject: Record<string, string>, heardAt: number, now: number): void {
    const threshold = this.#rules[rule]?.duration ?? Infinity;
    const [start, latest] = [Math.floor(heardAt), Math.floor(now)];
    if (latest - start < threshold) return;
    const summary = `${[rule, ...Object.values(subject)].join(' ')}: nothing since ${new Date(1000 * start).toISOString().replace('.000', '')}`;
    const measure = { unit: 'seconds of silence', threshold, peak: latest - start, peakTime: latest };
    this.#incidents.see(
      { rule, subject, summary, start, latest, ...measure, leading: {} },
      { patience: SILENCE_PATIENCE, isAttack: false, isSeenByTicks: true },
    );
  }

  #checkLoss(rule: HealthName, subject: Record<string, string>, name: string, tally: Tally, what: string): void {
    const { threshold, duration } = this.#rules[rule] ?? {};
    if (threshold === undefined || duration === undefined) return;
    const tallies = this.#tallies.get(name) ?? [];
    this.#tallies.set(name, tallies);
    while (tallies.length > 1 && tally.time - tallies[1].time >= duration) tallies.shift();
    const [before = tally, last = tally] = [tallies[0], tallies.at(-1)];
    if (tallies.length === 0 || tally.time - last.time >= 1 || tally.time < last.time) tallies.push(tally);
    const lost = tally.lost - before.lost;
    const share = lost / (lost + tally.received - before.received);
    if (lost < LEAST_LOST || !(share >= threshold) || tally.lost <= last.lost) return;
    const wordsOf = ({ peak }: { peak: number }): string =>
      `${[rule, ...Object.values(subject)].join(' ')}: ${peak.toFixed(1)}% of ${what} lost`;
    const [latest, peak] = [Math.floor(tally.time), 100 * share];
    const measure = { unit: `per cent of ${what}`, threshold: 100 * threshold, peak, peakTime: latest };
    const sighting = {
      rule,
      subject,
      summary: wordsOf({ peak }),
      start: Math.floor(last.time),
      latest,
      ...measure,
      leading: {},
    };
    this.#incidents.see(sighting, { patience: 2 * duration, isAttack: false, summaryOf: wordsOf });
  }
}
