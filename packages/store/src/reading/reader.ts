import type { Monitor, Selection } from '../answers.ts';
import type { Backend, Fault } from '../backend.ts';
import { diagnose, type Diagnosis } from '../damage/diagnose.ts';
import { findingsOf, findingText, stateFinding, type Finding } from '../damage/findings.ts';
import { presentExtent, surveyed } from '../damage/survey.ts';
import { CLOCK_SLACK, SECOND } from '../levels.ts';
import { checkMonitorName } from '../monitor-name.ts';
import type { Loss, MonitorState, StoredMonitor } from '../state.ts';
import { checkTop } from '../top.ts';
import type { Policy } from '../writing/writer.ts';
import { plan } from './plan.ts';
import { gapOf, Reading } from './reading.ts';

/** What had to be worked out about a monitor is kept this long, unless the monitor changes. */
const KEEP_MS = 60_000;

/** Gives each question sound states and summaries, without changing the store. */
export class Reader {
  readonly #backend: Backend;
  readonly #policy: Policy;
  readonly #kept = new Map<string, { version: string; since: number; result: Promise<unknown> }>();
  readonly #warned = new Set<string>();
  /** By monitor and path, the damaged files that questions have met. */
  readonly #met = new Map<string, Map<string, Fault>>();

  constructor(backend: Backend, policy: Policy) {
    this.#backend = backend;
    this.#policy = policy;
  }

  async monitors(only?: string): Promise<Monitor[]> {
    const monitors: Monitor[] = [];
    for (const state of await this.#stored(only)) {
      const { name, horizons, extent } = state;
      const losses = [...(state.losses ?? []), ...(await this.#unmendedLosses(state))];
      const present = await this.#keep('extent', state, () => presentExtent(this.#backend, state, this.#now()));
      const { time, duration, ...counts } = present.latest;
      const isAhead = extent.end > present.end || time > this.#now() + CLOCK_SLACK;
      monitors.push({
        name,
        from: Math.max(extent.first, horizons[2]) / SECOND,
        to: present.end / SECOND,
        interval: present.interval / SECOND,
        latest: { ...counts, from: time / SECOND, seconds: duration / SECOND },
        lastTraffic: (present.lastTraffic ?? 0) / SECOND,
        ...(isAhead && { ahead: extent.end / SECOND }),
        ...(losses.length > 0 && { gaps: losses.map((loss) => gapOf(name, loss)) }),
      });
    }
    return monitors.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  /** Without `points`, the reading has no step. */
  async open(selection: Selection, points?: number): Promise<Reading> {
    const backend = this.#backend;
    const monitors = await this.#stored(selection.monitor);
    const reading = new Reading(backend, selection, monitors, plan(monitors, selection, points));
    for (const state of monitors) {
      const faults = (await backend.files?.faults(state, reading.plan.spans)) ?? [];
      if (faults.length === 0) continue;
      // A file may have expired since the state was read.
      const [current] = await backend.states(state.name);
      if (String(current?.horizons) !== String(state.horizons) && current?.clock) return this.open(selection, points);
      const met = this.#met.get(state.name) ?? new Map<string, Fault>();
      for (const fault of faults) met.set(fault.place, fault);
      this.#met.set(state.name, met);
      const diagnosis = await this.#diagnose(state, faults);
      this.#warn(findingsOf(state, diagnosis));
      await reading.patch(state.name, diagnosis);
    }
    return reading;
  }

  #diagnose(state: MonitorState, faults: readonly Fault[]): Promise<Diagnosis> {
    const subject = faults.map(({ place }) => place).join();
    return this.#keep(subject, state, () => diagnose(this.#backend, state, faults, this.#topOf(state)));
  }

  /** What the damage that questions have met will cost, for as long as no writer has mended it. */
  async #unmendedLosses(state: MonitorState): Promise<Loss[]> {
    const met = this.#met.get(state.name);
    const faults = (met && (await this.#backend.files?.faults(state, [...met.values()]))) ?? [];
    if (faults.length > 0) return (await this.#diagnose(state, faults)).losses;
    this.#met.delete(state.name);
    return [];
  }

  async #stored(monitor?: string): Promise<StoredMonitor[]> {
    const states: MonitorState[] = [];
    for (const state of await this.#backend.states(monitor === undefined ? monitor : checkMonitorName(monitor))) {
      if (state.damage) this.#warn([stateFinding(state.damage)]);
      const survey = (): Promise<MonitorState> => surveyed(this.#backend, state, this.#now(), this.#topOf(state));
      states.push(state.clock ? state : await this.#keep('state', state, survey));
    }
    return states.filter((state): state is StoredMonitor => state.extent !== undefined);
  }

  #keep<Result>(subject: string, state: MonitorState, work: () => Promise<Result>): Promise<Result> {
    // The revision alone would not do: it starts again after damage.
    const [key, version, now] = [`${state.name}\n${subject}`, JSON.stringify(state), this.#policy.now()];
    const isStale = ({ since }: { since: number }): boolean => Math.abs(now - since) >= KEEP_MS;
    const kept = this.#kept.get(key);
    if (kept?.version === version && !isStale(kept)) return kept.result as Promise<Result>;
    for (const [name, other] of kept ? [] : this.#kept) if (isStale(other)) this.#kept.delete(name);
    const result = work();
    this.#kept.set(key, { version, since: now, result });
    result.catch(() => this.#kept.delete(key));
    return result;
  }

  #warn(findings: readonly Finding[]): void {
    for (const text of findings.map(findingText)) {
      if (!this.#warned.has(text)) this.#policy.log.warn(`${text}; coral store check --repair mends it`);
      this.#warned.add(text);
    }
  }

  #topOf({ settings }: MonitorState): number {
    return checkTop(settings?.top);
  }

  #now(): number {
    return 1000 * this.#policy.now();
  }
}
