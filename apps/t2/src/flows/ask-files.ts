import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { COLUMN_OPTIONS } from '@coral/app-shared';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Context, Options } from '@coral/command';
import { fieldsNamed, QueryRun, type Query } from '@coral/query';
import { isSummed } from '@coral/query/internal';
import { refuseOverwriting } from '@coral/rotfile/internal';
import type { Interval } from '@coral/table';
import type { DESTINATION_OPTIONS } from '../tables.ts';
import type { NameOfAs, Outcome } from './for-people.ts';
import { openFlows } from './open-flows.ts';
import { sortFiles } from './sort-files.ts';

export const FILE_OPTIONS = {
  packets: { long: 'packets', help: "count a trace's own packets, even if they are NetFlow, IPFIX or sFlow" },
  ...COLUMN_OPTIONS,
} as const satisfies Options;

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

export async function askFiles(
  context: Context<typeof FILE_OPTIONS & typeof DESTINATION_OPTIONS>,
  query: Query,
): Promise<Outcome> {
  const { options, operands, log } = context;
  if (['monitor', 'seconds', 'gigabytes'].some((key) => key in options))
    throw usageError('--monitor, --max-seconds and --max-gigabytes need --store');
  const store = operands.find((operand) => existsSync(join(operand, '@store.json')));
  if (store !== undefined) throw usageError(`${store}: is a store; give it as --store ${store}`);
  const run = new QueryRun(query);
  const files = await sortFiles(operands, options.packets ?? false, log);
  refuseOverwriting(options.output ?? '-', Object.values(files).flat() as string[]);

  const { intervals, lookups } = await openFlows(context, files, fieldsNamed(query));
  const fault = await feed(run, intervals);
  const answer = run.answer();
  for (const group of new Set(options.with?.flat())) {
    const isShown = answer.fields.some((field) => field.group === group);
    if (!isShown && answer.rows.length > 0)
      log.warn(`--with ${group} has no effect ${isSummed(query) ? 'on sums' : 'on files that lack those columns'}`);
  }
  return { answer, fault, nameOf: (lookups?.asFinder as { nameOf?: NameOfAs } | undefined)?.nameOf };
}
