import { CoralError, type Time } from '@coral/base';
import { RotatingFile } from '@coral/rotfile';
import { csvLine, jsonLine, renderBatch, TextBuffer, textLine, type Column, type Value } from '@coral/t2/internal';
import type { ColumnBatch } from '@coral/table';
import type { Context } from '../command.ts';
import { warnOfMisleadingName, type Format } from './format-option.ts';
import { loadParquet } from './load-parquet.ts';
import { refuseUnsafeOutput } from './safe-output.ts';

/** What is written goes out at once, so give it an interval's or a batch's rows at a time. */
export interface RecordOutput {
  readonly format: Format;
  /** Written in the text format alone. */
  text(text: string): Promise<void>;
  /** In the text format, `#` and the columns' names between tabs. */
  headings(): Promise<void>;
  /** In the text format a row is its `line`, with no newline; by default, its values between tabs. */
  rows<Row extends readonly Value[]>(rows: Iterable<Row>, line?: (row: Row) => string): Promise<void>;
  /** Rows as typed columns, which is many times as fast. */
  batch(batch: ColumnBatch): Promise<void>;
}

type RecordContext = Pick<Context, 'config' | 'log'> & {
  readonly options: { readonly format?: Format; readonly output?: string };
};

const LINES = { text: textLine, csv: csvLine, json: jsonLine };

/**
 * Writes rows under named columns in the form that --format asks for, to stdout or -o, while `work` runs.
 * With `period`, they go to its file, named for its time; a file that rotates is left to the caller to close.
 */
export async function withRecords<Result>(
  { options, config, log }: RecordContext,
  columns: readonly Column[],
  work: (out: RecordOutput) => Promise<Result>,
  period?: { readonly file: RotatingFile; readonly begin: Time },
): Promise<Result> {
  const { format = 'text', output = '-' } = options;
  refuseUnsafeOutput(output, config, { binary: format === 'parquet' });
  if (!period) warnOfMisleadingName(options, log);
  const parquet = format === 'parquet' ? await loadParquet() : undefined;
  const file = period?.file ?? new RotatingFile(output, { gzip: config.gzip, log });
  const records = parquet && new parquet.ParquetRecords(file, columns);
  const buffer = new TextBuffer(file);
  const names = columns.map(({ name }) => name);

  // The file is opened only when there is something to write, so that a bad input leaves an existing file alone.
  let isBegun = false;
  const begin = async (): Promise<void> => {
    if (isBegun) return;
    await file.begin(period?.begin ?? 0n);
    isBegun = true;
    if (format === 'csv') await buffer.lines([csvLine(columns, names)]);
  };
  const write = async (fill: () => Promise<void>): Promise<void> => {
    await begin();
    await fill();
    await buffer.flush();
  };
  const text = async (lines: string): Promise<void> =>
    format === 'text' ? write(() => buffer.text(lines)) : undefined;
  function* linesOf<Row extends readonly Value[]>(rows: Iterable<Row>, line?: (row: Row) => string): Generator<string> {
    if (format === 'parquet') return;
    for (const row of rows) yield line && format === 'text' ? line(row) : LINES[format](columns, row);
  }

  try {
    const result = await work({
      format,
      text,
      headings: () => text(`#${textLine(columns, names)}\n`),
      rows: (rows, line) => write(() => records?.write(rows) ?? buffer.lines(linesOf(rows, line))),
      batch: (batch) =>
        write(() =>
          format === 'parquet' ? records!.writeBatch(batch) : buffer.pieces(renderBatch(columns, batch, format)),
        ),
    });
    await begin();
    return result;
  } catch (error) {
    if (error instanceof CoralError && error.code === 'CORAL_TRUNCATED') await begin();
    throw error;
  } finally {
    try {
      await buffer.flush();
      if (isBegun) await records?.end();
    } finally {
      await (file.isRotating ? file.end() : file.close());
    }
  }
}
