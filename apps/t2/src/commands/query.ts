import { usageError } from '@coral/base/internal';
import { INTERVAL_SETTINGS, LOOKUP_FILE_OPTIONS, openOutput, warnOfExports, withRecords } from '@coral/app-shared';
import { defineCommand, type Context } from '@coral/command';
import { checkOutputFile, refuseOverwriting } from '@coral/rotfile/internal';
import { FlowsView } from '@coral/sql';
import { load } from '../query/load.ts';
import { withStoredFlows } from '../query/load-store.ts';
import { Loading } from '../query/loading.ts';
import { DESTINATION_OPTIONS } from '../tables.ts';

type QueryContext = Context<typeof DESTINATION_OPTIONS>;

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
  summary: 'run SQL on the flows and connections in traces, t2 files or Parquet files',
  operands: 'SQL FILE… | SQL --store DIR',
  description:
    'The view "flows" has the columns "table", "interval", id, src, dst, pro, ok, sport, dport, pkts, bytes, flows,\n' +
    'first and latest, and those of any other table in the files. src_as, app and the other look-ups are made if the SQL uses them.\n' +
    'The view "connections" has the rows of coral connections. The dialect is that of DuckDB, with in_net(ADDRESS, PREFIX).\n' +
    'A trace is counted as crl_flow counts it, in intervals of 300 s unless -Ci says otherwise.',
  examples: [
    'coral query "SELECT dport, sum(bytes) AS b FROM flows GROUP BY 1 ORDER BY b DESC LIMIT 5" sample:',
    'coral query "SELECT app, median(rtt) FROM connections WHERE in_net(src, \'129.132.0.0/16\') GROUP BY 1" sample:',
    'coral query --format csv "FROM flows WHERE src = \'192.0.2.1\'" day/*.t2.gz',
  ],
  settings: INTERVAL_SETTINGS,
  options: {
    store: { long: 'store', value: 'DIR', help: 'run it on the flows of the store in this folder' },
    ...LOOKUP_FILE_OPTIONS,
    ...DESTINATION_OPTIONS,
  },
  async run(context) {
    const [sql = '', ...files] = context.operands;
    const { store } = context.options;
    if (sql.trim() === '' || (files.length === 0) === (store === undefined))
      throw usageError('expected SQL in quotes, and then one or more files, or else --store DIR');
    refuseOverwriting(context.options.output ?? '-', files);
    checkOutputFile(context.options.output ?? '-');
    const { signal, log } = context;
    const flows = await FlowsView.open();
    const interrupt = (): void => flows.interrupt();
    try {
      await flows.check(sql);
      if (store !== undefined) {
        signal.addEventListener('abort', interrupt);
        return await withStoredFlows(new Loading(flows, context), store, () => answer(flows, context, sql));
      }
      await warnOfExports(files, log);
      const faults = await load(new Loading(flows, context), sql, files);
      for (const fault of faults) log.error(fault);
      // A signal that came earlier only ended the input.
      signal.addEventListener('abort', interrupt);
      await answer(flows, context, sql);
      return faults.length > 0 ? 1 : 0;
    } finally {
      signal.removeEventListener('abort', interrupt);
      flows.close();
    }
  },
});
