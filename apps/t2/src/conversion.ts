import { existsSync } from 'node:fs';
import { LOOKUP_FILE_OPTIONS, loadLookupColumns, openLookupFiles, withOption } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import type { Context, Options } from '@coral/command';
import { tableOf } from '@coral/t2';
import { convertInterval, type Interval, type Table, type TableType } from '@coral/table';
import { findTableTypes, loadLookups } from '@coral/table/internal';

export const CONVERSION_OPTIONS = { ...withOption(['lookups']), ...LOOKUP_FILE_OPTIONS } as const satisfies Options;

export interface Conversion {
  /** To the named types, if there are any, and then with the columns of `--with`. */
  convert(interval: Interval): Interval;
  readonly sample?: readonly Table[];
  /** Warns of each name that gave no table. */
  finish(): void;
}

/** A known type is never taken for a file; `./IP_Matrix` names the file. */
export function splitOperands(operands: readonly string[]): { names: string[]; files: string[] } {
  const isName = (word: string): boolean =>
    findTableTypes(word).length > 0 || (/^\w+$/.test(word) && !existsSync(word));
  return { names: operands.filter(isName), files: operands.filter((word) => !isName(word)) };
}

function hasKey({ fields }: TableType, column: RegExp): boolean {
  return fields.some(({ name }) => column.test(name));
}

/** A null name may mean just that an address is in no network. Only a null direction shows that there was no file. */
function knowsNetworks({ type, rows: { columns = [] } }: Table): boolean {
  if (hasKey(type, /_net$/)) return true;
  const direction = columns.find(({ field }) => field.name === 'direction');
  if (direction) return direction.values.some((value) => !Number.isNaN(value));
  return columns.some(({ field }) => field.name.endsWith('_net'));
}

/** Without a file, every address would seem to be in no network. */
function requireNetworkNames({ sections }: Interval): void {
  const filled = sections.flatMap(({ tables }) => tables).filter(({ rows }) => rows.count > 0);
  if (filled.length === 0 || filled.some(knowsNetworks)) return;
  throw usageError('a Net table needs --networks FILE, or flows that were written with it and --with lookups');
}

export async function openConversion(
  context: Pick<Context<typeof CONVERSION_OPTIONS>, 'options' | 'log'>,
  names: readonly string[],
): Promise<Conversion> {
  const { options, log } = context;
  const types = [...new Set(names.flatMap(findTableTypes))];
  const loaders = openLookupFiles(context);
  const lookups = await loadLookups(types, loaders);
  const addColumns = options.with && (await loadLookupColumns(loaders));
  const addsFrom = (key: RegExp): boolean =>
    addColumns !== undefined && (types.length === 0 || types.some((type) => hasKey(type, key)));
  const uses = [
    [options.routes, lookups.asFinder, /^(src|dst)$/, '-R', 'an AS or Prefix'],
    [options.countries, lookups.countries, /^(src|dst)$/, '--countries', 'a Country'],
    [options.ports, lookups.appPorts, /^ok$/, '-P', 'an App'],
    [options.networks, lookups.networks, /^(src|dst)$/, '--networks', '--with lookups on addresses, or a Net'],
  ] as const;
  for (const [file, lookup, key, option, kind] of uses) {
    if (file !== undefined && !lookup && !addsFrom(key)) log.warn(`${option} has no effect without ${kind} table`);
  }
  const lacksNetworks = !lookups.networks && types.some((type) => hasKey(type, /_net$/));
  if (options.routes === undefined && types.some(({ name }) => name.includes('Prefix'))) {
    log.warn("without -R, addresses fall into the bundled data's ranges, which are not the announced prefixes");
  }

  const unknown = names.filter((name) => findTableTypes(name).length === 0);
  const made = new Set<string>();
  let sawTable = false;
  return {
    sample: types.length > 0 ? types.map((type) => tableOf(type, [])) : undefined,
    convert(interval) {
      if (names.length === 0) return addColumns?.(interval) ?? interval;
      if (lacksNetworks) requireNetworkNames(interval);
      const present = interval.sections.flatMap(({ tables }) => tables.map(({ type }) => type));
      const own = present.filter((type) => unknown.some((name) => namesInFiles(name).includes(type.name)));
      const wanted = new Map([...types, ...own].map((type) => [type.name, type]));
      const converted = convertInterval(interval, [...wanted.values()], lookups);
      sawTable ||= present.length > 0;
      for (const { tables } of converted.sections) for (const { type } of tables) made.add(type.name);
      return addColumns?.(converted) ?? converted;
    },
    finish() {
      for (const name of names) {
        if (namesInFiles(name).some((candidate) => made.has(candidate))) continue;
        if (unknown.includes(name))
          log.warn(`${name} is neither a file nor a table type, and was ignored; --help lists the types`);
        else if (sawTable) log.warn(`no table in the input converts to ${name}`);
      }
    },
  };
}

/** A type that is not known may still stand in a file, and can be picked from it. */
function namesInFiles(name: string): string[] {
  const known = findTableTypes(name).map((type) => type.name);
  return known.length > 0 ? known : ['', 'IPv6 '].map((family) => family + name.replaceAll('_', ' '));
}
