import { createRowFormatter, type RowFormatter } from '@coral/native';
import type { Table } from './interval.ts';
import type { TableType } from './table-type.ts';
import type { Output } from './writer.ts';

const CAPACITY = 1 << 19;

/** Gathers text and formatted rows into writes of a good size. */
export class TextBuffer {
  readonly #output: Output;
  readonly #bytes = Buffer.allocUnsafe(CAPACITY);
  readonly #formatters = new WeakMap<TableType, RowFormatter>();
  #length = 0;

  constructor(output: Output) {
    this.#output = output;
  }

  async text(text: string): Promise<void> {
    const room = 3 * text.length;
    if (this.#length + room > CAPACITY) await this.flush();
    if (room > CAPACITY) await this.#output.write(Buffer.from(text));
    else this.#length += this.#bytes.write(text, this.#length);
  }

  async rows({ type, rows }: Table): Promise<void> {
    const formatter = this.#formatters.get(type) ?? createRowFormatter(type.fields.map(({ kind }) => kind));
    this.#formatters.set(type, formatter);
    for (let from = 0; from < rows.count;) {
      if (this.#length > CAPACITY / 2) await this.flush();
      const to = Math.min(rows.count, from + Math.floor((CAPACITY - this.#length) / formatter.maxRowBytes));
      this.#length += formatter.format(rows, from, to, this.#bytes.subarray(this.#length));
      from = to;
    }
  }

  async flush(): Promise<void> {
    const bytes = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    if (bytes.length > 0) await this.#output.write(bytes);
  }
}
