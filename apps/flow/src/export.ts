import { groupDigits, usageError } from '@coral/base/internal';
import { mapIntervals, type TableOutput } from '@coral/app-shared';
import { integerOption, type Context, type Options } from '@coral/command';
import { FlowSender, parseExportTarget } from '@coral/netflow';
import { DEFAULT_EXPORT_RATE } from '@coral/netflow/internal';
import { mapTables, type Interval } from '@coral/table';
import { withLazyColumns } from '@coral/table/internal';

export const EXPORT_OPTIONS = {
  export: {
    long: 'export',
    value: 'URL',
    parse: parseExportTarget,
    help: 'send flows to ipfix://HOST:PORT, netflow9://… or netflow5://…; add -o to write tables as well',
  },
  exportRate: {
    long: 'export-rate',
    value: 'N',
    parse: integerOption(1),
    help: `send at most N flows a second (default: ${groupDigits(DEFAULT_EXPORT_RATE)})`,
  },
  exportDomain: {
    long: 'export-domain',
    value: 'N',
    parse: integerOption(0, 0xffffffff),
    help: "export as observation domain N (default: the number of this process's UDP port)",
  },
} as const satisfies Options;

/** Any of these asks for tables beside the export. */
const TABLE_OPTIONS = ['output', 'rotate', 'rotateTo', 'format', 'human', 'binary', 'compact', 'names'];

type ExportContext = Pick<Context<typeof EXPORT_OPTIONS>, 'options' | 'log'> & {
  readonly options: {
    format?: string;
    active?: true;
    eachInterval?: true;
    timeout?: unknown;
    counters?: string;
    names?: true;
  };
};

/** Packets never fill `in_if`. Without that column, an export gives the capture's own interface. */
function withoutInputColumn(interval: Interval): Interval {
  return mapTables(interval, (table) => {
    const { rows } = table;
    return {
      ...table,
      rows: withLazyColumns(rows, () => rows.columns?.filter(({ field }) => field.name !== 'in_if') ?? []),
    };
  });
}

/** The output, with --export before it or in its place. */
export function withExport({ options, log }: ExportContext, tables: TableOutput): TableOutput {
  const target = options.export;
  const isIpfixFile = options.format === 'ipfix';
  if (options.exportRate && !target) throw usageError('--export-rate needs --export');
  if (options.exportDomain !== undefined && !target) throw usageError('--export-domain needs --export');
  if (target?.version === 5 && (options.exportDomain ?? 0) > 0xffff)
    throw usageError('NetFlow 5 has room for an --export-domain of at most 65535');
  if (isIpfixFile && options.names) throw usageError('IPFIX holds addresses, so -a does not apply');
  if (
    (target || isIpfixFile) &&
    options.active &&
    options.timeout &&
    !options.eachInterval &&
    options.counters !== 'i'
  ) {
    throw usageError("a collector adds up a flow's records, so with -A -T they must count one interval each: add -ci");
  }
  const output: TableOutput = isIpfixFile
    ? { write: (intervals) => tables.write(mapIntervals(intervals, withoutInputColumn)) }
    : tables;
  if (!target) return output;
  return {
    async write(intervals) {
      const sender = await FlowSender.open(target, { rate: options.exportRate, domain: options.exportDomain, log });
      async function* sent(): AsyncGenerator<Interval> {
        for await (const interval of intervals) {
          await sender.send(withoutInputColumn(interval));
          yield interval;
        }
      }
      try {
        if (TABLE_OPTIONS.some((key) => key in options)) await output.write(sent());
        else for await (const interval of intervals) await sender.send(withoutInputColumn(interval));
      } finally {
        await sender.close();
      }
    },
  };
}
