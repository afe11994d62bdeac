import type { Input } from '@coral/io';
import { checkMonitorName, type MonitorMap } from '@coral/store/internal';
import { formatId } from '@coral/table';
import type { Table } from './table.ts';
import { readToml } from './toml.ts';

export function readMonitorMap(table: Table): MonitorMap {
  if (table.keys.length === 0) table.missing('"0[0]"', '"uplink", under [subinterfaces]');
  const names = new Map(
    table.keys.map((key) => {
      if (/^(\*|\d+\[(\*|\d+(:\d+)?)\])$/.test(key)) {
        return [key.replace(/\b0+(?=\d)/g, ''), table.text(key, checkMonitorName) as string];
      }
      throw table.error(key, 'expected an ID such as "0[0]", "0[120]" or "1[0:35]", or else "0[*]" or "*"');
    }),
  );
  return {
    monitors: [...new Set(names.values())],
    monitorOf: (id) => names.get(formatId(id)) ?? names.get(`${id.iface}[*]`) ?? names.get('*'),
  };
}

/** Reads which monitor each `interface[subinterface]` belongs to. The most exact pattern wins. */
export function readSubinterfaces(file: string | Input): Promise<MonitorMap> {
  return readToml(file, (top) => readMonitorMap(top.table('subinterfaces')));
}
