import type { Alert } from '@coral/alert';
import { LAST_TIME } from '../time.ts';

/** The store's usual interval. A store with longer ones widens a range to them by itself. */
const INTERVAL = 300;

/** An alert's time with some on each side to compare it with. An open one's range grows with the store. */
export function timeAround({ start, latest, state }: Alert): { from: number; to?: number } {
  const margin = Math.max(2 * INTERVAL, state === 'open' ? 0 : (latest - start) / 4);
  const from = Math.max(0, INTERVAL * Math.floor((start - margin) / INTERVAL));
  const to = INTERVAL * Math.ceil((latest + margin) / INTERVAL);
  return { from, to: state === 'open' || to > LAST_TIME ? undefined : to };
}

/** The query string, with its `?`, of the page that best shows an alert's traffic. */
export function alertQuery(alert: Alert): string {
  const parameters = Object.entries({ where: alert.filter, monitor: alert.monitor, ...timeAround(alert) });
  const given = parameters.flatMap(([name, value]): [string, string][] =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return `?${new URLSearchParams(given)}`;
}
