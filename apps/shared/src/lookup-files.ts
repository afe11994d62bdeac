import type { Context, Options } from '@coral/command';
import { LOOKUP_OPTIONS } from '@coral/command/internal';
import type { Lookups } from '@coral/geodata';
import type { Networks } from '@coral/ipmap';

/** For a command that can use every kind of look-up. */
export const LOOKUP_FILE_OPTIONS = {
  ...LOOKUP_OPTIONS,
  networks: {
    long: 'networks',
    value: 'FILE',
    help: 'name networks by this file, with a prefix and a name on each line',
  },
} as const satisfies Options;

export function givesLookupFiles(options: object): boolean {
  return Object.keys(LOOKUP_FILE_OPTIONS).some((key) => key in options);
}

export interface LookupFileLoaders extends Lookups {
  /** There is no bundled data for it. */
  networks(): Promise<Networks | undefined>;
}

/** Each file is read when it is first needed, and only once: it may be a pipe. */
export function openLookupFiles({
  options,
  log,
}: Pick<Context<typeof LOOKUP_FILE_OPTIONS>, 'options' | 'log'>): LookupFileLoaders {
  const file = options.networks;
  // Their code is loaded late too, which spares a command that looks nothing up some milliseconds.
  let bundled: Promise<Lookups> | undefined;
  let networks: Promise<Networks> | undefined;
  const lookups = (): Promise<Lookups> =>
    (bundled ??= import('@coral/geodata').then(({ openLookups }) => openLookups({ ...options, log })));
  const networksIn = async (path: string): Promise<Networks> =>
    (await import('@coral/ipmap')).loadNetworks(path, { log });
  return {
    asFinder: async () => (await lookups()).asFinder(),
    countries: async () => (await lookups()).countries(),
    appPorts: async () => (await lookups()).appPorts(),
    networks: async () => (file === undefined ? undefined : (networks ??= networksIn(file))),
  };
}
