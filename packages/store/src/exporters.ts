// The health of a monitor's exporters. It lies apart from the monitor's state, which every question reads, and the
// collector soon writes it again, so one that cannot be read counts as absent and not as damage.
import type { ExporterHealth } from '@coral/table';
import { withLock, type Backend } from './backend.ts';

const FORGET_SECONDS = 30 * 86_400;
const MAX_EXPORTERS = 4096;
const MAX_INTERFACES = 131_072;

/** One answer of `Store.exporters`. Its counts are those of the last run of a collector that heard from it. */
export interface StoredExporter extends ExporterHealth {
  readonly monitor: string;
  /** When a collector last recorded this monitor's exporters. If that is over a minute ago, none is running. */
  readonly recordedAt: number;
}

/** A router may take half an hour to describe its interfaces again to a collector that has restarted. */
function joinInterfaces(earlier: ExporterHealth, fresh: ExporterHealth): ExporterHealth['interfaces'] {
  const joined = new Map(earlier.interfaces.map((it) => [it.index, it]));
  for (const it of fresh.interfaces) joined.set(it.index, { ...joined.get(it.index), ...it });
  return [...joined.values()].sort((a, b) => a.index - b.index);
}

/** An exporter that has died must not vanish at a restart, and two collectors may feed one monitor. */
function joinExporters(
  recorded: readonly ExporterHealth[],
  current: readonly ExporterHealth[],
  now: number,
): ExporterHealth[] {
  const kept = recorded.filter(({ lastDatagram, asOf }) => Math.abs(now - (lastDatagram ?? asOf)) < FORGET_SECONDS);
  const joined = new Map(kept.map((it) => [it.exporter, it]));
  for (const fresh of current) {
    const earlier = joined.get(fresh.exporter);
    const heard = earlier?.lastDatagram ?? 0;
    if (heard > (fresh.lastDatagram ?? 0) && heard <= now) continue;
    joined.set(fresh.exporter, earlier ? { ...fresh, interfaces: joinInterfaces(earlier, fresh) } : fresh);
  }
  let room = MAX_INTERFACES;
  return [...joined.values()]
    .sort((a, b) => (b.lastDatagram ?? 0) - (a.lastDatagram ?? 0))
    .slice(0, MAX_EXPORTERS)
    .map((it) => {
      const interfaces = it.interfaces.slice(0, room);
      room -= interfaces.length;
      return { ...it, interfaces };
    });
}

/** `now` is in seconds. */
export function recordExporters(
  backend: Backend,
  monitor: string,
  current: readonly ExporterHealth[],
  now: number,
): Promise<void> {
  return withLock(backend, monitor, async () => {
    const [recorded] = await backend.exporters(monitor);
    const exporters = joinExporters(recorded?.exporters ?? [], current, now);
    if (recorded || exporters.length > 0) await backend.saveExporters({ monitor, recordedAt: now, exporters });
  });
}

export async function readExporters(backend: Backend, only?: string): Promise<StoredExporter[]> {
  const byText = new Intl.Collator('en', { numeric: true }).compare;
  return (await backend.exporters(only))
    .flatMap(({ monitor, recordedAt, exporters }) => exporters.map((it) => ({ monitor, recordedAt, ...it })))
    .sort((a, b) => byText(a.monitor, b.monitor) || byText(a.exporter, b.exporter));
}
