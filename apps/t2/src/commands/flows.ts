import { filterOf, INTERVAL_SETTINGS, WHERE_OPTION, withNamedFormat, withRecords } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import { defineCommand, integerOption } from '@coral/command';
import { parseGroupings } from '@coral/query';
import { checkQuery, isSummed } from '@coral/query/internal';
import { checkOutputFile } from '@coral/rotfile/internal';
import { columnOfField } from '@coral/t2/internal';
import { askFiles, FILE_OPTIONS } from '../flows/ask-files.ts';
import { askStore, STORE_OPTIONS } from '../flows/ask-store.ts';
import { linesForPeople } from '../flows/for-people.ts';
import { parseMoment, parseStep } from '../flows/times.ts';
import { DESTINATION_OPTIONS } from '../tables.ts';

const USUAL_GROUPS = 10;

export default defineCommand({
  name: 'coral flows',
  summary: 'list the flows that pass a filter, or rank them by any fields',
  operands: 'FILE… | --store DIR',
  description:
    "A file is a trace, t2, NetFlow, IPFIX or sFlow, or Coral's own Parquet, CSV or JSON. A folder stands for its files.\n" +
    'A trace is counted as crl_flow counts it, in intervals of 300 s unless -Ci says otherwise.',
  examples: [
    'coral flows --by dst_as --where "proto tcp and src port 443" sample:',
    'coral flows --by src/24 --sort distinct_dst -n 5 sample:',
    'coral flows --where "host 192.0.2.77" --from 2026-01-06T14:00 --to 2026-01-06T15:00 --store store',
  ],
  settings: INTERVAL_SETTINGS,
  options: {
    ...WHERE_OPTION,
    by: {
      long: 'by',
      value: 'FIELD,…',
      parse: parseGroupings,
      repeat: true,
      help: 'sum the flows by these fields; src/24 groups by network, and bytes/log in logarithmic bins',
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
    times: { long: 'times', help: 'give the first and the latest time of each sum' },
    intervals: {
      long: 'intervals',
      help: 'count each flow at the time of its interval, as a report does, for --from, --to and --step',
    },
    ...STORE_OPTIONS,
    ...FILE_OPTIONS,
    ...DESTINATION_OPTIONS,
  },
  async run(context) {
    const { options, operands, log } = context;
    if ((operands.length === 0) === (options.store === undefined))
      throw usageError('expected one or more files, or else --store DIR');
    const { sort, from, to, step, times, intervals, limit = options.by && USUAL_GROUPS } = options;
    const [where, by, distinct] = [filterOf(options), options.by?.flat(), options.distinct?.flat()];
    // A histogram is whole, and in the order of its bins.
    const isHistogram = by?.some(({ bins }) => bins) && (sort ?? options.limit) === undefined;
    const query = checkQuery({
      where,
      by,
      distinct,
      sort,
      from,
      to,
      step,
      times,
      intervals,
      limit: limit || undefined,
      each: isHistogram ? by?.length : undefined,
    });
    if (times && !isSummed(query)) log.warn('--times has no effect on a list, whose flows have their times');
    if (intervals && (from ?? to ?? step) === undefined)
      log.warn('--intervals has no effect without --from, --to or --step');
    checkOutputFile(options.output ?? '-');

    const outcome = await (options.store === undefined ? askFiles : askStore)(context, query);
    const { answer, fault } = outcome;
    await withRecords(withNamedFormat(context), answer.fields.map(columnOfField), (out) => {
      if (out.format === 'text')
        return out.rows(
          Array.from(linesForPeople(outcome), (line) => [line]),
          ([line]) => line,
        );
      return out.rows(answer.rows.map((record) => answer.fields.map(({ name }) => record[name] ?? undefined)));
    });
    if (fault) throw fault;
    if (answer.rows.length === 0) log.warn('no flow passes');
  },
});
