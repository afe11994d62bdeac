import { existsSync } from 'node:fs';
import type { LOOKUP_OPTIONS } from '@coral/app-shared';
import type { Context } from '@coral/command';
import { openLookups } from '@coral/geodata';
import { tableOf } from '@coral/t2';
import { convertInterval, type Interval, type Table } from '@coral/table';
import { findTableTypes, loadLookups } from '@coral/table/internal';

export interface Conversion {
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

export async function openConversion(
  { options, log }: Pick<Context<typeof LOOKUP_OPTIONS>, 'options' | 'log'>,
  names: readonly string[],
  { usesAllLookups = false } = {},
): Promise<Conversion> {
  const types = [...new Set(names.flatMap(findTableTypes))];
  const lookups = await loadLookups(types, openLookups({ ...options, log }));
  const uses = [
    [options.routes, lookups.asFinder, '-R', 'an AS or Prefix'],
    [options.countries, lookups.countries, '--countries', 'a Country'],
    [options.ports, lookups.appPorts, '-P', 'an App'],
  ] as const;
  for (const [file, lookup, option, kind] of uses) {
    if (file !== undefined && !lookup && !usesAllLookups) log.warn(`${option} has no effect without ${kind} table`);
  }
  if (options.routes === undefined && types.some(({ name }) => name.includes('Prefix'))) {
    log.warn("without -R, addresses fall into the bundled data's ranges, which are not the announced prefixes");
  }

  const unknown = names.filter((name) => findTableTypes(name).length === 0);
  const made = new Set<string>();
  let sawTable = false;
  return {
    sample: types.length > 0 ? types.map((type) => tableOf(type, [])) : undefined,
    convert(interval) {
      const present = interval.sections.flatMap(({ tables }) => tables.map(({ type }) => type));
      const own = present.filter((type) => unknown.some((name) => namesInFiles(name).includes(type.name)));
      const wanted = new Map([...types, ...own].map((type) => [type.name, type]));
      const converted = convertInterval(interval, [...wanted.values()], lookups);
      sawTable ||= present.length > 0;
      for (const { tables } of converted.sections) for (const { type } of tables) made.add(type.name);
      return converted;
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
