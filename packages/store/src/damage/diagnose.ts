import type { Backend, Fault } from '../backend.ts';
import { LEVELS, type Span, type Stretch } from '../levels.ts';
import type { MonitorState } from '../state.ts';
import { planMending, wholeDays, type Mending } from './plan-mending.ts';

export interface Diagnosis extends Mending {
  readonly faults: readonly Fault[];
}

async function faultsOn(backend: Backend, state: MonitorState, days: readonly Stretch[]): Promise<Fault[]> {
  const spans = LEVELS.flatMap((level) => days.map((day) => ({ level, ...day })));
  return (await backend.files?.faults(state, spans)) ?? [];
}

/** Checks every file of these times, and that the levels agree there. */
export async function diagnose(
  backend: Backend,
  state: MonitorState,
  stretches: readonly Stretch[],
  top: number,
): Promise<Diagnosis> {
  let days = wholeDays(stretches);
  let faults = await faultsOn(backend, state, days);
  if (faults.some(({ level }) => level === 2)) {
    // A file of days is mended whole, from more files than were asked about.
    days = wholeDays([...days, ...faults]);
    faults = await faultsOn(backend, state, days);
  }
  return { faults, ...(await planMending({ backend, state, faults, top }, days)) };
}

/** The same, but only where a file that the spans touch is damaged. Otherwise it costs next to nothing. */
export async function diagnoseIfDamaged(
  backend: Backend,
  state: MonitorState,
  spans: readonly Span[],
  top: number,
): Promise<Diagnosis | undefined> {
  const faults = (await backend.files?.faults(state, spans)) ?? [];
  return faults.length > 0 ? diagnose(backend, state, faults, top) : undefined;
}
