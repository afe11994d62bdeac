// Our own Parquet and CSV, read back as flows.
import { open } from 'node:fs/promises';
import { CoralError } from '@coral/base';
import { parseSeconds } from '@coral/base/internal';
import { fieldNamed, tableFromRecords, tableType, type Field, type FlowRecord, type Interval } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import { openDatabase, sqlError, type Database } from './database.ts';
import { quoteFile, quoteName } from './quote.ts';

const NEEDED = ['src', 'dst', 'pro', 'ok', 'sport', 'dport', 'pkts', 'bytes', 'flows'];
const NOTHING = { duration: 0n, pseudo: true, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0 };

function valueOf({ name, type }: Field, text: string | null, isCsv: boolean): FlowRecord[string] {
  if (text === null) return name === 'flows' ? NaN : null;
  if (type === 'address') return text;
  // CSV has a quote before what a spreadsheet would take for a formula.
  if (type === 'text') return isCsv ? text.replace(/(^|;)'(?=[\s"]*[=+\-@＝＋－＠])/g, '$1') : text;
  const value = type === 'time' ? parseSeconds(text) : /^\d/.test(text) ? Number(text) : undefined;
  if (value === undefined || Number.isNaN(value))
    throw new CoralError('CORAL_MALFORMED', `${name}: expected a number, and found ${text}`);
  return value;
}

/** Without -A, flows are listed as active only once, when all their packets have come. With -r each file has one interval. */
async function repeatsFlows(database: Database, source: string, names: readonly string[]): Promise<boolean> {
  if (!names.includes('table')) return false;
  const isEarly = names.includes('latest') ? 'latest::DOUBLE > "interval"::DOUBLE + 0.001' : 'false';
  const [[repeats]] = await database.rows(
    `SELECT (count(DISTINCT "interval") > 1 OR bool_or(${isEarly}))::INTEGER FROM ${source} WHERE "table" LIKE '%(active)'`,
  );
  return Number(repeats) === 1;
}

/** The fields of flows that the file has. It throws where summing its rows would be wrong. */
async function fieldsIn(database: Database, source: string, names: readonly string[]): Promise<Field[]> {
  const missing = NEEDED.find((name) => !names.includes(name));
  if (missing)
    throw new CoralError('CORAL_UNSUPPORTED', `expected flows as crl_flow writes them, and found no column ${missing}`);
  if (names.includes('rev_pkts'))
    throw new CoralError('CORAL_UNSUPPORTED', 'was written with --biflow, so a row is not one flow');
  if (await repeatsFlows(database, source, names))
    throw new CoralError(
      'CORAL_UNSUPPORTED',
      'was written with -A, which repeats flows; only t2 says how to count them once',
    );
  return names
    .flatMap((name) => fieldNamed(name) ?? [])
    .filter((field) => isOptional(field) || ['key', 'counts'].includes(field.group));
}

async function* intervalsIn(database: Database, source: string, isCsv: boolean): AsyncGenerator<Interval> {
  const names = (await database.rows(`DESCRIBE FROM ${source}`)).map(([name]) => String(name));
  const fields = await fieldsIn(database, source, names);
  // A list from `coral flows` names no table.
  const isFlow = names.includes('table') ? `"table" LIKE '%Tuple Table%'` : 'true';
  const columns = fields.map(({ name }) => `${quoteName(name)}::VARCHAR`).join(', ');
  // Not streamed: an error in a streamed result would look like its end.
  const result = await database.connection.run(`SELECT ${columns} FROM ${source} WHERE ${isFlow}`);
  for (let chunk; (chunk = await result.fetchChunk()) && chunk.rowCount > 0;) {
    const records = chunk.getRows().map((row): FlowRecord => {
      return Object.fromEntries(fields.map((field, n) => [field.name, valueOf(field, row[n] as string | null, isCsv)]));
    });
    const tables = ([4, 6] as const).map((family) => {
      const own = records.filter(({ src }) => String(src).includes(':') === (family === 6));
      return tableFromRecords(tableType('Tuple_Table', family), own);
    });
    yield { ...NOTHING, begin: 0n, sections: [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }] };
  }
}

/** DuckDB would go by the file's name, which -Cgzip does not change. */
async function compressionOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(2)).finally(() => file.close());
  return { '1f8b': 'gzip', '28b5': 'zstd' }[buffer.toString('hex')] ?? 'none';
}

/** The flows, some at a time, as pseudo-intervals: the intervals and IDs that they had are not kept. */
export async function* readFlowFile(path: string, format: 'parquet' | 'csv'): AsyncGenerator<Interval> {
  const file = quoteFile(path);
  const source =
    format === 'csv'
      ? `read_csv(${file}, compression = '${await compressionOf(path)}', header = true, all_varchar = true, delim = ',', quote = '"', escape = '"', hive_partitioning = false)`
      : `read_parquet(${file}, hive_partitioning = false)`;
  const database = await openDatabase();
  try {
    yield* intervalsIn(database, source, format === 'csv');
  } catch (cause) {
    const { code, message } = sqlError(cause);
    throw new CoralError(code === 'CORAL_USAGE' ? 'CORAL_MALFORMED' : code, `${path}: ${message.split('\n')[0]}`, {
      cause,
    });
  } finally {
    database.close();
  }
}
