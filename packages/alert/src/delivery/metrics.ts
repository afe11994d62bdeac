import { metricText } from '@coral/base/internal';
import type { DeliveryStatus } from './delivery.ts';

const RECEIVER_METRICS = [
  ['delivered', 'alert_deliveries_total', 'Events that the receiver has taken.'],
  ['failed', 'alert_deliveries_failed_total', 'Attempts to send to the receiver that have failed.'],
  ['waiting', 'alert_deliveries_waiting', 'Events that wait for the receiver.'],
  ['dropped', 'alert_deliveries_dropped_total', 'Events that the receiver will never get.'],
] as const;

/**
 * A delivery's status in Prometheus's text format. A process that only reads the journal gives `open` alone.
 * The `rules` are listed even at 0, so that Prometheus sees their first alert as a rise.
 */
export function alertMetrics(
  { open, opened, receivers = [] }: Pick<DeliveryStatus, 'open'> & Partial<DeliveryStatus>,
  rules: readonly string[] = [],
): string {
  const counts = new Map([...rules, ...(opened?.keys() ?? [])].map((rule) => [rule, 0]));
  for (const { rule, state } of open) if (state === 'open') counts.set(rule, (counts.get(rule) ?? 0) + 1);
  const byRule = (name: string, help: string, values: ReadonlyMap<string, number>): string =>
    metricText(
      name,
      help,
      [...counts.keys()].map((rule) => [{ rule }, values.get(rule) ?? 0]),
    );
  return [
    byRule('alerts_open', 'Alerts that are open.', counts),
    opened ? byRule('alerts_opened_total', 'Alerts that have opened.', opened) : '',
    ...(receivers.length > 0 ? RECEIVER_METRICS : []).map(([count, name, help]) =>
      metricText(
        name,
        help,
        receivers.map((it) => [{ receiver: it.name }, it[count]]),
      ),
    ),
  ].join('');
}
