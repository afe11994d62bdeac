import { groupDigits } from '@coral/base/internal';
import { withOwnRows } from '@coral/table/internal';
import type { Place } from '@coral/query/internal';
import type { Counts, Lookups, Section } from '@coral/table';
import { FlowIndexes } from '../summaries/flow-index.ts';
import { countedPackets } from './boundaries.ts';
import { bytesOf, flowPiece, flowTablesOf, withNetworks } from './flow-piece.ts';
import { MAX_SERIES, seriesPiece } from './series-piece.ts';
import type { Piece } from './shelf.ts';
import { sortedFlows } from './sorted-flows.ts';

/** What goes on a store's shelves with one summary. */
export interface Detail {
  readonly series: Omit<Piece, 'id'>;
  readonly flows?: Omit<Piece, 'id'>;
  /** The memory that the flows take until they are stored. */
  readonly bytes: number;
}

export interface DetailOptions {
  readonly keepsFlows: boolean;
  readonly lookups: Lookups;
  /** Those that the summary was made with. */
  readonly indexes?: FlowIndexes;
  readonly place: Place;
  warn(message: string): void;
}

/** `total` is what the summary of these sections counts. */
export function detailOf(sections: readonly Section[], total: Counts, options: DetailOptions): Detail {
  const { keepsFlows, lookups, indexes = new FlowIndexes(lookups), place, warn } = options;
  // The parts of a table that waited on disk take turns in one buffer.
  const flows = flowTablesOf(sections).map((table) => {
    if (!keepsFlows) return { table: withNetworks(withOwnRows(table), lookups), lookedUp: [] };
    return sortedFlows(withNetworks(table, lookups), indexes.of(table), lookups);
  });
  const tables = flows.map(({ table }) => table);
  const inRows = tables.reduce((sum, it) => sum + countedPackets(it), 0);
  const series = seriesPiece(inRows === total.packets ? tables : [], total, place, (field) =>
    warn(`an interval has more than ${groupDigits(MAX_SERIES)} series by ${field}, so it gets none of them`),
  );
  if (!keepsFlows || tables.length === 0) return { series, bytes: 0 };
  const bytes = tables.reduce((sum, table) => sum + bytesOf(table), 0);
  return { series, flows: flowPiece(flows, lookups, place), bytes };
}
