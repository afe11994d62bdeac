import { CoralError, type Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { openInput, type Input } from '@coral/io';
import type { AddressMap, Family } from '../address-map.ts';
import { AddressMapBuilder } from '../builder.ts';
import { expectAddress, familyOf } from '../prefix.ts';
import { EntryReader, type Entry } from './entries.ts';
import { malformed, readText, recordsIn } from './records.ts';

const NO_NETWORK = '-';

/** A user's names for networks. It fits `NetworkLookup` of @coral/table. */
export class Networks {
  /** The first is `-`, for an address that is in none. */
  readonly names: readonly string[];
  readonly #map: AddressMap;

  constructor(map: AddressMap) {
    this.#map = map;
    this.names = map.labels;
  }

  /** The name of the narrowest network that holds an address. */
  lookUp(address: string): string | undefined {
    const bytes = expectAddress(address);
    const place = this.find(bytes, 0, familyOf(bytes));
    return place === 0 ? undefined : this.names[place];
  }

  /** A place in `names`, for the address at `at`. */
  find(key: Uint8Array, at: number, family: Family): number {
    return this.#map.find(key, at, family);
  }

  findAll(keys: Uint8Array, first: number, stride: number, family: Family, places: Uint32Array): void {
    this.#map.findAll(keys, first, stride, family, places);
  }
}

function compareAddresses(a: Uint8Array, b: Uint8Array): number {
  return a.length - b.length || Buffer.compare(a, b);
}

/** Each comes after those that hold it. */
function outerFirst(a: Entry, b: Entry): number {
  return compareAddresses(a.first, b.first) || compareAddresses(b.last, a.last);
}

/** The file must say which name an address has: the order of its lines decides nothing. */
function refuseConflicts(sorted: readonly Entry[], file: string): void {
  const around: Entry[] = [];
  for (const entry of sorted) {
    while (around.length > 0 && compareAddresses(around[around.length - 1].last, entry.first) < 0) around.pop();
    const outer = around.at(-1);
    if (outer && outerFirst(outer, entry) === 0 && outer.name !== entry.name) {
      throw malformed(
        file,
        entry.line,
        `this network is "${entry.name}" here, but "${outer.name}" on line ${outer.line}`,
      );
    }
    if (outer && compareAddresses(outer.last, entry.last) < 0) {
      throw malformed(
        file,
        entry.line,
        `this network overlaps that of line ${outer.line}, and neither holds the other`,
      );
    }
    around.push(entry);
  }
}

/** Loads a file with a network and its name on each line, as typed or as saved by a spreadsheet. */
export async function loadNetworks(file: string | Input, { log = silentLog }: { log?: Log } = {}): Promise<Networks> {
  const input = typeof file === 'string' ? await openInput(file) : file;
  const reader = new EntryReader(input.name, log);
  const entries: Entry[] = [];
  for (const record of recordsIn(await readText(input, log), input.name)) {
    const entry = reader.read(record);
    if (entry) entries.push(entry);
  }
  if (entries.length === 0) {
    throw new CoralError(
      'CORAL_MALFORMED',
      `${input.name}: names no network; expected lines like "192.0.2.0/24 Office"`,
    );
  }
  return networksOf(entries, input.name);
}

/** `file` is where the entries' lines stand. */
export function networksOf(entries: Entry[], file: string): Networks {
  refuseConflicts(entries.sort(outerFirst), file);

  // A range is cut into prefixes, and of two equal ones the builder takes the later, which is the inner network's.
  const builder = new AddressMapBuilder(NO_NETWORK, { keepLengths: false });
  for (const { first, last, name } of entries) builder.addRange(first, last, builder.label(name));
  return new Networks(builder.build());
}
