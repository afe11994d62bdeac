import { groupDigits } from '@coral/base/internal';
import type { Place } from '@coral/query/internal';
import { totalsOf, type Counts, type Lookups, type Section } from '@coral/table';
import { countedPart } from './boundaries.ts';
import { bytesOf, copyOf, flowPiece, flowTablesOf, withNetworks } from './flow-piece.ts';
import { MAX_SERIES, seriesPiece } from './series-piece.ts';
import type { Piece } from './shelf.ts';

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
  readonly place: Place;
  warn(message: string): void;
}

/** `total` is what the summary of these sections counts. */
export function detailOf(sections: readonly Section[], total: Counts, options: DetailOptions): Detail {
  const { keepsFlows, lookups, place, warn } = options;
  // The parts of a table that waited on disk take turns in one buffer.
  const tables = flowTablesOf(sections).map((it) =>
    withNetworks(keepsFlows || it.continued ? copyOf(it) : it, lookups),
  );
  const inRows = tables.reduce((sum, it) => sum + totalsOf({ ...countedPart(it), other: undefined }).packets, 0);
  const series = seriesPiece(inRows === total.packets ? tables : [], total, place, (field) =>
    warn(`an interval has more than ${groupDigits(MAX_SERIES)} series by ${field}, so it gets none of them`),
  );
  if (!keepsFlows || tables.length === 0) return { series, bytes: 0 };
  const bytes = tables.reduce((sum, table) => sum + bytesOf(table), 0);
  return { series, flows: flowPiece(tables, lookups, place), bytes };
}
