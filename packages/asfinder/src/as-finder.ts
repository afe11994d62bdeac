import { expectAddress, formatPrefix, type AddressMap, type Family } from '@coral/ipmap';
import { familyOf, prefixOf } from '@coral/ipmap/internal';

/** The origin of an address that no route covers. */
export const NO_ROUTE = '0';

/** Longest-prefix match from addresses to origin ASes. */
export class AsFinder {
  /** Distinct, beginning with `0`. An origin is a number, a set `{32,54}`, or several joined by `_`. */
  readonly origins: readonly string[];
  /** The name of an AS, where the data has one. It is other people's text. */
  readonly nameOf: (origin: string) => string | undefined;
  /** The kinds of special addresses, for those that the data does not cover. */
  readonly special?: AddressMap;
  readonly #map: AddressMap;

  constructor(map: AddressMap, nameOf: (origin: string) => string | undefined = () => undefined, special?: AddressMap) {
    this.special = special;
    this.origins = map.labels;
    this.nameOf = nameOf;
    this.#map = map;
  }

  /** The place in `origins` for the address at `at`. Allocates nothing. */
  find(key: Uint8Array, at: number, family: Family): number {
    return this.#map.find(key, at, family);
  }

  /** `find` for as many addresses as `places` holds, `stride` apart, and faster than one by one. */
  findAll(keys: Uint8Array, first: number, stride: number, family: Family, places: Uint32Array): void {
    this.#map.findAll(keys, first, stride, family, places);
  }

  /** The length of the longest match, or 0 where there is no route. */
  prefixLength(key: Uint8Array, at: number, family: Family): number {
    return this.#map.prefixLength(key, at, family);
  }

  lookUp(address: string): { prefix: string; origin: string } | undefined {
    const bytes = expectAddress(address);
    const origin = this.find(bytes, 0, familyOf(bytes));
    const length = this.prefixLength(bytes, 0, familyOf(bytes));
    if (origin === 0 && length === 0) return undefined;
    return { prefix: formatPrefix(prefixOf(bytes, length)), origin: this.origins[origin] };
  }
}
