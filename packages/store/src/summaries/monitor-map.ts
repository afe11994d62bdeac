import { formatId, type Interval, type Section, type TableId } from '@coral/table';

/** Which monitor each interface and subinterface belongs to. Several may share one. */
export interface MonitorMap {
  /** Each gets a summary of every interval, so that its rates fall to zero when it is idle. */
  readonly monitors: readonly string[];
  monitorOf(id: TableId): string | undefined;
}

/** A name takes all the traffic. */
export function asMonitorMap(monitor: string | MonitorMap): MonitorMap {
  return typeof monitor === 'string' ? { monitors: [monitor], monitorOf: () => monitor } : monitor;
}

export function sectionsByMonitor(
  { sections, pseudo }: Interval,
  monitor: string | MonitorMap,
  warn?: (message: string) => void,
): Map<string, Section[]> {
  const map = asMonitorMap(monitor);
  const groups = new Map<string, Section[]>((pseudo ? [] : map.monitors).map((name) => [name, []]));
  for (const section of sections) {
    const name = map.monitorOf(section.id);
    if (name === undefined) warn?.(`${formatId(section.id)} belongs to no monitor, so its traffic is left out`);
    else groups.set(name, [...(groups.get(name) ?? []), section]);
  }
  return groups;
}
