import type { Alert, AlertEvent } from '../alert.ts';

/** An event, and the host's time in seconds when it was recorded. */
export interface Entry extends AlertEvent {
  readonly recordedAt: number;
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isText = (value: unknown): boolean => typeof value === 'string';

export function isEvent(value: unknown): value is AlertEvent {
  const { event, alert } = Object(value) as AlertEvent;
  if (!['opened', 'updated', 'closed'].includes(event) || !isObject(alert)) return false;
  const { id, rule, state, monitor, summary, unit, subject, leading, start, latest } = alert;
  return (
    [id, rule, monitor, summary, unit].every(isText) &&
    ['open', 'closed'].includes(state) &&
    [start, latest].every(Number.isFinite) &&
    isObject(subject) &&
    Object.values(subject).every(isText) &&
    isObject(leading) &&
    Object.values(leading).every((leaders) => Array.isArray(leaders) && leaders.every(isObject))
  );
}

/** Undefined for a line that is cut short or damaged. */
export function parseEntry(line: string): Entry | undefined {
  try {
    const entry = JSON.parse(line) as Entry;
    return isEvent(entry) && Number.isFinite(entry.recordedAt) ? entry : undefined;
  } catch {
    return undefined;
  }
}

/** An alert opens once and closes once, and an update must go beyond what is known. */
export function isNews({ event, alert }: AlertEvent, known: Alert | undefined): boolean {
  if (!known) return true;
  if (known.state === 'closed' || event === 'opened') return false;
  return event === 'closed' || (alert.latest - known.latest || alert.peak - known.peak) > 0;
}
