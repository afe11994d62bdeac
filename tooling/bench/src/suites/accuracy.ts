// The estimators against exact crl_flow, on the whole benchmark trace as one interval.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Bench } from '../bench.ts';
import { errorChart, type Series } from '../error-chart.ts';
import { floodTrace } from '../flood-trace.ts';
import {
  BYTES,
  FLOWS,
  hostCounts,
  PACKETS,
  rootMeanSquare,
  topHosts,
  type Counts,
  type HostCounts,
} from '../host-counts.ts';
import { quote } from '../measure.ts';

const SOURCES = 'src IP Table';
const TO_HOSTS = '| t2_convert src_IP_Table dst_IP_Table';
const ENTRIES = 4096;

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const seeds = (count: number): number[] => Array.from({ length: count }, (_, n) => n + 1);

function estimate(command: string, trace: string, seed: number): HostCounts {
  return hostCounts(`${command} --seed ${seed} ${quote(trace)} ${command.startsWith('crl_anf') ? TO_HOSTS : '-H'}`);
}

function errorsOf(run: HostCounts, hosts: readonly [string, Counts][], counter: number, table = SOURCES): number[] {
  return hosts.map(([host, exact]) => (run.tables.get(table)?.get(host)?.[counter] ?? 0) / exact[counter] - 1);
}

export default function accuracy(bench: Bench): void {
  const { inputs } = bench;
  if (inputs.own) return;
  let known: HostCounts | undefined;
  const exact = (): HostCounts['tables'] =>
    (known ??= hostCounts(`crl_flow -b ${quote(inputs.trace)} ${TO_HOSTS}`)).tables;
  const row = (name: string, ours: string, target: string, met: boolean): void =>
    bench.report({ name, ours, peer: 'crl_flow', ratio: '', target, met });

  for (const flooded of [false, true]) {
    for (const counter of ['crl_flowest -N 100000000 -E .05', 'crl_flowbloom -c']) {
      const name = `\`${counter} -A ${ENTRIES}\`: the top 20s${flooded ? ', in a flood' : ''}`;
      if (!bench.wants(name)) continue;
      const trace = flooded ? inputs.generated('flood.pcap', floodTrace()) : inputs.trace;
      const runs = seeds(3).map((seed) => estimate(`${counter} -A ${ENTRIES}`, trace, seed));
      const errors = [...exact()].flatMap(([table, hosts]) =>
        [PACKETS, BYTES, FLOWS].flatMap((by) => {
          const top = topHosts(hosts, by, 20);
          return runs.flatMap((run) => errorsOf(run, top, by, table));
        }),
      );
      const found = errors.filter((error) => error > -1).length;
      const most = Math.max(...runs.flatMap(({ tables }) => [...tables.values()].map(({ size }) => size)));
      const ours = `${found} of ${errors.length} found, ${percent(rootMeanSquare(errors))} off, in ${most} entries`;
      row(name, ours, `all, in ≤ ${ENTRIES}`, found === errors.length && most <= ENTRIES);
    }
  }

  for (const error of [0.1, 0.02]) {
    const name = `\`crl_flowest -N 2000000 -E ${error}\`: sources of 10 flows or more`;
    if (!bench.wants(name)) continue;
    const run = estimate(`crl_flowest -4 -N 2000000 -E ${error}`, inputs.trace, 1);
    const byDecade = [10, 100, 1000].map((least) => {
      const hosts = [...exact().get(SOURCES)!].filter(
        ([, { [FLOWS]: flows }]) => flows >= least && (least === 1000 || flows < 10 * least),
      );
      return rootMeanSquare(errorsOf(run, hosts, FLOWS));
    });
    const ours = `${byDecade.map(percent).join(', ')} from 10, 100, 1,000 flows`;
    row(name, ours, `≤ ${percent(error)}`, Math.max(...byDecade) <= error);
  }

  const sampled = `crl_anf -A ${ENTRIES} -f ${ENTRIES}`;
  const name = `\`${sampled}\`: the top 100 sources, 20 seeds`;
  if (bench.wants(name)) {
    const runs = seeds(20).map((seed) => estimate(`${sampled} -4`, inputs.trace, seed));
    for (const [label, by] of Object.entries({ packets: PACKETS, flows: FLOWS })) {
      const hosts = exact().get(SOURCES)!;
      const [top, total] = [topHosts(hosts, by, 100), [...hosts.values()].reduce((sum, counts) => sum + counts[by], 0)];
      // Each error in units of its bound, so that their mean should be 0 and their deviation at most 1.
      const errors = runs.flatMap((run) =>
        errorsOf(run, top, by).map((error, n) => error * Math.sqrt((ENTRIES * top[n][1][by]) / total)),
      );
      const [bias, deviation] = [errors.reduce((sum, error) => sum + error) / errors.length, rootMeanSquare(errors)];
      const noise = 2 / Math.sqrt(errors.length);
      const ours = `deviation ${deviation.toFixed(2)}, bias ${bias.toFixed(2)} of √(1/(M·f))`;
      row(
        `${name}, ${label}`,
        ours,
        `≤ 1 and 0, ± ${noise.toFixed(2)}`,
        deviation <= 1 + noise && Math.abs(bias) <= noise,
      );
    }
  }

  if (bench.wants('chart')) {
    const path = join(inputs.folder, 'estimators.svg');
    writeFileSync(path, chart(inputs.trace, exact().get(SOURCES)!));
    console.error(`the chart of error against memory is in ${path}`);
  }
}

function chart(trace: string, exact: ReadonlyMap<string, Counts>): string {
  const series = (
    name: string,
    by: number,
    sizes: number[],
    command: (size: number) => string,
    extraBytes = 0,
  ): Series => {
    const top = topHosts(exact, by, 20);
    const points = sizes.map((size): [number, number] => {
      const runs = seeds(2).map((seed) => estimate(`${command(size)} -4 -s`, trace, seed));
      const bytes = Number(/in ([\d,]+) bytes/.exec(runs[0].stderr)![1].replaceAll(',', ''));
      return [bytes + extraBytes, rootMeanSquare(runs.flatMap((run) => errorsOf(run, top, by)))];
    });
    return { name, points };
  };
  const [held, sampled] = [
    [128, 512, 2048, 8192, 32_768],
    [1024, 4096, 16_384, 65_536, 262_144],
  ];
  const flowest = (size: number): string => `crl_flowest -N 2000000 -E .05 -A ${size}`;
  const flowbloom = (size: number): string => `crl_flowbloom -c -b ${2 ** 23} -A ${size}`;
  return errorChart({
    'Error in the packets of the top 20 sources': [
      series('crl_flowest -E .05, -A 128 to 32768', PACKETS, held, flowest),
      series('crl_anf, -A 1024 to 262144', PACKETS, sampled, (size) => `crl_anf -A ${size}`),
      series('crl_flowbloom with a 1 MB filter, -A 128 to 32768', PACKETS, held, flowbloom, 2 ** 20),
    ],
    'Error in the flows of the top 20 sources': [
      series('crl_flowest -E .05, -A 128 to 32768', FLOWS, held, flowest),
      series('crl_anf, -f 1024 to 262144', FLOWS, sampled, (size) => `crl_anf -A 0 -f ${size}`),
      series('crl_flowbloom -c with a 1 MB filter, -A 128 to 32768', FLOWS, held, flowbloom, 2 ** 20),
    ],
  });
}
