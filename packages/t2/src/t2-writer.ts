import type { Interval, Table } from './interval.ts';
import { TextBuffer } from './text-buffer.ts';
import { fileHeader, INTERVAL_END, intervalHeader, sectionHeader, tableHeader, type T2Form } from './text-headers.ts';
import type { IntervalWriter, Output } from './writer.ts';

export interface T2Options {
  /** The command line for the file's header, where the intervals bring none of their own. */
  readonly generatedBy: string;
}

/** The comment lines around the tables, which the text and the binary forms share. */
export abstract class T2Writer implements IntervalWriter {
  protected readonly buffer: TextBuffer;
  readonly #form: T2Form;
  readonly #generatedBy: string;
  #inHeader: string | undefined;

  constructor(output: Output, form: T2Form, { generatedBy }: T2Options) {
    this.buffer = new TextBuffer(output);
    this.#form = form;
    this.#generatedBy = generatedBy;
  }

  /** From the line of headings to the line that ends the table. */
  protected abstract writeTable(parts: readonly Table[]): Promise<void>;

  async header(first?: Interval): Promise<void> {
    this.#inHeader = first?.generatedBy ?? this.#generatedBy;
    await this.buffer.text(fileHeader(this.#inHeader, this.#form));
    await this.buffer.flush();
  }

  async write(interval: Interval): Promise<void> {
    const { buffer } = this;
    // The command line says how rows are to be summed, so each run in a joined file keeps its own.
    if (this.#inHeader !== undefined && this.#inHeader !== (interval.generatedBy ?? this.#generatedBy)) {
      await this.header(interval);
    }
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
