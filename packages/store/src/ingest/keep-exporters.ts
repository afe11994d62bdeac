import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '@coral/base';
import type { ExporterHealth } from '@coral/table';
import type { MonitorMap } from '../summaries/summarizer.ts';

const LOOK_MS = 1000;
const REFRESH_MS = 10_000;

/** Each exporter goes with its flows that have no VLAN. */
export function exportersByMonitor(
  exporters: readonly ExporterHealth[],
  map: string | MonitorMap,
): [monitor: string, exporters: readonly ExporterHealth[]][] {
  if (typeof map === 'string') return [[map, exporters]];
  const monitors = exporters.map(({ iface }) => map.monitorOf({ iface, subinterface: '0' }) ?? map.monitors[0]);
  return map.monitors.map((monitor) => [monitor, exporters.filter((_, n) => monitors[n] === monitor)]);
}

/** Records them every ten seconds, sooner when one is new, and a last time at the signal. It never rejects. */
export async function keepExporters(
  list: () => readonly ExporterHealth[],
  record: (exporters: readonly ExporterHealth[]) => Promise<void>,
  ended: AbortSignal,
  log: Log,
): Promise<void> {
  let last = { at: -Infinity, heard: 0 };
  let isFailing = false;
  for (let isLast = false; !isLast;) {
    await sleep(LOOK_MS, undefined, { signal: ended }).catch(() => {});
    isLast = ended.aborted;
    try {
      const exporters = list();
      const now = { at: performance.now(), heard: exporters.filter(({ datagrams }) => datagrams > 0).length };
      if (!isLast && now.heard === last.heard && now.at - last.at < REFRESH_MS) continue;
      last = now;
      await record(exporters);
      isFailing = false;
    } catch (error) {
      if (!isFailing) log.warn(`the exporters' health is not recorded: ${(error as Error).message}`);
      isFailing = true;
    }
  }
}
