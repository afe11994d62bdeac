// What DuckDB and ClickHouse spell differently. The rest of a statement is the same for both.

export interface Dialect {
  /** Only the names of declared fields come here. */
  column(name: string): string;
  /** A column of times, as microseconds. */
  micros(name: string): string;
  /** A text is written as its bytes in hexadecimal, so nothing in it can be read as SQL. */
  text(value: string): string;
  uint64(value: bigint): string;
  /** The division of whole numbers, rounded down. */
  quotient(dividend: string, divisor: number): string;
  masked(value: string, mask: string): string;
  double(value: string): string;
  integer(value: string): string;
  asText(value: string): string;
  lower(text: string): string;
  /** In the pattern, a backslash makes the next character plain. */
  like(text: string, pattern: string): string;
  /** Whether any of the numbers in a text passes a test. */
  anyNumber(text: string, test: (number: string) => string): string;
  /** Of whole numbers. It is exact up to 2^53. */
  sum(value: string): string;
  /** Whether it is a third quicker to group IPv4 addresses by themselves, as one number each. */
  readonly groupsFamiliesApart: boolean;
  /** Of the rows in which the last of the values is not null. */
  countDistinct(values: readonly string[]): string;
  /** Ends a statement that keeps so many rows for each set of values of some columns. `order` begins with those. */
  greatestOfEach(columns: string, order: string, limit: number): string;
}

const hexOf = (text: string): string => Buffer.from(text).toString('hex');

export const DUCKDB: Dialect = {
  column: (name) => `"${name}"`,
  micros: (name) => `epoch_us("${name}")`,
  text: (value) => `decode(from_hex('${hexOf(value)}'))`,
  uint64: (value) => `${value}::UBIGINT`,
  quotient: (dividend, divisor) => `(${dividend} // ${divisor})`,
  masked: (value, mask) => `(${value} & ${mask})`,
  double: (value) => `(${value})::DOUBLE`,
  integer: (value) => `(${value})::BIGINT`,
  asText: (value) => `(${value})::VARCHAR`,
  lower: (text) => `lower(${text})`,
  like: (text, pattern) => `${text} LIKE ${pattern} ESCAPE '\\'`,
  anyNumber: (text, test) =>
    `CASE WHEN regexp_full_match(${text}, '[0-9]+') THEN ${test(`${text}::DOUBLE`)}
      ELSE list_bool_or(list_transform(regexp_extract_all(${text}, '[0-9]+'), lambda n: ${test('n::DOUBLE')})) END`,
  // It would add whole numbers in 128 bits.
  sum: (value) => `sum(${value}::DOUBLE)`,
  groupsFamiliesApart: true,
  countDistinct: (values) =>
    `count(DISTINCT (${values.join(', ')}))${values.length > 1 ? ` FILTER (${values.at(-1)} IS NOT NULL)` : ''}`,
  greatestOfEach: (columns, order, limit) =>
    `QUALIFY row_number() OVER (PARTITION BY ${columns} ORDER BY ${order}) <= ${limit} ORDER BY ${order}`,
};

/** It keeps to what ClickHouse 18.16 has. */
export const CLICKHOUSE: Dialect = {
  column: (name) => `\`${name}\``,
  micros: (name) => `\`${name}\``,
  text: (value) => `unhex('${hexOf(value)}')`,
  uint64: (value) => `toUInt64(${value})`,
  quotient: (dividend, divisor) => `intDiv(${dividend}, ${divisor})`,
  masked: (value, mask) => `bitAnd(${value}, ${mask})`,
  double: (value) => `toFloat64(${value})`,
  integer: (value) => `toInt64(${value})`,
  asText: (value) => `toString(${value})`,
  lower: (text) => `lowerUTF8(${text})`,
  like: (text, pattern) => `like(${text}, ${pattern})`,
  anyNumber: (text, test) => `arrayExists(n -> ${test('toFloat64(n)')}, extractAll(ifNull(${text}, ''), '[0-9]+'))`,
  sum: (value) => `sum(${value})`,
  groupsFamiliesApart: false,
  countDistinct: (values) => `ifNull(uniqExact(${values.join(', ')}), 0)`,
  greatestOfEach: (columns, order, limit) => `ORDER BY ${order} LIMIT ${limit} BY ${columns}`,
};
