import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { INTERVAL_SETTINGS, openIntervals, openOutput, withRecords } from '@coral/app-shared';
import { defineCommand, type Context } from '@coral/command';
import { checkOutputFile, refuseOverwriting } from '@coral/rotfile/internal';
import { FlowsView } from '@coral/sql';
import { isParquetFile } from '@coral/sql/internal';
import { countedOnce } from '@coral/table';
import { DESTINATION_OPTIONS } from '../tables.ts';

type QueryContext = Context<typeof DESTINATION_OPTIONS>;

/** Returns the fault in an input, if something could be read in spite of it. */
async function load(
  flows: FlowsView,
  context: QueryContext,
  files: readonly string[],
): Promise<CoralError | undefined> {
  const others = files.filter((file) => !isParquetFile(file));
  for (const file of files) if (!others.includes(file)) flows.addParquet(file);
  let hasRead = others.length < files.length;
  try {
    for await (const interval of others.length > 0 ? countedOnce(openIntervals(context, others)) : []) {
      flows.add(interval);
      hasRead = true;
    }
    return undefined;
  } catch (error) {
    if (hasRead && error instanceof CoralError && error.code !== 'CORAL_USAGE') return error;
    throw error;
  }
}

async function answer(flows: FlowsView, context: QueryContext, sql: string): Promise<void> {
  if (context.options.format === 'parquet') {
    const file = openOutput(context);
    const write = async (bytes: Uint8Array): Promise<void> => (await file.begin(0n), file.write(bytes));
    return flows.writeParquet(sql, { write }).finally(() => file.close());
  }
  const { columns, batches } = await flows.query(sql);
  await withRecords(context, columns, async (out) => {
    await out.headings();
    for await (const rows of batches) await out.rows(rows);
  });
}

export default defineCommand({
  name: 'coral query',
  summary: 'run SQL on the flows in traces, t2 files or Parquet files',
  operands: 'SQL FILE…',
  description:
    'The view "flows" has the columns "table", "interval", id, src, dst, pro, ok, sport, dport, pkts, bytes, flows,\n' +
    'first and latest, and those of any other table in the files. The dialect is that of DuckDB.\n' +
    'A trace is counted as crl_flow counts it, in intervals of 300 s unless -Ci says otherwise.',
  examples: [
    'coral query "SELECT dport, sum(bytes) AS b FROM flows GROUP BY 1 ORDER BY b DESC LIMIT 5" sample:',
    'coral query --format csv "FROM flows WHERE src = \'192.0.2.1\'" day/*.t2.gz',
  ],
  settings: INTERVAL_SETTINGS,
  options: DESTINATION_OPTIONS,
  async run(context) {
    const [sql = '', ...files] = context.operands;
    if (sql.trim() === '' || files.length === 0) throw usageError('expected SQL in quotes, and then one or more files');
    refuseOverwriting(context.options.output ?? '-', files);
    checkOutputFile(context.options.output ?? '-');
    const { signal, log } = context;
    const flows = await FlowsView.open();
    const interrupt = (): void => flows.interrupt();
    try {
      await flows.check(sql);
      const fault = await load(flows, context, files);
      if (fault) log.error(fault.message);
      // A signal that came earlier only ended the input.
      signal.addEventListener('abort', interrupt);
      await answer(flows, context, sql);
      return fault ? 1 : 0;
    } finally {
      signal.removeEventListener('abort', interrupt);
      flows.close();
    }
  },
});
