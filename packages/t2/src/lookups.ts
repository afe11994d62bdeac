import type { Family, TableType } from './table-type.ts';

/** Each `find` answers with a place in the look-up's list, for the address at `at` in `key`. */
export interface AsLookup {
  readonly origins: readonly string[];
  find(key: Uint8Array, at: number, family: Family): number;
  /** Of the longest match, or 0. */
  prefixLength(key: Uint8Array, at: number, family: Family): number;
}

export interface CountryLookup {
  readonly codes: readonly string[];
  find(key: Uint8Array, at: number, family: Family): number;
}

export interface AppLookup {
  readonly names: readonly string[];
  /** Where the table has them, `addresses` holds the source at `at` and then the destination. */
  find(
    protocol: number,
    ok: number,
    sport: number,
    dport: number,
    addresses?: Uint8Array,
    at?: number,
    family?: Family,
  ): number;
}

/** The classes of @coral/asfinder, @coral/countries and @coral/appports fit as they are. */
export interface Lookups {
  readonly asFinder?: AsLookup;
  readonly countries?: CountryLookup;
  readonly appPorts?: AppLookup;
}

export type LookupLoaders = { readonly [Name in keyof Lookups]-?: () => Promise<Lookups[Name]> };

/** Loads only the look-ups that a conversion to these types can use. */
export async function loadLookups(types: readonly TableType[], loaders: LookupLoaders): Promise<Lookups> {
  const needs = (column: RegExp): boolean => types.some(({ fields }) => fields.some(({ name }) => column.test(name)));
  return {
    asFinder: needs(/_(as|prefix)$/) ? await loaders.asFinder() : undefined,
    countries: needs(/_country$/) ? await loaders.countries() : undefined,
    appPorts: needs(/^app$/) ? await loaders.appPorts() : undefined,
  };
}
