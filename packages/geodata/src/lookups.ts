import { defaultAppPorts, loadAppPorts, type AppPorts } from '@coral/appports';
import { AsFinder, loadRoutes } from '@coral/asfinder';
import type { Log } from '@coral/base';
import { CountryFinder, loadCountries } from '@coral/countries';
import { specialAddresses } from '@coral/ipmap/internal';
import { bundledAsName, bundledMap } from './data-files.ts';

/** A user's files. Each takes the place of the bundled data of its kind. */
export interface LookupFiles {
  readonly routes?: string;
  readonly countries?: string;
  readonly ports?: string;
  readonly log?: Log;
}

/** What `openLookups` returns. Each look-up is loaded when it is first asked for, and then kept. */
export interface Lookups {
  asFinder(): Promise<AsFinder>;
  countries(): Promise<CountryFinder>;
  appPorts(): Promise<AppPorts>;
}

function once<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined;
  return () => (loading ??= load());
}

/** Marks what the user did not ask for by name. An AS that a router exported wins over that. */
function asDefault<Lookup extends object>(lookup: Lookup): Lookup {
  return Object.assign(lookup, { isDefault: true });
}

/**
 * The look-ups of ASes, countries and applications: each from the file that is named, or else from the bundled data.
 */
export function openLookups({ routes, countries, ports, log }: LookupFiles = {}): Lookups {
  return {
    asFinder: once(async () =>
      routes === undefined
        ? asDefault(new AsFinder(bundledMap('routes'), bundledAsName, specialAddresses()))
        : loadRoutes(routes, { log, nameOf: bundledAsName }),
    ),
    countries: once(async () =>
      countries === undefined
        ? asDefault(new CountryFinder(bundledMap('countries'), specialAddresses()))
        : loadCountries(countries),
    ),
    appPorts: once(async () => (ports === undefined ? asDefault(defaultAppPorts()) : loadAppPorts(ports, { log }))),
  };
}
