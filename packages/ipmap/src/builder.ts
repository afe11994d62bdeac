import { CoralError } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { AddressMap } from './address-map.ts';
import { PrefixList } from './prefix-list.ts';

const MAX_LABELS = 1 << 24;
const OWN_LIMIT = { labels: MAX_LABELS, message: `more than ${groupDigits(MAX_LABELS)} labels` };

export interface BuilderOptions {
  /**
   * Keep the prefixes' lengths. Otherwise `prefixLength` is always 0, and neighbours with one label are joined to save
   * memory.
   */
  readonly keepLengths?: boolean;
  /** A lower limit than 2^24 labels, and the message for passing it. */
  readonly limit?: { readonly labels: number; readonly message: string };
}

/**
 * Makes an `AddressMap` from prefixes in any order. It copies each address (4 or 16 bytes), so a buffer may be reused.
 */
export class AddressMapBuilder {
  readonly #numbers = new Map<string, number>();
  readonly #ipv4 = new PrefixList(1);
  readonly #ipv6 = new PrefixList(4);
  readonly #lengthMask: number;
  readonly #limit: typeof OWN_LIMIT;

  /** `unknown` labels the addresses that no prefix covers. */
  constructor(unknown: string, { keepLengths = true, limit }: BuilderOptions = {}) {
    this.#limit = limit && limit.labels < MAX_LABELS ? limit : OWN_LIMIT;
    this.#lengthMask = keepLengths ? 0xff : 0;
    this.label(unknown);
  }

  /** The number that stands for a label. */
  label(text: string): number {
    const known = this.#numbers.get(text);
    if (known !== undefined) return known;
    const number = this.#numbers.size;
    if (number >= this.#limit.labels) throw new CoralError('CORAL_LIMIT', this.#limit.message);
    this.#numbers.set(text, number);
    return number;
  }

  add(address: Uint8Array, length: number, label: number): void {
    (address.length === 4 ? this.#ipv4 : this.#ipv6).add(address, length, (label << 8) | (length & this.#lengthMask));
  }

  /** Adds the fewest prefixes that make up a range, both ends included. */
  addRange(first: Uint8Array, last: Uint8Array, label: number): void {
    const bits = 8 * first.length;
    const bitOf = (address: Uint8Array, n: number): number => (address[n >> 3] >> (7 - (n & 7))) & 1;
    let shared = 0;
    while (shared < bits && bitOf(first, shared) === bitOf(last, shared)) shared++;
    if (shared < bits && bitOf(first, shared) === 1) return;
    let [firstLength, lastLength] = [bits, bits];
    while (firstLength > shared && bitOf(first, firstLength - 1) === 0) firstLength--;
    while (lastLength > shared && bitOf(last, lastLength - 1) === 1) lastLength--;
    if (firstLength === shared && lastLength === shared) return this.add(first, shared, label);

    // Between the blocks at the two ends lie the siblings of the paths down to them.
    const addSibling = (address: Uint8Array, n: number): void => {
      address[n >> 3] ^= 0x80 >> (n & 7);
      this.add(address, n + 1, label);
      address[n >> 3] ^= 0x80 >> (n & 7);
    };
    this.add(first, Math.max(firstLength, shared + 1), label);
    for (let n = firstLength - 1; n > shared; n--) if (bitOf(first, n) === 0) addSibling(first, n);
    for (let n = shared + 1; n < lastLength; n++) if (bitOf(last, n) === 1) addSibling(last, n);
    this.add(last, Math.max(lastLength, shared + 1), label);
  }

  build(): AddressMap {
    return new AddressMap([...this.#numbers.keys()], this.#ipv4.flatten(), this.#ipv6.flatten());
  }
}
