import { expectField, STORED_FIELDS } from '@coral/query/internal';
import type { Field } from '@coral/table';
import { inColumnOrder, isOptional } from '@coral/table/internal';
import { DAY, HOUR } from '../levels.ts';
import type { Piece, RowBatch, ShelfLayout } from './shelf.ts';

export const PERIODS = { hour: HOUR, day: DAY } as const;

/** Each kind of series divides all of an interval's traffic by a few fields, so none of it is lost to "other". */
export const SERIES_KINDS = {
  total: ['direction', 'boundary'],
  src_net: ['src_net', 'direction', 'boundary'],
  dst_net: ['dst_net', 'direction', 'boundary'],
  in_if: ['exporter', 'in_if', 'boundary'],
  out_if: ['exporter', 'out_if', 'boundary'],
} as const;
export type SeriesKind = keyof typeof SERIES_KINDS;

export const SERIES_FIELD: Field = {
  ...expectField('monitor'),
  name: 'series',
  meaning: 'the kind of series that the row belongs to',
};

export const FLOWS: ShelfLayout = { name: 'flows', period: 'hour', fields: STORED_FIELDS };

export const SERIES: ShelfLayout = {
  name: 'series',
  period: 'day',
  fields: [
    SERIES_FIELD,
    ...['monitor', ...new Set(Object.values(SERIES_KINDS).flat()), 'pkts', 'bytes', 'flows'].map(expectField),
  ],
};

/** The columns that a list of flows has beside the usual ones, if its flows have these fields. */
export function listedBeside(measured: Iterable<string>): Field[] {
  const fields = [...new Set(measured)].flatMap((name) => STORED_FIELDS.find((field) => field.name === name) ?? []);
  return inColumnOrder([
    ...fields.filter((field) => isOptional(field) || field.name === 'boundary'),
    expectField('monitor'),
  ]);
}

/** A piece's rows with all their columns. */
export function* batchesOf(monitor: string, piece: Piece): Generator<RowBatch> {
  const constants = Object.entries({ monitor, interval_start: piece.time, interval_end: piece.ends });
  for (const { count, columns } of piece.batches()) {
    yield {
      count,
      columns: new Map([...columns, ...constants.map(([name, constant]) => [name, { constant }] as const)]),
    };
  }
}
