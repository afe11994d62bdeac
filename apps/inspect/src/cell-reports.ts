// What the commands that report on cells and records have in common.
import { CAPTURE_SETTINGS, type Capture } from '@coral/capture';
import { CELL_SETTINGS } from '@coral/capture/internal';
import type { Config, SettingName } from '@coral/config';
import type { PacketBatch } from '@coral/proto';
import { CellChecker, CircuitCounts, type CheckedCells, type CircuitCount, type Unit } from '@coral/trace/internal';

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

/** Filters and anonymizing work on packets, so they imply them. */
export function unitOf(config: Config, packets = false): Unit {
  return packets || FOR_PACKETS.some((name) => config.given.has(name)) ? 'packets' : 'records';
}

export function* rowsOf<Row>({ count }: PacketBatch, row: (i: number) => Row | undefined): Generator<Row> {
  for (let i = 0; i < count; i++) {
    const made = row(i);
    if (made !== undefined) yield made;
  }
}

/** Counts the checked cells that `labelOf` gives a label. What was counted is printed even when the input fails. */
export async function countCells<Label>(
  capture: Capture,
  labelOf: (cells: CheckedCells, i: number) => Label | undefined,
  print: (circuits: CircuitCount<Label>[]) => Promise<void>,
): Promise<void> {
  const checker = new CellChecker(capture.interfaces);
  const counts = new CircuitCounts<Label>();
  try {
    for await (const records of capture.batches('records')) {
      const cells = checker.check(records);
      for (let i = 0; i < records.count; i++) {
        const label = labelOf(cells, i);
        if (label !== undefined) counts.add(cells.payloads, i, label);
      }
    }
  } finally {
    await print(counts.take());
  }
}
