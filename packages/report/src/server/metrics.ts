import { metricText, type MetricSample } from '@coral/base/internal';
import type { Monitor, StoredExporter } from '@coral/store';
import { BYTES_FIRST } from '@coral/store/internal';
import { isAllAhead } from '../answers.ts';

const EXPORTER_METRICS: readonly [name: string, help: string, valueOf: (it: StoredExporter) => number | undefined][] = [
  ['last_datagram_timestamp_seconds', 'When its last datagram came, or 0.', (it) => it.lastDatagram ?? 0],
  ['recorded_timestamp_seconds', 'When a collector last recorded these figures.', (it) => it.recordedAt],
  ['datagrams_total', 'Datagrams received.', (it) => it.datagrams],
  ['records_total', 'Flow records or samples received.', (it) => it.records],
  // Gauges, since Prometheus takes a counter that falls for a restart.
  ['lost_datagrams', 'Datagrams missing from its sequence numbers.', (it) => it.lostDatagrams],
  ['lost_records', 'Records missing from its sequence numbers.', (it) => it.lostRecords],
  ['dropped_samples_total', 'Samples that the sFlow agent has dropped itself.', (it) => it.droppedSamples],
  ['sampling_rate', 'Its latest record stands for one packet in this many.', (it) => it.samplingRate],
  ['sets_awaiting_template', 'Data sets that wait for their template.', (it) => it.setsAwaitingTemplate],
  ['sets_without_template_total', 'Data sets given up for want of a template.', (it) => it.setsWithoutTemplate],
  ['clock_skew_seconds', "How far its clock is ahead of the collector's.", (it) => it.clockSkew],
];

function gauge(name: string, help: string, monitors: readonly Monitor[], valueOf: (it: Monitor) => number): string {
  return metricText(
    name,
    help,
    monitors.map((it) => [{ monitor: it.name }, valueOf(it)]),
  );
}

function exporterMetrics(exporters: readonly StoredExporter[]): string[] {
  if (exporters.length === 0) return [];
  const labelsOf = ({ monitor, exporter }: StoredExporter): MetricSample[0] => ({ monitor, exporter });
  const interfaces = exporters.flatMap((exporter) =>
    exporter.interfaces.map((it) => ({ ...it, labels: { ...labelsOf(exporter), if_index: it.index } })),
  );
  return [
    ...EXPORTER_METRICS.map(([name, help, valueOf]) =>
      metricText(
        `exporter_${name}`,
        help,
        exporters.map((it) => [labelsOf(it), valueOf(it)]),
      ),
    ),
    metricText(
      'exporter_interface_info',
      'The name and description that an exporter gives its interface.',
      interfaces.map(({ labels, name = '', description = '' }) => [{ ...labels, name, description }, 1]),
    ),
    metricText(
      'exporter_interface_speed_bytes_per_second',
      'The speed that an exporter gives for its interface.',
      interfaces.map(({ labels, speed }) => [labels, speed && speed / 8]),
    ),
  ];
}

/** Each monitor's latest interval and each exporter's health, in Prometheus's text format. */
export function metricsText(monitors: readonly Monitor[], exporters: readonly StoredExporter[] = []): string {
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
    ...exporterMetrics(exporters),
  ].join('');
}
