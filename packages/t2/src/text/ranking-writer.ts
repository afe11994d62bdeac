import { formatId, rankTable, type Interval, type RankOptions } from '@coral/table';
import { COUNTER_FIELDS, withoutTimes } from '@coral/table/internal';
import { counterColumns, optionalFields } from '../columns.ts';
import { TextBuffer } from '../text-buffer.ts';
import { INTERVAL_END, intervalHeader, sectionHeader, TABLE_END, tableName } from './text-headers.ts';
import { writeTextRows } from './text-rows.ts';
import type { IntervalWriter, Output } from '../writer.ts';

/** The options of a `RankingWriter`. */
export interface RankingOptions extends RankOptions {
  readonly human?: boolean;
  /** Print the lines that describe each interval and each ID. */
  readonly meta?: boolean;
}

/** Ranks each table and writes it as `t2_top` does. */
export class RankingWriter implements IntervalWriter {
  readonly #buffer: TextBuffer;
  readonly #options: RankingOptions;

  constructor(output: Output, options: RankingOptions = {}) {
    this.#buffer = new TextBuffer(output);
    this.#options = options;
  }

  async header(): Promise<void> {}

  async write(interval: Interval): Promise<void> {
    const [buffer, { by, limit, human, meta }] = [this.#buffer, this.#options];
    const note = `(${limit === undefined ? '' : `top ${limit} `}sorted by ${by ? COUNTER_FIELDS[by] : 'keys'})`;
    if (meta) await buffer.text(intervalHeader(interval));
    for (const section of interval.sections) {
      if (meta) await buffer.text(`${sectionHeader(section)}\n`);
      for (const given of section.tables) {
        const table = rankTable(withoutTimes(given), { by, limit });
        await buffer.text(
          `# begin ${tableName(table)} for subif: ${formatId(section.id)} (${table.entries} entries)\n`,
        );
        // Lined up, one heading stands over the first of the key's columns.
        const rest = human ? table.type.fields.slice(1).map(() => '') : [];
        const optional = optionalFields(table).map(({ name }) => name);
        await writeTextRows(buffer, [table], ['KEYs', ...rest, ...counterColumns(table), ...optional, note], human);
        await buffer.text(TABLE_END);
      }
    }
    if (meta) await buffer.text(INTERVAL_END);
    await buffer.flush();
  }
}
