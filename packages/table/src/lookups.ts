import type { Family, TableType } from './table-type.ts';

interface Lookup {
  /** True for bundled data, as against a user's file. A value that a row already has then wins over this look-up's. */
  readonly isDefault?: boolean;
}

export interface AddressLookup extends Lookup {
  /** A place in the look-up's list, for the address at `at` in `key`. */
  find(key: Uint8Array, at: number, family: Family): number;
  /** The same for as many addresses as `places` holds, where that is faster than one by one. */
  findAll?(keys: Uint8Array, first: number, stride: number, family: Family, places: Uint32Array): void;
  /** The kinds of the addresses that it leaves out on purpose, after a first label for all others. */
  readonly special?: Pick<AddressLookup, 'find'> & { readonly labels: readonly string[] };
}

/** Finds an address's origin AS, as `AsFinder` of `@coral/asfinder` does. */
export interface AsLookup extends AddressLookup {
  readonly origins: readonly string[];
  /** The length of the longest prefix that matches, or 0. */
  prefixLength(key: Uint8Array, at: number, family: Family): number;
}

/** Finds an address's country, as `CountryFinder` of `@coral/countries` does. */
export interface CountryLookup extends AddressLookup {
  readonly codes: readonly string[];
}

/** Finds which of the user's own networks an address is in. */
export interface NetworkLookup extends AddressLookup {
  /** The first stands for an address that is in no named network. */
  readonly names: readonly string[];
}

/** Names a flow's application, as `AppPorts` of `@coral/appports` does. */
export interface AppLookup extends Lookup {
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
  /** `names`, and after them those that only `identify` gives. */
  readonly allNames?: readonly string[];
  /** A place in `allNames` by more than ports, and the evidence for it as `app_from` has it. */
  identify?(flow: KnownFlow): { readonly app: number; readonly from: string | undefined };
}

/** What a row of a tuple table tells of its application. */
export interface KnownFlow {
  protocol: number;
  ok: number;
  sport: number;
  dport: number;
  /** Holds the source at `at`, then the destination. */
  addresses: Uint8Array;
  at: number;
  family: Family;
  serverName: string | undefined;
  /** What the rules' `payloadMatcher` found, or 0. */
  payload: number;
  srcAs: string | undefined;
  dstAs: string | undefined;
}

/** The loaded look-ups that a conversion may use. */
export interface Lookups {
  readonly asFinder?: AsLookup;
  readonly countries?: CountryLookup;
  readonly appPorts?: AppLookup;
  readonly networks?: NetworkLookup;
}

/** The look-up that gives a field, if it is among these. */
export function lookupFor(field: string, lookups: Lookups): Lookup | undefined {
  if (field === 'app') return lookups.appPorts;
  const byEnding = { as: lookups.asFinder, country: lookups.countries, net: lookups.networks };
  return byEnding[field.slice('src_'.length) as keyof typeof byEnding];
}

/** Functions that load each look-up when it is needed, as `openLookups` of `@coral/geodata` returns them. */
export interface LookupLoaders {
  readonly asFinder: () => Promise<AsLookup | undefined>;
  readonly countries: () => Promise<CountryLookup | undefined>;
  readonly appPorts: () => Promise<AppLookup | undefined>;
  readonly networks?: () => Promise<NetworkLookup | undefined>;
}

/** Loads only the look-ups that a conversion to these types can use. */
export async function loadLookups(types: readonly TableType[], loaders: LookupLoaders): Promise<Lookups> {
  const needs = (column: RegExp): boolean => types.some(({ fields }) => fields.some(({ name }) => column.test(name)));
  return {
    asFinder: needs(/_(as|prefix)$/) ? await loaders.asFinder() : undefined,
    countries: needs(/_country$/) ? await loaders.countries() : undefined,
    appPorts: needs(/^app$/) ? await loaders.appPorts() : undefined,
    ...(needs(/_net$/) && { networks: await loaders.networks?.() }),
  };
}
