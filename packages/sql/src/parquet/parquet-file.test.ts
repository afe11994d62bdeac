import { formatAddress, formatTime } from '@coral/base';
import { scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { openDatabase } from '../database.ts';
import { ParquetFile } from './parquet-file.ts';
import { GROUP_ROWS } from './row-groups.ts';

let database;
beforeAll(async () => (database = await openDatabase()));
afterAll(() => database.close());
afterEach(() => jest.restoreAllMocks());

function fileOf(columns) {
  const pieces = [];
  const file = new ParquetFile({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) }, columns);
  const end = () => file.end().then(() => `'${scratchFile('rows.parquet', Buffer.concat(pieces))}'`);
  return { file, pieces, end };
}

const numbers = (values) => Float64Array.from(values, (value) => value ?? NaN);
const counting = (count, valueOf) => new Float64Array(count).map((_, n) => valueOf(n));
const orNull = (spell) => (value) => (value === undefined ? null : spell(value));
const BILLION = 10n ** 9n;

/** A batch's values in one form, and the texts that DuckDB should give for them. */
function form(value, given, spell = String, isNullable = true) {
  return (count) => {
    const length = { minLength: count, maxLength: count };
    const cell = isNullable ? fc.option(value, { nil: undefined }) : value;
    // Values that repeat are put in a dictionary.
    const few = fc
      .array(cell, { minLength: 1, maxLength: 5 })
      .chain((some) => fc.array(fc.constantFrom(...some), length));
    return fc
      .oneof(few, fc.array(cell, length))
      .map((cells) => ({ given: given(cells), texts: cells.map(orNull(spell)) }));
  };
}
const cells = (value, spell) => form(value, (given) => given, spell);
const constant = (value, spell) => (count) =>
  value.map((constant) => ({ given: { constant }, texts: Array(count).fill(spell(constant)) }));
const absent = (count) => fc.constant({ given: undefined, texts: Array(count).fill(null) });

function addresses(kind, width) {
  const spell = (bytes) => formatAddress(bytes.slice(0, width & ~1)) + (width & 1 ? `/${bytes.at(-1)}` : '');
  const given = (all) => ({ kind, stride: width + 3, bytes: Uint8Array.from(all.flatMap((one) => [...one, 9, 9, 9])) });
  return form(fc.uint8Array({ minLength: width, maxLength: width }), given, spell, false);
}

function timeForms(spell) {
  const time = fc.bigInt(0n, 9n * 10n ** 18n);
  const given = (times) => ({
    seconds: numbers(times.map(orNull((each) => Number(each / BILLION)))),
    nanos: numbers(times.map(orNull((each) => Number(each % BILLION)))),
  });
  return [
    form(time, given, spell),
    cells(fc.oneof(time, fc.bigInt(-(10n ** 18n), -BILLION)), spell),
    constant(time, spell),
  ];
}

const text = fc.string({ unit: 'binary' });
const labelled = (texts) => ({
  labels: texts.map((each) => each ?? 'unused'),
  places: numbers(texts.map((each, n) => (each === undefined ? NaN : n))),
});
const listed = (lists) => ({
  offsets: Uint32Array.from([[], ...lists], (_, n) => lists.slice(0, n).flat().length),
  items: numbers(lists.flat()),
});
const near = (middle) => fc.integer({ min: -9, max: 9 }).map((step) => middle + step);
const integers = [fc.maxSafeInteger(), near(0), near(2 ** 31), near(2 ** 32)].map((value) => form(value, numbers));
const TEXTS = [form(text, labelled), cells(text), constant(text, String)];
const ADDRESSES = [addresses('ipv4', 4), addresses('ipv6', 16), addresses('prefix4', 5), addresses('prefix6', 17)];
const int64 = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const quarters = fc.integer().map((n) => n + 0.25);

// prettier-ignore
test.each([
  ['VARCHAR', { type: 'text' }, [...TEXTS, ...ADDRESSES]],
  ['BOOLEAN', { type: 'boolean' }, [form(fc.nat(1), numbers, (bit) => String(bit === 1))]],
  ['INTEGER', { type: 'int32' }, [form(fc.integer(), numbers)]],
  ['BIGINT', { type: 'int64' }, [...integers, cells(int64), constant(fc.nat(), String)]],
  ['UBIGINT', { type: 'uint64' }, [form(fc.bigInt(0n, 2n ** 64n - 1n), (all) => BigUint64Array.from(all), String, false)]],
  ['DOUBLE', { type: 'double' }, [form(quarters, numbers), cells(quarters)]],
  ['DECIMAL(19,9)', { type: 'seconds' }, timeForms((time) => formatTime(time))],
  ['DECIMAL(16,6)', { type: 'seconds', decimals: 6 }, timeForms((time) => formatTime(time, 6))],
  ['TIMESTAMP WITH TIME ZONE', { type: 'timestamp', decimals: 6 }, timeForms((time) => String(time / 1000n)), 'epoch_us(v)'],
  ['INTEGER[]', { type: 'int32', list: true }, [form(fc.array(fc.integer()), listed, (list) => `[${list.join(', ')}]`, false)]],
])('DuckDB reads back a column of %s, given in any mix of forms', async (...[sqlType, column, forms, value = 'v']) => {
  const batch = fc.tuple(fc.integer({ min: 1, max: 40 }), fc.constantFrom(...forms, absent)).chain(([count, make]) => make(count));
  const property = fc.asyncProperty(fc.array(batch, { maxLength: 3 }), async (batches) => {
    const { file, end } = fileOf([{ name: 'v', ...column }]);
    for (const { given, texts } of batches) await file.write({ count: texts.length, values: [given] });
    const path = await end();
    const expected = batches.flatMap(({ texts }) => texts);
    expect(await database.rows(`SELECT ${value}::VARCHAR, typeof(v) FROM ${path}`)).toEqual(expected.map((each) => [each, sqlType]));
    // A wrong bound in the footer would make a filter miss rows.
    const [[ends]] = await database.rows(`SET VARIABLE ends = (SELECT [min(v), max(v)] FROM ${path} WHERE random() < 2);
      SELECT (SELECT count(*) > 0 FROM ${path} WHERE v = getvariable('ends')[1]) AND (SELECT count(*) > 0 FROM ${path} WHERE v = getvariable('ends')[2])`);
    expect(ends).toBe(expected.some((each) => each !== null));
  });
  await fc.assert(property, { numRuns: 25 });
});

test.each(['1', '0'])(
  'row groups go out before the end, and a late column is null in them (CORAL_NATIVE=%s)',
  async (native) => {
    jest.replaceProperty(process, 'env', { ...process.env, CORAL_NATIVE: native });
    const count = 4 * GROUP_ROWS + 5;
    const { file, pieces, end } = fileOf(['n', 'port', 'sparse'].map((name) => ({ name, type: 'int64' })));
    const values = [(n) => n, (n) => (n * 7) % 50_000, (n) => (n % 3 ? NaN : (n % 999) * 2 ** 33)];
    await file.write({ count, values: values.map((valueOf) => counting(count, valueOf)) });
    expect(pieces.length).toBeGreaterThan(0);

    const labels = Array.from({ length: 70_000 }, (_, n) => `host ${n}`);
    expect(file.addColumn({ name: 'late', type: 'text' })).toBe(3);
    const late = { labels, places: counting(labels.length, (n) => n) };
    await file.write({
      count: labels.length,
      values: [counting(labels.length, (n) => count + n), undefined, undefined, late],
    });

    const expected = `SELECT n, if(n < ${count}, n * 7 % 50000, NULL), if(n < ${count} AND n % 3 = 0, n % 999 << 33, NULL),
    if(n < ${count}, NULL, 'host ' || n - ${count}) FROM range(${count + labels.length}) AS numbers(n)`;
    const path = await end();
    const sql = `SELECT count(*)::INT, (SELECT count(*)::INT FROM (${expected} EXCEPT FROM ${path})) FROM ${path}`;
    expect(await database.rows(sql)).toEqual([[count + labels.length, 0]]);
    const bounds = `SELECT stats_min_value, stats_max_value FROM parquet_metadata(${path}) WHERE row_group_id = 1 LIMIT 1`;
    expect(await database.rows(bounds)).toEqual([[`${GROUP_ROWS}`, `${2 * GROUP_ROWS - 1}`]]);
  },
);

test.each([
  [{ type: 'int32' }, numbers([2 ** 31])],
  [{ type: 'int64' }, [2n ** 63n]],
  [{ type: 'seconds', decimals: 6 }, { constant: 10n ** 19n }],
  [{ type: 'seconds' }, { seconds: numbers([1e10]), nanos: numbers([0]) }],
  [{ type: 'int64', list: true }, listed([[NaN]])],
])('a value that does not fit %j is refused, and the rows before it are kept', async (column, given) => {
  const { file, end } = fileOf([
    { name: 'n', type: 'int64' },
    { name: 'v', ...column },
  ]);
  await file.write({ count: 1, values: [[1]] });
  await expect(file.write({ count: 1, values: [[2], given] })).rejects.toThrow(/^v: \w+ does not fit a Parquet column/);
  expect(await database.rows(`FROM ${await end()}`)).toEqual([[1n, null]]);
});

test('after a write has failed, no footer makes the file look whole', async () => {
  const write = jest.fn().mockRejectedValueOnce(new Error('disk full'));
  const file = new ParquetFile({ write }, [{ name: 'n', type: 'int64' }]);
  await expect(file.write({ count: 4 * GROUP_ROWS, values: [{ constant: 1 }] })).rejects.toThrow('disk full');
  await expect(file.end()).rejects.toThrow('disk full');
  expect(write).toHaveBeenCalledTimes(1);
});
