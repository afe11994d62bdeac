import type { Alert } from '@coral/alert';
import { LAST_TIME } from '../time.ts';
import type { View } from '../view.ts';

/** The store's usual interval. A store with longer ones widens a range to them by itself. */
const INTERVAL = 300;

/** An alert's time with some on each side to compare it with. An open one's range grows with the store. */
function timeAround({ start, latest, state }: Alert): Pick<View, 'from' | 'to'> {
  const margin = Math.max(2 * INTERVAL, state === 'open' ? 0 : (latest - start) / 4);
  const from = Math.max(0, INTERVAL * Math.floor((start - margin) / INTERVAL));
  const to = INTERVAL * Math.ceil((latest + margin) / INTERVAL);
  return { from, to: state === 'open' || to > LAST_TIME ? undefined : to };
}

/** The page that best shows an alert's traffic. A flood or a scan may have few bits, so those are shown in packets. */
export function trafficView(alert: Alert): Partial<View> {
  const { filter: where, monitor, subject, unit } = alert;
  // A silent exporter's monitor may have nothing stored, and then cannot be chosen.
  if (where === undefined) return subject.exporter ? { page: 'exporters' } : { monitor, ...timeAround(alert) };
  return { where, counter: /^(bits|bytes)\b/.test(unit) ? 'bits' : 'packets', monitor, ...timeAround(alert) };
}

/** The query string, with its `?`, of the page that best shows an alert's traffic. */
export function alertQuery(alert: Alert): string {
  const given = Object.entries(trafficView(alert)).filter(([, value]) => value !== undefined);
  return `?${new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]))}`;
}
