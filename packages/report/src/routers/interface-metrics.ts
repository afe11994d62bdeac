import { metricText, type MetricSample } from '@coral/base/internal';
import type { Monitor } from '@coral/store';
import type { Answers } from '../answers.ts';
import { INTERFACES, WAYS } from '../billing/ways.ts';
import { groupingsOf } from '../explore/breakdown.ts';
import { hasInterfaces, interfaceKey, interfaceOf } from './interfaces.ts';

interface Reading {
  readonly labels: MetricSample[0];
  readonly bytes: number;
  readonly packets: number;
  readonly speed?: number;
}

/** An interface that has a name or a speed, and no traffic, is 0 for as long as its router exports anything. */
async function readingsOf(answers: Answers, { name: monitor, latest }: Monitor, where?: string): Promise<Reading[]> {
  if (!(latest.seconds > 0 && (await hasInterfaces(answers, monitor)))) return [];
  const scope = { monitor, from: latest.from, to: latest.from + 2e-6, where };
  const sums = await Promise.all(
    WAYS.map(async (way) => {
      const answer = await answers.unlessUnanswered(() =>
        answers.flows.ask(scope, { by: groupingsOf(INTERFACES[way]) }),
      );
      const rows = answer?.rows.filter((row) => row.exporter && typeof row[`${way}_if`] === 'number') ?? [];
      return new Map(rows.map((row) => [interfaceKey(String(row.exporter), Number(row[`${way}_if`])), row]));
    }),
  );
  const heard = new Set(sums.flatMap((rows) => [...rows.values()].map(({ exporter }) => String(exporter))));
  const described = [...heard].flatMap((exporter) =>
    [...(answers.routers.get(exporter)?.interfaces.keys() ?? [])].map((index) => interfaceKey(exporter, index)),
  );
  return [...new Set([...sums.flatMap((rows) => [...rows.keys()]), ...described])].sort().flatMap((key) => {
    const { exporter, index, name = '', speed } = interfaceOf(answers, key);
    return WAYS.map((direction, n) => {
      const [bytes, packets] = ['bytes', 'pkts'].map(
        (count) => Number(sums[n].get(key)?.[count] ?? 0) / latest.seconds,
      );
      return { labels: { monitor, exporter, if_index: index, name, direction }, bytes, packets, speed };
    });
  });
}

/** Each interface in its monitor's latest interval, in Prometheus's text format. */
export async function interfaceMetrics(
  answers: Answers,
  monitors: readonly Monitor[],
  where?: string,
): Promise<string> {
  const readings = (await Promise.all(monitors.map((it) => readingsOf(answers, it, where)))).flat();
  if (readings.length === 0) return '';
  const gauge = (name: string, help: string, valueOf: (it: Reading) => number | undefined): string =>
    metricText(
      `interface_${name}`,
      help,
      readings.map((it) => [it.labels, valueOf(it)]),
    );
  return [
    gauge('bytes_per_second', 'The rate of bytes in the latest interval.', (it) => it.bytes),
    gauge('packets_per_second', 'The rate of packets in the latest interval.', (it) => it.packets),
    gauge('utilisation_ratio', 'That rate as a part of its speed.', ({ bytes, speed }) => speed && (8 * bytes) / speed),
  ].join('');
}
