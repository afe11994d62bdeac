import { readFileSync } from 'node:fs';
import type { AddressMapBuilder } from '@coral/ipmap';
import { specialAddresses } from '@coral/ipmap/internal';

/** A range's two ends as decimal numbers, its label, and perhaps a name, which is quoted if it has a comma. */
const ROW = /^(\d+),(\d+),([^,\n]+)(?:,(.*))?$/gm;

export function setAddress(address: Buffer, value: bigint): Buffer {
  if (address.length === 4) address.writeUInt32BE(Number(value));
  else address.write(value.toString(16).padStart(32, '0'), 'hex');
  return address;
}

/**
 * Adds an ip-location-db package's ranges, and returns its names as lines of `label⇥name`. Special addresses are left
 * out: registries list some under their own country, and relays announce others.
 */
export function indexCsv(stem: string, builder: AddressMapBuilder): string {
  const names = new Map<string, string>();
  for (const family of [4, 6] as const) {
    const size = family === 4 ? 4 : 16;
    const ordinary = [...specialAddresses().ranges(family)].filter(({ label }) => label === 0);
    const [first, last] = [Buffer.alloc(size), Buffer.alloc(size)];
    for (const row of readFileSync(`${stem}-ipv${family}-num.csv`, 'utf8').matchAll(ROW)) {
      const [from, to] = [BigInt(row[1]), BigInt(row[2])];
      for (const range of ordinary) {
        if (to < range.first || from > range.last) continue;
        setAddress(first, from > range.first ? from : range.first);
        setAddress(last, to < range.last ? to : range.last);
        builder.addRange(first, last, builder.label(row[3]));
      }
      if (row[4] && !names.has(row[3])) names.set(row[3], row[4].replace(/^"(.*)"$/, '$1').replaceAll('""', '"'));
    }
  }
  return [...names].map((pair) => pair.join('\t')).join('\n');
}
