import { expectAddress, type AddressMap, type Family } from '@coral/ipmap';
import { familyOf } from '@coral/ipmap/internal';

/** The code of an address that has no country. */
export const NO_COUNTRY = '??';

/** Finds the two-letter code of an address's country. */
export class CountryFinder {
  /** Distinct two-letter codes, beginning with `??`. */
  readonly codes: readonly string[];
  /** The kinds of special addresses, for those that the data does not cover. */
  readonly special?: AddressMap;
  readonly #map: AddressMap;

  constructor(map: AddressMap, special?: AddressMap) {
    this.special = special;
    this.codes = map.labels;
    this.#map = map;
  }

  /** The place in `codes` for the address at `at`. Allocates nothing. */
  find(key: Uint8Array, at: number, family: Family): number {
    return this.#map.find(key, at, family);
  }

  /** `find` for as many addresses as `places` holds, `stride` apart, and faster than one by one. */
  findAll(keys: Uint8Array, first: number, stride: number, family: Family, places: Uint32Array): void {
    this.#map.findAll(keys, first, stride, family, places);
  }

  lookUp(address: string): string {
    const bytes = expectAddress(address);
    return this.codes[this.find(bytes, 0, familyOf(bytes))];
  }
}
