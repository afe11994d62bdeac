import { openLookupColumns, openNaming, type COLUMN_OPTIONS } from '@coral/app-shared';
import type { Context } from '@coral/command';
import { completeNames } from '@coral/netflow';
import { addLookups, type Interval } from '@coral/table';

/** What `--with lookups` and `--with names` do to an interval of exported flows, or undefined without either. */
export async function openColumns(
  context: Context<typeof COLUMN_OPTIONS>,
): Promise<((interval: Interval) => Interval) | undefined> {
  const naming = await openNaming(context);
  if (!naming) return openLookupColumns(context);
  const { lookups = {} } = naming;
  const hasLookups = context.options.with?.flat().includes('lookups');
  return (interval) => {
    const named = completeNames(interval, lookups);
    return hasLookups ? addLookups(named, { ...lookups, appPorts: undefined }) : named;
  };
}
