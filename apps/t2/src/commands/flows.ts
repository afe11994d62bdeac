import {
  COLUMN_OPTIONS,
  filterOf,
  INTERVAL_SETTINGS,
  WHERE_OPTION,
  withNamedFormat,
  withRecords,
} from '@coral/app-shared';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { defineCommand, integerOption } from '@coral/command';
import { fieldsNamed, parseGroupings, QueryRun, type Query } from '@coral/query';
import { checkOutputFile, refuseOverwriting } from '@coral/rotfile/internal';
import { columnOfField } from '@coral/t2/internal';
import type { Interval } from '@coral/table';
import { linesForPeople, type NameOfAs } from '../flows/for-people.ts';
import { openFlows } from '../flows/open-flows.ts';
import { sortFiles } from '../flows/sort-files.ts';
import { parseMoment, parseStep } from '../flows/times.ts';
import { DESTINATION_OPTIONS } from '../tables.ts';

const USUAL_GROUPS = 10;

/** Returns the fault in an input, if something could be read in spite of it. */
async function feed(run: QueryRun, intervals: AsyncIterable<Interval>): Promise<CoralError | undefined> {
  let isReading = false;
  try {
    for await (const interval of intervals) {
      isReading = false;
      run.add(interval);
      isReading = true;
      if (run.isComplete) break;
    }
    return undefined;
  } catch (error) {
    if (isReading && error instanceof CoralError && error.code !== 'CORAL_USAGE') return error;
    throw error;
  }
}

export default defineCommand({
  name: 'coral flows',
  summary: 'list the flows that pass a filter, or rank them by any fields',
  operands: 'FILE…',
  description:
    "A file is a trace, t2, NetFlow, IPFIX or sFlow, or Coral's own Parquet, CSV or JSON. A folder stands for its files.\n" +
    'A trace is counted as crl_flow counts it, in intervals of 300 s unless -Ci says otherwise.',
  examples: [
    'coral flows --by dst_as --where "proto tcp and src port 443" sample:',
    'coral flows --by src/24 --sort distinct_dst -n 5 sample:',
    'coral flows --where "host 192.0.2.77" --from 2026-01-06T14:00 --to 2026-01-06T15:00 archive/',
  ],
  settings: INTERVAL_SETTINGS,
  options: {
    ...WHERE_OPTION,
    by: {
      long: 'by',
      value: 'FIELD,…',
      parse: parseGroupings,
      repeat: true,
      help: 'sum the flows by these fields; src/24 groups by network',
    },
    distinct: {
      long: 'distinct',
      value: 'FIELD,…',
      parse: parseGroupings,
      repeat: true,
      help: 'count the different values of each of these fields',
    },
    sort: {
      long: 'sort',
      value: 'MEASURE',
      help: 'put the greatest first: bytes, pkts, flows, distinct_FIELD, or for flows any number',
    },
    limit: {
      short: 'n',
      value: 'N',
      parse: integerOption(0),
      help: `print N rows, in each step; 0 is all (default: ${USUAL_GROUPS} groups, or all flows)`,
    },
    from: { long: 'from', value: 'TIME', parse: parseMoment, help: 'leave out the flows that ended before this' },
    to: { long: 'to', value: 'TIME', parse: parseMoment, help: 'leave out the flows that began at this or later' },
    step: {
      long: 'step',
      value: 'TIME',
      parse: parseStep,
      help: 'sum the flows that began in each step of this length',
    },
    packets: { long: 'packets', help: "count a trace's own packets, even if they are NetFlow, IPFIX or sFlow" },
    ...COLUMN_OPTIONS,
    ...DESTINATION_OPTIONS,
  },
  async run(context) {
    const { options, operands, log } = context;
    if (operands.length === 0) throw usageError('expected one or more files');
    const { sort, from, to, step, limit = options.by && USUAL_GROUPS } = options;
    const [by, distinct] = [options.by?.flat(), options.distinct?.flat()];
    const query: Query = { where: filterOf(options), by, distinct, sort, from, to, step, limit: limit || undefined };
    const isSummed = (by ?? distinct ?? step) !== undefined || /^distinct_/i.test(sort ?? '');
    const run = new QueryRun(query);
    const files = await sortFiles(operands, options.packets ?? false, log);
    refuseOverwriting(options.output ?? '-', Object.values(files).flat() as string[]);
    checkOutputFile(options.output ?? '-');

    const { intervals, lookups } = await openFlows(context, files, fieldsNamed(query));
    const fault = await feed(run, intervals);
    const answer = run.answer();
    for (const group of new Set(options.with?.flat())) {
      const isShown = answer.fields.some((field) => field.group === group);
      if (!isShown && answer.rows.length > 0)
        log.warn(`--with ${group} has no effect ${isSummed ? 'on sums' : 'on files that lack those columns'}`);
    }
    const { nameOf } = (lookups?.asFinder ?? {}) as { nameOf?: NameOfAs };
    await withRecords(withNamedFormat(context), answer.fields.map(columnOfField), (out) => {
      if (out.format === 'text')
        return out.rows(
          Array.from(linesForPeople(answer, nameOf), (line) => [line]),
          ([line]) => line,
        );
      return out.rows(answer.rows.map((record) => answer.fields.map(({ name }) => record[name] ?? undefined)));
    });
    if (fault) throw fault;
    if (answer.rows.length === 0) log.warn('no flow passes');
  },
});
