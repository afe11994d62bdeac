import { formatTime } from '@coral/base';
import { FIELDS, recordsOf, tableFromRecords, TUPLE_TABLE } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import { collect, scratchFile } from '@coral/testing';
import fc from 'fast-check';
import { FlowsView, ParquetWriter } from './index.ts';

const OPTIONAL = FIELDS.filter(isOptional);
const PLAIN = { src: '10.0.0.1', dst: '10.0.0.2', pro: 6, ok: 1, sport: 1, dport: 2, pkts: 3, bytes: 4 };
const SQL_TYPES = { integer: 'BIGINT', number: 'DOUBLE', text: 'VARCHAR', address: 'VARCHAR' };

function intervalOf(records) {
  const sections = [{ id: { iface: 0, subinterface: '0' }, tables: [tableFromRecords(TUPLE_TABLE, records)] }];
  return { begin: 0n, sections };
}

async function parquetOf(...intervals) {
  const pieces = [];
  const writer = new ParquetWriter({ write: async (bytes) => void pieces.push(Buffer.from(bytes)) });
  for (const interval of intervals) await writer.write(interval);
  await writer.end();
  return scratchFile('flows.parquet', Buffer.concat(pieces));
}

/** Each input is an interval, or the name of a Parquet file. */
async function ask(sql, ...inputs) {
  const view = await FlowsView.open();
  try {
    for (const input of inputs) view[typeof input === 'string' ? 'addParquet' : 'add'](input);
    const { columns, batches } = await view.query(sql);
    const plain = (value) => (typeof value === 'bigint' ? Number(value) : (value ?? null));
    const rows = (await collect(batches)).flat();
    return rows.map((row) => Object.fromEntries(columns.map(({ name }, n) => [name, plain(row[n])])));
  } finally {
    view.close();
  }
}

function valuesOf({ type, bits = 53 }) {
  if (type === 'integer') return fc.integer({ min: 0, max: 2 ** bits - 1 });
  if (type === 'number') return fc.double({ min: 0, noNaN: true, noDefaultInfinity: true });
  if (type === 'address') return fc.constantFrom('192.0.2.1', '2001:db8::1', '::');
  const awkward = fc.constantFrom('-', 'NULL', '007', ' a ', '=1', 'a,"b"', 'a\r\nb', '\\N', '\0');
  return fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1 }));
}

test('Parquet gives back every column', async () => {
  const time = fc.bigInt(0n, 2n ** 32n * 10n ** 9n - 1n);
  const records = fc.oneof(fc.constant(OPTIONAL), fc.subarray(OPTIONAL)).chain((fields) => {
    const optional = fields.map((field) => [field.name, fc.option(valuesOf(field))]);
    const record = fc.record({ bytes: fc.maxSafeNat(), first: time, latest: time, ...Object.fromEntries(optional) });
    return fc.array(record, { minLength: 1, maxLength: 40, size: 'max' });
  });
  await fc.assert(
    fc.asyncProperty(records, async (given) => {
      const interval = intervalOf(given.map((record) => ({ ...PLAIN, ...record })));
      const expected = [...recordsOf(interval.sections[0].tables[0])].map((record) => {
        return { ...record, first: formatTime(record.first), latest: formatTime(record.latest) };
      });
      expect(await ask('SELECT * EXCLUDE ("table", "interval", id) FROM flows', await parquetOf(interval))).toEqual(
        expected,
      );
    }),
    { numRuns: 10 },
  );
});

test('a column has its declared type, even where every value is null', async () => {
  const interval = intervalOf([{ ...PLAIN, ...Object.fromEntries(OPTIONAL.map(({ name }) => [name, null])) }]);
  for (const input of [interval, await parquetOf(interval)]) {
    const described = await ask('SELECT column_name AS name, column_type AS type FROM (DESCRIBE flows)', input);
    expect(described.slice(14)).toEqual(OPTIONAL.map(({ name, type }) => ({ name, type: SQL_TYPES[type] })));
  }
});

test('inputs with different columns mix, in one file or several, and what one lacks is NULL', async () => {
  const [bare, flags, named] = [{}, { tcp_flags: 0 }, { src_net: 'Lab' }].map((extra, pkts) =>
    intervalOf([{ ...PLAIN, pkts, ...extra }]),
  );
  const sql = 'SELECT tcp_flags, src_net FROM flows ORDER BY pkts';
  const expected = [
    { tcp_flags: null, src_net: null },
    { tcp_flags: 0, src_net: null },
    { tcp_flags: null, src_net: 'Lab' },
  ];
  expect(await ask(sql, await parquetOf(bare, flags, named))).toEqual(expected);
  expect(await ask(sql, await parquetOf(bare), flags, await parquetOf(named))).toEqual(expected);
});

test('plain inputs have no optional column, and asking for one says how to get it', async () => {
  expect(Object.keys((await ask('FROM flows', intervalOf([PLAIN])))[0])).toHaveLength(14);
  await expect(ask('SELECT TTL_min FROM flows', intervalOf([PLAIN]))).rejects.toThrow(
    'ttl_min is only in flows that were written with --with ip',
  );
});
