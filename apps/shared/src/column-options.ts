import type { Context, Option, Options } from '@coral/command';
import { LOOKUP_OPTIONS } from '@coral/command/internal';
import { openLookups } from '@coral/geodata';
import { addLookups, type FieldGroup, type Interval } from '@coral/table';
import { FIELD_GROUPS, parseFieldGroups } from '@coral/table/internal';

type WithOption = Option<FieldGroup[]> & { readonly repeat: true; readonly parse: (text: string) => FieldGroup[] };

/** `--with`, for a command that can give these groups. Its value is a list for each time that it was given. */
export function withOption(allowed: readonly FieldGroup[]): { readonly with: WithOption } {
  return {
    with: {
      long: 'with',
      value: 'GROUP,…',
      parse: (text: string): FieldGroup[] => parseFieldGroups(text, allowed),
      repeat: true,
      help: `add the columns of ${allowed.length > 1 ? `these groups: ${allowed.join(', ')} or all` : `the group ${allowed[0]}`}`,
    },
  };
}

/** For a command that makes flows. */
export const COLUMN_OPTIONS = { ...withOption(FIELD_GROUPS), ...LOOKUP_OPTIONS } as const satisfies Options;

/** What `--with lookups` does to an interval, or undefined without it. The files are read now, so a bad one is refused at once. */
export async function openLookupColumns({
  options,
  log,
}: Pick<Context<typeof COLUMN_OPTIONS>, 'options' | 'log'>): Promise<((interval: Interval) => Interval) | undefined> {
  if (!options.with?.flat().includes('lookups')) return undefined;
  const loaders = openLookups({ ...options, log });
  const lookups = {
    asFinder: await loaders.asFinder(),
    countries: await loaders.countries(),
    appPorts: await loaders.appPorts(),
  };
  return (interval) => addLookups(interval, lookups);
}
