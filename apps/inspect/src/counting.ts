// What the commands that count packets have in common.
import { formatTime, type Time } from '@coral/base';
import { CAPTURE_SETTINGS, type Capture } from '@coral/capture';
import {
  FORMAT_OPTION,
  OUTPUT_OPTION,
  PARTIAL_OPTIONS,
  withCapture,
  withRecords,
  type RecordOutput,
} from '@coral/app-shared';
import type { Context, Options } from '@coral/command';
import { countIntervals, type Counter } from '@coral/stats';
import { textLine, type Column, type Value } from '@coral/t2/internal';

export const TABLE_OPTIONS = {
  ...FORMAT_OPTION,
  ...OUTPUT_OPTION,
} as const satisfies Options;

export const COUNTING_OPTIONS = { ...PARTIAL_OPTIONS, ...TABLE_OPTIONS } as const satisfies Options;

export type CountingContext = Context<typeof TABLE_OPTIONS>;

/** For a command that reports as packets come, not by interval. */
export const UNTIMED_SETTINGS = CAPTURE_SETTINGS.filter((name) => name !== 'interval' && name !== 'alignint');

export const TIME_COLUMN: Column = { name: 'time', type: 'time', decimals: 6 };

export function integers(...names: string[]): Column[] {
  return names.map((name) => ({ name, type: 'integer' }));
}

export function texts(...names: string[]): Column[] {
  return names.map((name) => ({ name, type: 'text' }));
}

export function decimals(places: number, ...names: string[]): Column[] {
  return names.map((name) => ({ name, type: 'number', decimals: places }));
}

/** Opens a command's sources and its output. */
export function withCaptureAndRecords(
  context: CountingContext,
  columns: readonly Column[],
  work: (capture: Capture, out: RecordOutput) => Promise<void>,
  interval?: Time,
): Promise<void> {
  return withCapture(context, { headersOnly: true, interval }, (capture) =>
    withRecords(context, columns, (out) => work(capture, out)),
  );
}

export type Cells = readonly Value[];

/** One interval's place in the output. */
export interface ReportOutput {
  readonly capture: Capture;
  /** Written in the text format alone. */
  text(text: string): Promise<void>;
  /** A text line is made by `line`, or else of all cells with tabs between them. */
  rows(rows: Iterable<Cells>, line?: (cells: Cells) => string): Promise<void>;
}

export interface Report<Row> {
  readonly columns: readonly Column[];
  readonly interval?: Time;
  createCounter(): Counter<Row>;
  write(rows: Iterable<Row>, out: ReportOutput): Promise<void>;
}

/**
 * Writes a report on each interval, or one of zeros for an input with no packets. The data formats have the
 * interval's beginning in a first column; text has it in a comment, if -Ci was given.
 */
export function runReport<Row>(context: CountingContext, report: Report<Row>): Promise<void> {
  const work = async (capture: Capture, out: RecordOutput): Promise<void> => {
    const write = (time: Time | undefined, counted: Iterable<Row>): Promise<void> =>
      report.write(counted, {
        capture,
        text: (text) => out.text(text),
        rows: (rows, line = (cells) => textLine(report.columns, cells)) =>
          out.rows(withTime(time, rows), (cells) => line(cells.slice(1))),
      });
    let isEmpty = true;
    for await (const { begin, end, rows } of countIntervals(capture.events(), report.createCounter())) {
      isEmpty = false;
      context.log.rotate(begin);
      if (context.config.interval) {
        await out.text(`# begin trace interval at ${formatTime(begin, 6)}, duration ${formatTime(end - begin, 6)}\n`);
      }
      await write(begin, rows);
    }
    if (isEmpty) await write(undefined, report.createCounter().take());
  };
  return withCaptureAndRecords(context, [TIME_COLUMN, ...report.columns], work, report.interval);
}

export function headings(columns: readonly Column[]): string {
  return `#${columns.map(({ name }) => name).join('\t')}\n`;
}

export function* mapped<Item>(items: Iterable<Item>, cellsOf: (item: Item) => Cells): Generator<Cells> {
  for (const item of items) yield cellsOf(item);
}

function withTime(time: Time | undefined, rows: Iterable<Cells>): Iterable<Cells> {
  return mapped(rows, (cells) => [time, ...cells]);
}

export interface Table<Row> extends Omit<Report<Row>, 'write'> {
  /** The text format has no heading, since old scripts expect none. */
  readonly bare?: boolean;
  readonly cellsOf: (row: Row) => Cells;
}

/** A report that is a single table. */
export function runTable<Row>(context: CountingContext, table: Table<Row>): Promise<void> {
  return runReport(context, {
    ...table,
    async write(rows, out) {
      if (!table.bare) await out.text(headings(table.columns));
      await out.rows(mapped(rows, table.cellsOf));
    },
  });
}
