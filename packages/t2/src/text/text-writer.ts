import type { Interval, Table } from '@coral/table';
import { withHostNames, type HostNameLookup } from '@coral/table/internal';
import { columnNames } from '../columns.ts';
import { T2Writer, type T2Options } from '../t2-writer.ts';
import { TABLE_END } from './text-headers.ts';
import { writeTextRows } from './text-rows.ts';
import type { Output } from '../writer.ts';

/** The options of a `TextWriter`. */
export interface TextOptions extends T2Options {
  /** Line the columns up with spaces, in place of tabs. */
  readonly human?: boolean;
  readonly hostNames?: HostNameLookup;
}

/** Writes intervals as t2 text. */
export class TextWriter extends T2Writer {
  readonly #options: TextOptions;

  constructor(output: Output, options: TextOptions) {
    super(output, 'text', options);
    this.#options = options;
  }

  override async write(interval: Interval): Promise<void> {
    const { hostNames } = this.#options;
    await super.write(hostNames ? await withHostNames(interval, hostNames) : interval);
  }

  protected async writeTable(parts: readonly Table[]): Promise<void> {
    await writeTextRows(this.buffer, parts, columnNames(parts[0]), this.#options.human);
    await this.buffer.text(TABLE_END);
  }
}
