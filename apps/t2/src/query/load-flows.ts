// Fills the view `flows`, with only the columns that the SQL needs.
import { namesCampus, openCampus, openIntervals } from '@coral/app-shared';
import { FlowNames } from '@coral/connections';
import { isParquetFile } from '@coral/sql/internal';
import { addLookups, countedOnce, type Field, type Interval, type Lookups } from '@coral/table';
import { columnNamed, fieldsOf } from '@coral/table/internal';
import { isOfNetworks, lacksNetworks } from '../flows/networks.ts';
import type { Loading } from './loading.ts';

/** In a converted table, it is a key. */
function hasField({ sections }: Interval, { name }: Field): boolean {
  const tables = sections.flatMap((section) => section.tables);
  return (
    tables.every(({ rows }) => columnNamed(rows, name)) ||
    tables.some(({ type }) => type.fields.some((key) => key.name === name))
  );
}

export async function loadFlows(loading: Loading, files: readonly string[], named: readonly Field[]): Promise<void> {
  const { view, context, hasLookupFiles } = loading;
  const needed = named.filter(({ group }) => group === 'lookups');
  const fields = hasLookupFiles ? fieldsOf(['lookups']) : needed;
  /** Flows that have their own values stay as they are, unless the user gave a file to look them up in. */
  const lookupsUnless = async (has: (field: Field) => boolean): Promise<Lookups | undefined> => {
    if (!hasLookupFiles && needed.every(has)) return undefined;
    const ofNetworks = needed.find((field) => isOfNetworks(field) && !has(field));
    if (ofNetworks && context.options.networks === undefined) throw lacksNetworks(ofNetworks);
    return (await loading.naming()).lookups;
  };

  const others = files.filter((file) => !isParquetFile(file));
  for (const file of files) if (!others.includes(file)) view.addParquet(file);
  if (others.length < files.length) {
    const shared = needed.length > 0 ? await view.sharedParquetColumns() : [];
    const lookups = await lookupsUnless(({ name }) => shared.includes(name));
    if (lookups) view.lookUpInFiles('flows', fields, lookups);
    loading.hasRead = true;
  }
  if (others.length === 0) return;

  const needsNames = named.some(({ group, alsoIn }) => (alsoIn ?? group) === 'names');
  const names = needsNames ? new FlowNames(await loading.naming()) : undefined;
  const intervals = namesCampus(files)
    ? openCampus(context, files)
    : countedOnce(openIntervals(context, others, { names }));
  for await (const interval of intervals) {
    const lookups = await lookupsUnless((field) => hasField(interval, field));
    view.add(lookups ? addLookups(interval, lookups, fields) : interval);
    loading.hasRead = true;
  }
}
