import type { Interval, Table } from '@coral/table';
import { optionalFields } from './columns.ts';
import { TextBuffer } from './text-buffer.ts';
import {
  fileHeader,
  INTERVAL_END,
  intervalHeader,
  sectionHeader,
  tableHeader,
  type T2Form,
} from './text/text-headers.ts';
import type { IntervalWriter, Output } from './writer.ts';

export interface T2Options {
  /** The command line for the file's header, where the intervals bring none of their own. */
  readonly generatedBy: string;
}

/** A continued part has the columns of its last one, and is not loaded just to be asked. */
function hasColumns({ sections }: Interval): boolean {
  return sections.some(({ tables }) => tables.some((table) => !table.continued && optionalFields(table).length > 0));
}

/** The comment lines around the tables, which the text and the binary forms share. */
export abstract class T2Writer implements IntervalWriter {
  protected readonly buffer: TextBuffer;
  readonly #form: T2Form;
  readonly #generatedBy: string;
  #inHeader: string | undefined;
  /** The later format versions are named only from where they are needed. */
  #hasColumns = false;

  constructor(output: Output, form: T2Form, { generatedBy }: T2Options) {
    this.buffer = new TextBuffer(output);
    this.#form = form;
    this.#generatedBy = generatedBy;
  }

  /** From the line of headings to the line that ends the table. */
  protected abstract writeTable(parts: readonly Table[]): Promise<void>;

  async header(first?: Interval): Promise<void> {
    this.#inHeader = first?.generatedBy ?? this.#generatedBy;
    this.#hasColumns ||= first !== undefined && hasColumns(first);
    await this.buffer.text(fileHeader(this.#inHeader, { form: this.#form, hasColumns: this.#hasColumns }));
    await this.buffer.flush();
  }

  async write(interval: Interval): Promise<void> {
    const { buffer } = this;
    // The command line says how rows are to be summed, so each run in a joined file keeps its own.
    const isNewRun = this.#inHeader !== (interval.generatedBy ?? this.#generatedBy);
    const needsVersion = !this.#hasColumns && hasColumns(interval);
    if (this.#inHeader !== undefined && (isNewRun || needsVersion)) await this.header(interval);
    await buffer.text(intervalHeader(interval));
    for (const section of interval.sections) {
      await buffer.text(sectionHeader(section));
      let parts: Table[] = [];
      for (const table of section.tables) {
        parts.push(table);
        if (table.continued) continue;
        await buffer.text(tableHeader(section, parts));
        await this.writeTable(parts);
        parts = [];
      }
    }
    await buffer.text(INTERVAL_END);
    await buffer.flush();
  }
}
