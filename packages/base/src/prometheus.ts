/** One line of a metric. It is left out if it has no value. */
export type MetricSample = readonly [labels: Readonly<Record<string, string | number>>, value: number | undefined];

function labelsText(labels: MetricSample[0]): string {
  const escaped = (value: string | number): string => String(value).replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n');
  const pairs = Object.entries(labels).map(([label, value]) => `${label}="${escaped(value)}"`);
  return pairs.length > 0 ? `{${pairs.join()}}` : '';
}

/** The metric `coral_NAME` in Prometheus's text format. It is a counter if its name ends in `_total`, or else a gauge. */
export function metricText(name: string, help: string, samples: readonly MetricSample[]): string {
  const lines = samples.map(([labels, value]) =>
    value === undefined ? '' : `coral_${name}${labelsText(labels)} ${value}\n`,
  );
  const type = name.endsWith('_total') ? 'counter' : 'gauge';
  return `# HELP coral_${name} ${help}\n# TYPE coral_${name} ${type}\n${lines.join('')}`;
}
