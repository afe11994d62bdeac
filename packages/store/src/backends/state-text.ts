import { CoralError } from '@coral/base';
import type { MonitorState } from '../backend.ts';

/** `place` names where the JSON came from. */
export function parseRecord(text: string, place: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch (cause) {
    throw new CoralError('CORAL_MALFORMED', `${place}: is damaged: expected JSON`, { cause });
  }
}

export function parseState(text: string, place: string): MonitorState {
  const state = parseRecord(text, place) as unknown as MonitorState;
  const { name, revision, horizons, unsettled, extent } = state;
  if (typeof name === 'string' && Array.isArray(horizons) && horizons.length === 3 && Array.isArray(unsettled)) {
    const times = extent === undefined ? [] : [extent?.first, extent?.end, extent?.interval, extent?.latest?.time];
    if ([revision, ...horizons, ...unsettled, ...times].every(Number.isSafeInteger)) return state;
  }
  throw new CoralError('CORAL_MALFORMED', `${place}: is damaged: expected a monitor's state`);
}
