// Our own Parquet, CSV and JSON, read back as flows.
import { CoralError } from '@coral/base';
import { fieldNamed, type Field, type Interval } from '@coral/table';
import { isOptional } from '@coral/table/internal';
import { openDatabase, type Database } from './database.ts';
import { quoteName } from './quote.ts';
import { columnNames, fileError, rowsOfFile, textIn, type RecordFormat } from './record-files.ts';
import { tupleBatches } from './tuple-batches.ts';

const NEEDED = ['src', 'dst', 'pro', 'ok', 'sport', 'dport', 'pkts', 'bytes', 'flows'];
const NOTHING = { duration: 0n, pseudo: true, droppedPackets: 0, droppedPdus: 0, nonIpPerSecond: 0 };

/** Without -A, flows are listed as active only once, when all their packets have come. With -r each file has one interval. */
async function repeatsFlows(database: Database, source: string, names: readonly string[]): Promise<boolean> {
  if (!names.includes('table')) return false;
  const isEarly = names.includes('latest') ? 'latest::DOUBLE > "interval"::DOUBLE + 0.001' : 'false';
  const [[repeats]] = await database.rows(
    `SELECT (count(DISTINCT "interval") > 1 OR bool_or(${isEarly}))::INTEGER FROM (${source}) WHERE "table" LIKE '%(active)'`,
  );
  return Number(repeats) === 1;
}

/** The fields of flows that the file has. It throws where summing its rows would be wrong. */
async function fieldsIn(database: Database, source: string, names: readonly string[]): Promise<Field[]> {
  if (names.includes('state') && !names.includes('flows'))
    throw new CoralError('CORAL_UNSUPPORTED', 'holds connections, not flows; coral query reads it');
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

/** The flows, some at a time, as pseudo-intervals: the intervals and IDs that they had are not kept. */
export async function* readFlowFile(path: string, format: RecordFormat): AsyncGenerator<Interval> {
  const database = await openDatabase();
  try {
    const source = await rowsOfFile(database, path, format);
    const names = await columnNames(database, source);
    const fields = await fieldsIn(database, source, names);
    const values = fields.map(
      ({ name, type }) => `${type === 'text' ? textIn(name, format) : quoteName(name)} AS ${quoteName(name)}`,
    );
    // A list from `coral flows` names no table.
    const isFlow = names.includes('table') ? `"table" LIKE '%Tuple Table%'` : 'true';
    const flows = `SELECT ${values.join(', ')} FROM (${source}) WHERE ${isFlow}`;
    for await (const { tables } of tupleBatches(database, flows, fields))
      yield { ...NOTHING, begin: 0n, sections: [{ id: { iface: 0, subinterface: '0' }, unknownEncaps: 0, tables }] };
  } catch (cause) {
    throw fileError(path, cause);
  } finally {
    database.close();
  }
}
