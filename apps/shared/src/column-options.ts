import { usageError } from '@coral/base/internal';
import type { Context, Option, Options } from '@coral/command';
import type { NamingOptions } from '@coral/connections';
import { addLookups, type FieldGroup, type Interval } from '@coral/table';
import { FIELD_GROUPS, parseFieldGroups } from '@coral/table/internal';
import { LOOKUP_FILE_OPTIONS, openLookupFiles, type LookupFileLoaders } from './lookup-files.ts';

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
export const COLUMN_OPTIONS = { ...withOption(FIELD_GROUPS), ...LOOKUP_FILE_OPTIONS } as const satisfies Options;

type AddColumns = (interval: Interval) => Interval;

type AllLookups = NonNullable<NamingOptions['lookups']>;
type LookupContext = Pick<Context<typeof LOOKUP_FILE_OPTIONS>, 'options' | 'log' | 'config'>;
type ColumnContext = Pick<Context<typeof COLUMN_OPTIONS>, 'options' | 'log' | 'config'>;

/** The files are read now, so a bad one is refused at once. */
export async function loadAllLookups(loaders: LookupFileLoaders): Promise<AllLookups> {
  return {
    networks: await loaders.networks(),
    asFinder: await loaders.asFinder(),
    countries: await loaders.countries(),
    appPorts: await loaders.appPorts(),
  };
}

function warnIfAnonymized({ config, log }: LookupContext): void {
  if (config.anonymize !== undefined)
    log.warn('under -Canonymize the pseudonyms are looked up, so ASes, countries and networks are not the real ones');
}

/** What `--with lookups` does to an interval. */
export async function loadLookupColumns(loaders: LookupFileLoaders): Promise<AddColumns> {
  const lookups = await loadAllLookups(loaders);
  return (interval) => addLookups(interval, lookups);
}

/** What @coral/connections needs of a command's options. */
export async function loadNaming(context: LookupContext, loaders = openLookupFiles(context)): Promise<NamingOptions> {
  const { config, log } = context;
  warnIfAnonymized(context);
  return { lookups: await loadAllLookups(loaders), withholdNames: config.anonymize !== undefined, log };
}

/** The same under `--with names`, or undefined without it. */
export async function openNaming(context: ColumnContext): Promise<NamingOptions | undefined> {
  const { options } = context;
  const groups = options.with?.flat() ?? [];
  if (!groups.includes('names')) return undefined;
  if (!groups.includes('lookups') && (options.networks ?? options.countries) !== undefined)
    throw usageError('--networks and --countries need --with lookups');
  return loadNaming(context);
}

/** What `--with lookups` does by a command's options, or undefined without it. */
export async function openLookupColumns(context: ColumnContext): Promise<AddColumns | undefined> {
  const { options } = context;
  if (options.with?.flat().includes('lookups')) {
    warnIfAnonymized(context);
    return loadLookupColumns(openLookupFiles(context));
  }
  if (options.networks !== undefined) throw usageError('--networks needs --with lookups');
  return undefined;
}
