import { saveState, type Backend } from '../backend.ts';
import { EVERYTHING, holds, LEVELS, without } from '../levels.ts';
import type { MonitorState } from '../state.ts';
import { diagnose, type Diagnosis } from './diagnose.ts';
import { findingsOf, stateFinding, type Finding } from './findings.ts';
import { clockShown, presentExtent, surveyed } from './survey.ts';

export interface Mended {
  readonly state: MonitorState;
  readonly findings: Finding[];
}

/** Carries out a diagnosis, under the monitor's lock. It may stop anywhere: the next one finds what is left. */
export async function mend(backend: Backend, given: MonitorState, diagnosis: Diagnosis): Promise<Mended> {
  const { faults, writes } = diagnosis;
  if (faults.length === 0 && writes.flat().length === 0) return { state: given, findings: [] };
  const findings = findingsOf(given, diagnosis).map((finding, n) => {
    return n < faults.length ? { ...finding, keptAs: backend.files?.setAside(given.name, faults[n]) } : finding;
  });

  // The losses are recorded first, because the mended files no longer show them.
  const losses = new Map([...(given.losses ?? []), ...diagnosis.losses].map((it) => [JSON.stringify(it), it]));
  const state = await saveState(backend, { ...given, losses: [...losses.values()] });
  for (const level of LEVELS) if (writes[level].length > 0) await backend.write(state.name, level, writes[level]);
  const unreplaced = faults.filter((fault) => !writes[fault.level].some(({ time }) => holds(fault, time)));
  for (const fault of unreplaced) backend.files?.discard(fault);
  const files = state.files?.map((stretches, level) =>
    unreplaced.filter((fault) => fault.level === level).reduce(without, stretches),
  );
  return { state: await saveState(backend, { ...state, files }), findings };
}

/**
 * Makes a state anew that has no clock: a damaged one, or one of format 1. Until the one save at the end, the monitor is as
 * readable as it was, so a kill loses nothing.
 */
async function renew(backend: Backend, given: MonitorState, now: number, top: number): Promise<Mended> {
  const { damage, ...state } = await surveyed(backend, given, now, top);
  const findings = damage ? [{ ...stateFinding(damage), keptAs: backend.files?.setAside(state.name, damage) }] : [];
  const { extent } = state;
  const present = extent && (await presentExtent(backend, { ...state, extent }, now));
  await backend.files?.upgrade(state.name);
  const renewed = {
    ...state,
    extent: extent && { longest: extent.interval, lastTraffic: present?.lastTraffic, ...extent },
    clock: await clockShown(backend, state, now),
  };
  return { state: await saveState(backend, renewed), findings };
}

/** Mends all of a monitor, under its lock. */
export async function mendAll(backend: Backend, given: MonitorState, now: number, top: number): Promise<Mended> {
  const renewed = given.clock ? { state: given, findings: [] } : await renew(backend, given, now, top);
  const { state, findings } = await mend(
    backend,
    renewed.state,
    await diagnose(backend, renewed.state, EVERYTHING, top),
  );
  return { state, findings: [...renewed.findings, ...findings] };
}

/** What `mendAll` would find. It changes nothing. */
export async function examine(backend: Backend, given: MonitorState, now: number, top: number): Promise<Finding[]> {
  const state = given.clock ? given : await surveyed(backend, given, now, top);
  const findings = findingsOf(state, await diagnose(backend, state, EVERYTHING, top));
  return given.damage ? [stateFinding(given.damage), ...findings] : findings;
}
