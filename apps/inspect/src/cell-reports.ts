// What the commands that report on cells and records have in common.
import { CAPTURE_SETTINGS } from '@coral/capture';
import { CELL_SETTINGS } from '@coral/capture/internal';
import type { Config, SettingName } from '@coral/config';
import type { PacketBatch } from '@coral/proto';
import type { Unit } from '@coral/trace/internal';

export const IFACE_COLUMN = { name: 'if', type: 'integer' } as const;
export const CIRCUIT_COLUMNS = [IFACE_COLUMN, { name: 'circuit', type: 'text' }] as const;
export const LLC_COLUMNS = ['llc', 'oui', 'type'].map((name) => ({ name, type: 'text' }) as const);
export const TIME_COLUMN = { name: 'time', type: 'time', decimals: 9 } as const;

const FOR_PACKETS: readonly SettingName[] = ['filter', 'ipfilter', 'prefilter', 'anonymize'];
const UNUSED: readonly SettingName[] = ['interval', 'alignint'];

/** For a command that reads cells on ATM and packets elsewhere. */
export const RECORD_SETTINGS = [...new Set([...CAPTURE_SETTINGS, ...CELL_SETTINGS])].filter(
  (name) => !UNUSED.includes(name),
);

/** What to read. A filter or -Canonymize works on packets, so with either, ATM cells are reassembled. */
export function unitOf(config: Config, packets = false): Unit {
  return packets || FOR_PACKETS.some((name) => config.given.has(name)) ? 'packets' : 'records';
}

export function* rowsOf<Row>({ count }: PacketBatch, row: (i: number) => Row | undefined): Generator<Row> {
  for (let i = 0; i < count; i++) {
    const made = row(i);
    if (made !== undefined) yield made;
  }
}
