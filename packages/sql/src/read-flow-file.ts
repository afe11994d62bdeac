// Our own Parquet and CSV, read back as flows.
import { CoralError } from '@coral/base';
import { parseSeconds } from '@coral/base/internal';
import { fieldNamed, tableFromRecords, tableType, type Field, type FlowRecord, type Interval } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import { openDatabase, sqlError, type Database } from './database.ts';
import { quoteFile, quoteName } from './quote.ts';

const NEEDED = ['table', 'interval', 'src', 'dst', 'pro', 'ok', 'sport', 'dport', 'pkts', 'bytes', 'flows'];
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

/** The fields of flows that the file has. It throws where summing its rows would be wrong. */
async function fieldsIn(database: Database, source: string): Promise<Field[]> {
  const names = (await database.rows(`DESCRIBE FROM ${source}`)).map(([name]) => String(name));
  const missing = NEEDED.find((name) => !names.includes(name));
  if (missing)
    throw new CoralError('CORAL_UNSUPPORTED', `expected flows as crl_flow writes them, and found no column ${missing}`);
  if (names.includes('rev_pkts'))
    throw new CoralError('CORAL_UNSUPPORTED', 'was written with --biflow, so a row is not one flow');
  const [[active]] = await database.rows(
    `SELECT count(DISTINCT "interval") FROM ${source} WHERE "table" LIKE '%(active)'`,
  );
  if (Number(active) > 1)
    throw new CoralError(
      'CORAL_UNSUPPORTED',
      'was written with -A, which repeats flows; only t2 says how to count them once',
    );
  return names
    .flatMap((name) => fieldNamed(name) ?? [])
    .filter((field) => isOptional(field) || ['key', 'counts'].includes(field.group));
}

async function* intervalsIn(database: Database, source: string, isCsv: boolean): AsyncGenerator<Interval> {
  const fields = await fieldsIn(database, source);
  const columns = fields.map(({ name }) => `${quoteName(name)}::VARCHAR`).join(', ');
  // Not streamed: an error in a streamed result would look like its end.
  const result = await database.connection.run(`SELECT ${columns} FROM ${source} WHERE "table" LIKE '%Tuple Table%'`);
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

/** The flows, some at a time, as pseudo-intervals: the intervals and IDs that they had are not kept. */
export async function* readFlowFile(path: string, format: 'parquet' | 'csv'): AsyncGenerator<Interval> {
  const file = quoteFile(path);
  const source =
    format === 'csv'
      ? `read_csv(${file}, header = true, all_varchar = true, delim = ',', quote = '"', escape = '"', hive_partitioning = false)`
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
