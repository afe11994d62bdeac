import { loadNaming, openLookupColumns, type COLUMN_OPTIONS } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import type { Context } from '@coral/command';
import { completeNames } from '@coral/netflow';
import { addLookups, type Interval } from '@coral/table';

/** What `--with lookups` and `--with names` do to an interval of exported flows, or undefined without either. */
export async function openColumns(
  context: Context<typeof COLUMN_OPTIONS>,
): Promise<((interval: Interval) => Interval) | undefined> {
  const { options } = context;
  const groups = options.with?.flat() ?? [];
  if (!groups.includes('names')) return openLookupColumns(context);
  const hasLookups = groups.includes('lookups');
  if (!hasLookups && (options.networks ?? options.countries) !== undefined)
    throw usageError('--networks and --countries need --with lookups');
  const { lookups = {} } = await loadNaming(context);
  return (interval) => {
    const named = completeNames(interval, lookups);
    return hasLookups ? addLookups(named, { ...lookups, appPorts: undefined }) : named;
  };
}
