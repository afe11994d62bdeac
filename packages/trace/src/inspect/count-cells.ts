import type { PacketBatch } from '@coral/proto';
import type { InterfaceInfo } from '../format.ts';
import { CircuitCounts, type CircuitCount } from './circuit-counts.ts';
import { CellChecker, type CheckedCells } from './first-cells.ts';

/** Counts each circuit's cells by label, passing over those with none. `print` is called even if the input fails. */
export async function countCells<Label>(
  interfaces: readonly InterfaceInfo[],
  batches: AsyncIterable<PacketBatch>,
  labelOf: (cells: CheckedCells, i: number) => Label | undefined,
  print: (circuits: CircuitCount<Label>[]) => Promise<void>,
): Promise<void> {
  const checker = new CellChecker(interfaces);
  const counts = new CircuitCounts<Label>();
  try {
    for await (const records of batches) {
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
