import {
  givesLookupFiles,
  inTurn,
  INTERVAL_SETTINGS,
  loadNaming,
  mapIntervals,
  namesCampus,
  openCampus,
  openIntervals,
  type COLUMN_OPTIONS,
} from '@coral/app-shared';
import type { Time } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Context } from '@coral/command';
import { FlowNames } from '@coral/connections';
import { completeNames, readFlows } from '@coral/netflow';
import { readFlowFile } from '@coral/sql/internal';
import { addLookups, countedOnce, type Field, type FieldGroup, type Interval, type Lookups } from '@coral/table';
import { columnNamed, isOptional } from '@coral/table/internal';
import { isOfNetworks, lacksNetworks } from './networks.ts';
import type { SortedFiles } from './sort-files.ts';

export interface OpenFlows {
  readonly intervals: AsyncIterable<Interval>;
  readonly lookups: Lookups | undefined;
}

function requireNetworks({ sections }: Interval, field: Field): void {
  const lacking = sections
    .flatMap(({ tables }) => tables)
    .some(({ rows }) => {
      return rows.count > 0 && Number.isNaN(columnNamed(rows, 'direction')?.values[0] ?? NaN);
    });
  if (lacking) throw lacksNetworks(field);
}

/** The flows of all the files, with the columns that the `named` fields and `--with` ask for, where they can be had. */
export async function openFlows(
  context: Context<typeof COLUMN_OPTIONS>,
  { exports, parquet, csv, json, t2, trace, others }: SortedFiles,
  named: readonly Field[],
  traceInterval?: Time,
): Promise<OpenFlows> {
  const { options, config, log, signal } = context;
  const [other] = [...exports, ...parquet, ...csv, ...json];
  if (other !== undefined && config.anonymize !== undefined)
    throw usageError(`${other}: -Canonymize works on packets, and would leave the addresses of flows as they are`);
  for (const name of INTERVAL_SETTINGS.filter((setting) => config.given.has(setting))) {
    const [unmoved] = [...(name === 'interval' ? [] : exports), ...parquet, ...csv, ...json];
    if (unmoved !== undefined) log.warn(`-C${name} has no effect on files of flows, such as ${unmoved}`);
  }
  const groups = new Set(options.with?.flat());
  for (const field of named.filter(isOptional))
    groups.add(field.group as FieldGroup).add(field.alsoIn ?? (field.group as FieldGroup));
  const naming = groups.has('lookups') || groups.has('names') ? await loadNaming(context) : undefined;
  const lookups = naming?.lookups;
  if (!naming && givesLookupFiles(options)) log.warn('the look-up files have no effect, since no field needs them');

  if (namesCampus(others)) {
    const campus = openCampus(context, context.operands, [...groups]);
    const isOverruled = groups.has('lookups') && givesLookupFiles(options);
    return {
      intervals: isOverruled ? mapIntervals(campus, (interval) => addLookups(interval, lookups!)) : campus,
      lookups,
    };
  }

  const flow = { with: [...groups], reuseRows: true };
  const names = groups.has('names') && trace.length + others.length > 0 ? new FlowNames(naming) : undefined;
  const exported = (): AsyncIterable<Interval> => {
    const intervals = readFlows(exports, { ...flow, interval: config.interval, log, signal });
    return groups.has('names') ? mapIntervals(intervals, (interval) => completeNames(interval, lookups!)) : intervals;
  };
  // Traces may have nothing to do with each other, so each has its own clock.
  const sources = [t2, others, ...trace.map((path) => [path])].filter((operands) => operands.length > 0);
  const parts = [
    ...sources.map(
      (operands) => () =>
        countedOnce(openIntervals(context, operands, { interval: traceInterval, flow, names, joinIdle: true })),
    ),
    ...(exports.length > 0 ? [exported] : []),
    ...parquet.map((path) => () => readFlowFile(path, 'parquet')),
    ...csv.map((path) => () => readFlowFile(path, 'csv')),
    ...json.map((path) => () => readFlowFile(path, 'json')),
  ];
  const ofNetworks = options.networks === undefined ? named.find(isOfNetworks) : undefined;
  const lookUp = (interval: Interval): Interval => {
    if (ofNetworks) requireNetworks(interval, ofNetworks);
    return addLookups(interval, lookups!);
  };
  const intervals = inTurn(parts, signal);
  return { intervals: groups.has('lookups') ? mapIntervals(intervals, lookUp) : intervals, lookups };
}
