import type { Monitor } from '@coral/store';
import { BYTES_FIRST } from '@coral/store/internal';
import { isAllAhead } from '../answers.ts';

function gauge(name: string, help: string, monitors: readonly Monitor[], valueOf: (it: Monitor) => number): string {
  const lines = monitors.map((monitor) => {
    const label = monitor.name.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');
    return `coral_${name}{monitor="${label}"} ${valueOf(monitor)}\n`;
  });
  return `# HELP coral_${name} ${help}\n# TYPE coral_${name} gauge\n${lines.join('')}`;
}

/** Each monitor's latest interval, in Prometheus's text format. */
export function metricsText(monitors: readonly Monitor[]): string {
  return [
    ...BYTES_FIRST.map((counter) =>
      gauge(`${counter}_per_second`, `The rate of ${counter} in the latest interval.`, monitors, ({ latest }) =>
        latest.seconds > 0 ? latest[counter] / latest.seconds : 0,
      ),
    ),
    gauge('interval_seconds', 'The length of the latest interval.', monitors, ({ latest }) => latest.seconds),
    gauge('last_data_timestamp_seconds', 'When the last interval with a packet ended, or 0.', monitors, (it) =>
      isAllAhead(it) ? 0 : it.lastTraffic,
    ),
    gauge('last_interval_timestamp_seconds', 'When the latest interval ended.', monitors, (it) =>
      isAllAhead(it) ? 0 : it.to,
    ),
    gauge(
      'damaged_spans',
      'The spans of time that damaged files have left incomplete.',
      monitors,
      (it) => it.gaps?.length ?? 0,
    ),
  ].join('');
}
