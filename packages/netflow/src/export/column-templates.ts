import { fieldsOf, lengthOf, TEMPLATE_IDS, type ExportTable, type ExportVersion, type Specifier } from './layouts.ts';

const FIRST_ID = TEMPLATE_IDS[6] + 1;
/** Within what collectors keep for one exporter. Past this many, the IDs are given out afresh. */
const MAX_TEMPLATES = 4000;

export interface ColumnTemplate {
  readonly id: number;
  readonly fields: readonly Specifier[];
  readonly recordLength: number;
  /** It has gone out since the templates were last due. */
  isAnnounced: boolean;
}

/** An element cannot say null, so each mix of columns that have values gets a template of its own. */
export class ColumnTemplates {
  readonly #version: ExportVersion;
  readonly #byFields = new Map<string, ColumnTemplate>();
  /** For the table at hand, by the lengths of a row's values. */
  readonly #byLengths = new Map<string, ColumnTemplate>();
  #table: ExportTable | undefined;

  constructor(version: ExportVersion) {
    this.#version = version;
  }

  of(table: ExportTable, row: number): ColumnTemplate {
    if (table !== this.#table) this.#byLengths.clear();
    this.#table = table;
    const lengths = table.columns.map((column) => column.length(row));
    const key = String.fromCharCode(...lengths);
    let template = this.#byLengths.get(key);
    if (template) return template;
    const optional = table.columns.map((column, n): Specifier => [column.element(lengths[n]), lengths[n]]);
    template = this.#withFields([...fieldsOf(this.#version, table), ...optional.filter(([, length]) => length > 0)]);
    this.#byLengths.set(key, template);
    return template;
  }

  /** Has each go out again before its next use. */
  repeatAll(): void {
    for (const template of this.#byFields.values()) template.isAnnounced = false;
  }

  #withFields(fields: readonly Specifier[]): ColumnTemplate {
    const key = fields.join();
    let template = this.#byFields.get(key);
    if (template) return template;
    if (this.#byFields.size === MAX_TEMPLATES) {
      this.#byFields.clear();
      this.#byLengths.clear();
    }
    template = { id: FIRST_ID + this.#byFields.size, fields, recordLength: lengthOf(fields), isAnnounced: false };
    this.#byFields.set(key, template);
    return template;
  }
}
