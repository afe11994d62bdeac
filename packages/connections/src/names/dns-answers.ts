import { KeyedRows } from '@coral/native/internal';

/** At least this many of the latest pairs of a client and an address are remembered, and at most twice as many. */
export const REMEMBERED_ANSWERS = 250_000;

class Generation {
  readonly rows = new KeyedRows(40, 0);
  readonly names: string[] = [];

  find(key: Int32Array): number {
    this.rows.prepare(key, 0, key.length, 1);
    return this.rows.find(key, 0, 0);
  }
}

/** The name for which each client was last given each address. */
export class DnsAnswers {
  /** How many were given up for newer ones. */
  forgotten = 0;
  #recent = new Generation();
  #older: Generation | undefined;
  /** The client, the address, and their lengths. */
  readonly #key = new Int32Array(10);

  get isEmpty(): boolean {
    return this.#recent.names.length === 0;
  }

  /** Both addresses lie in `view`. */
  add(name: string, view: DataView, client: number, clientLength: number, address: number, length: number): void {
    if (this.#recent.names.length === REMEMBERED_ANSWERS) {
      this.forgotten += this.#older?.names.length ?? 0;
      [this.#older, this.#recent] = [this.#recent, new Generation()];
    }
    const key = this.#keyOf(view, client, clientLength, address, length);
    const row = this.#recent.find(key);
    this.#recent.names[row < 0 ? this.#recent.rows.append(key, 0, 0) : row] = name;
  }

  find(view: DataView, client: number, address: number, length: number): string | undefined {
    const key = this.#keyOf(view, client, length, address, length);
    const row = this.#recent.find(key);
    if (row >= 0) return this.#recent.names[row];
    const older = this.#older?.find(key) ?? -1;
    return older < 0 ? undefined : this.#older!.names[older];
  }

  #keyOf(view: DataView, client: number, clientLength: number, address: number, length: number): Int32Array {
    const key = this.#key;
    for (let n = 0; n < 4; n++) {
      key[n] = 4 * n < clientLength ? view.getInt32(client + 4 * n) : 0;
      key[4 + n] = 4 * n < length ? view.getInt32(address + 4 * n) : 0;
    }
    key[8] = clientLength;
    key[9] = length;
    return key;
  }
}
