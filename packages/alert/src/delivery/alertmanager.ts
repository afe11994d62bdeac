import type { Alert } from '../alert.ts';
import { poster, type HttpReceiverOptions } from './post.ts';
import type { Receiver } from './receiver.ts';

/** Alertmanager ends an alert that it has not heard of for its `resolve_timeout`, by default five minutes. */
const REPEAT_MS = 30_000;

/** Nothing here may change while the alert lasts: Alertmanager would take it for another. */
function labelsOf({ id, rule, monitor, subject }: Alert): Record<string, string> {
  const own = { alertname: rule, monitor, alert_id: id };
  const fields = Object.entries(subject).map(([field, value]): [string, string] => {
    const label = field.replace(/\W/g, '_');
    return [Object.hasOwn(own, label) || !/^[a-z]/i.test(label) ? `subject_${label}` : label, value];
  });
  return { ...Object.fromEntries(fields), ...own };
}

function annotationsOf({ summary, peak, threshold, unit, filter, leading }: Alert): Record<string, string | undefined> {
  const leaders = Object.entries(leading).map(([field, its]): [string, string] => [
    `leading_${field.replace(/\W/g, '_')}`,
    its.map(({ key, share }) => `${key} (${Math.round(100 * share)}%)`).join(', '),
  ]);
  const amount = (value: number): string => `${Math.round(100 * value) / 100} ${unit}`;
  return { summary, peak: amount(peak), threshold: amount(threshold), filter, ...Object.fromEntries(leaders) };
}

function postable(alert: Alert): object {
  const { start, latest, state, link = '' } = alert;
  // The traffic's clock may be ahead, and an alert that ends in the future still fires.
  const timeOf = (seconds: number): string => new Date(Math.min(1000 * seconds, Date.now())).toISOString();
  return {
    labels: labelsOf(alert),
    annotations: annotationsOf(alert),
    startsAt: timeOf(start),
    ...(state === 'closed' && { endsAt: timeOf(Math.max(start, latest)) }),
    // One that is not a whole URL would have the whole request refused.
    ...(URL.canParse(link) && { generatorURL: new URL(link).href }),
  };
}

/** Posts to Prometheus Alertmanager's API v2. `url` is the server's own, such as `http://127.0.0.1:9093`. */
export function alertmanagerReceiver(options: HttpReceiverOptions): Receiver {
  const pathOf = (path: string): string => `${path.replace(/(\/api\/v2\/alerts)?\/?$/, '')}/api/v2/alerts`;
  const { name, key, post } = poster('alertmanager', options, pathOf);
  return {
    name,
    key,
    batch: 64,
    repeatMs: REPEAT_MS,
    async send(events, signal) {
      const latest = new Map(events.map(({ alert }) => [alert.id, alert]));
      await post([...latest.values()].map(postable), signal);
    },
  };
}
