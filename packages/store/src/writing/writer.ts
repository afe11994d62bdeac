import { CoralError, type Log } from '@coral/base';
import { saveState, withLock, type Backend } from '../backend.ts';
import { diagnoseIfDamaged } from '../damage/diagnose.ts';
import { findingText, settingsFinding, type Finding } from '../damage/findings.ts';
import { mend, mendAll, type Mended } from '../damage/mend.ts';
import { isShutOut } from '../damage/survey.ts';
import { Keeper } from '../flows/keeper.ts';
import { DAY, HOUR, type Span } from '../levels.ts';
import { checkMonitorName } from '../monitor-name.ts';
import { withGiven, type GivenSettings, type Settings } from '../settings.ts';
import { describeCuts, settingsShownBy } from '../monitor-settings.ts';
import { blankState, type MonitorState } from '../state.ts';
import type { Summary } from '../summaries/summary.ts';
import { NEW_CLOCK } from './age.ts';
import { MonitorWrite, type Added } from './monitor-write.ts';

export interface Policy extends GivenSettings {
  readonly readOnly: boolean;
  readonly log: Log;
  /** The host's clock, in milliseconds. */
  readonly now: () => number;
}

/** Everything that changes a store. One call runs at a time. */
export class Writer {
  readonly #backend: Backend;
  readonly #policy: Policy;
  readonly #keeper: Keeper | undefined;
  /** When each monitor's files were last all checked. */
  readonly #checked = new Map<string, number>();
  /** Since when each monitor has been refusing the data of the present. */
  readonly #shutOut = new Map<string, number>();
  #sweepFailure: string | undefined;
  /** They are applied once, so that another writer may change them later. */
  #given: GivenSettings;

  constructor(backend: Backend, policy: Policy) {
    this.#backend = backend;
    this.#policy = policy;
    this.#given = policy;
    this.#keeper = backend.shelves && new Keeper(backend.shelves);
  }

  /** The settings that the next write will use. */
  async settings(): Promise<Settings> {
    const { settings } = await this.#backend.settings();
    return withGiven(settings ?? settingsShownBy(await this.#backend.states()), this.#given);
  }

  async add(summaries: readonly Summary[]): Promise<Added> {
    const added = { stored: 0, duplicates: 0, tooOld: 0 };
    const names = [...new Set(summaries.map(({ monitor }) => monitor))].map(checkMonitorName);
    if (names.length === 0) return added;
    const { settings, findings } = await this.#recordSettings();
    this.#report(findings);
    // A lower bound takes effect even on a disk that is too full to write to.
    await this.#sweepIfPossible(settings);
    for (const name of names) {
      const own = summaries.filter(({ monitor }) => monitor === name);
      await withLock(this.#backend, name, () => this.#addTo(name, own, settings, added));
    }
    await this.#sweepIfPossible(settings);
    return added;
  }

  /** Records the settings that it was given, and deletes the flows that they leave no room for. */
  async apply(): Promise<void> {
    const { settings, findings } = await this.#recordSettings();
    this.#report(findings);
    // Their copies take the place of a record that is damaged.
    for (const { name } of await this.#backend.states()) {
      await withLock(this.#backend, name, async () => {
        const [state] = await this.#backend.states(name);
        if (state.clock && !state.damage) await saveState(this.#backend, { ...state, settings });
      });
    }
    await this.#sweep(settings);
  }

  async repair(): Promise<Finding[]> {
    const { settings, findings } = await this.#recordSettings();
    for (const { name } of await this.#backend.states()) {
      await withLock(this.#backend, name, async () => {
        const [saved] = await this.#backend.states(name);
        const clock = (await isShutOut(this.#backend, saved, this.#now())) ? undefined : saved.clock;
        const mended = await mendAll(this.#backend, { ...saved, clock, settings }, this.#now(), settings.top);
        findings.push(...mended.findings);
      });
    }
    return findings;
  }

  /** What cannot be deleted must not stop what is new from being stored. */
  async #sweepIfPossible(settings: Settings): Promise<void> {
    try {
      await this.#sweep(settings);
      this.#sweepFailure = undefined;
    } catch (error) {
      if (!(error instanceof CoralError)) throw error;
      if (error.message !== this.#sweepFailure) this.#policy.log.warn(`${error.message}; old flows stay for now`);
      this.#sweepFailure = error.message;
    }
  }

  async #sweep(settings: Settings): Promise<void> {
    await this.#keeper?.sweep(await this.#backend.states(), settings, this.#now());
  }

  async #addTo(name: string, summaries: readonly Summary[], settings: Settings, added: Added): Promise<void> {
    const [backend, now] = [this.#backend, this.#now()];
    const reported = ({ state, findings }: Mended): MonitorState => (this.#report(findings), state);
    const [saved] = await backend.states(name);
    let state: MonitorState = { ...(saved ?? { ...blankState(name), clock: NEW_CLOCK }), settings };
    if (await this.#staysShutOut(state, now)) state = { ...state, clock: undefined };
    const isDue = backend.files && !(Math.abs(now - (this.#checked.get(name) ?? NaN)) < DAY);
    if (saved && (isDue || !state.clock)) state = reported(await mendAll(backend, state, now, settings.top));
    if (isDue) this.#checked.set(name, now);

    const mendSpans = async (current: MonitorState, spans: readonly Span[]): Promise<MonitorState> => {
      const diagnosis = await diagnoseIfDamaged(backend, current, spans, settings.top);
      return diagnosis ? reported(await mend(backend, current, diagnosis)) : current;
    };
    const context = { backend, settings, now, log: this.#policy.log, keeper: this.#keeper, mend: mendSpans };
    await new MonitorWrite(context, state, added).run(summaries);
  }

  /** One reading of a host's clock that is behind may look the same, so it must have lasted for an hour. */
  async #staysShutOut(state: MonitorState, now: number): Promise<boolean> {
    const since = Math.min(now, this.#shutOut.get(state.name) ?? now);
    this.#shutOut.delete(state.name);
    if (!(await isShutOut(this.#backend, state, now))) return false;
    this.#shutOut.set(state.name, since);
    return now - since >= HOUR;
  }

  /** Reads the store's settings, and records them first if they are new, changed or damaged. */
  #recordSettings(): Promise<{ settings: Settings; findings: Finding[] }> {
    return withLock(this.#backend, undefined, async () => {
      const { settings: recorded, damage } = await this.#backend.settings();
      const isSame = (other: Settings): boolean =>
        JSON.stringify(other) === JSON.stringify(withGiven(other, this.#given));
      let settings = recorded;
      if (!settings || !isSame(settings)) {
        const states = await this.#backend.states();
        const before = recorded ?? settingsShownBy(states);
        settings = withGiven(before, this.#given);
        await this.#backend.saveSettings(settings);
        for (const cut of describeCuts(before, settings, states)) this.#policy.log.warn(cut);
      }
      this.#given = {};
      return { settings, findings: damage ? [settingsFinding(damage)] : [] };
    });
  }

  #report(findings: readonly Finding[]): void {
    for (const finding of findings) this.#policy.log.warn(`mended ${findingText(finding)}`);
  }

  #now(): number {
    return 1000 * this.#policy.now();
  }
}
