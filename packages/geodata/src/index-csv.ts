import { readFileSync } from 'node:fs';
import type { AddressMapBuilder } from '@coral/ipmap';

/** A range's two ends as decimal numbers, its label, and perhaps a name, which is quoted if it has a comma. */
const ROW = /^(\d+),(\d+),([^,\n]+)(?:,(.*))?$/gm;

function setAddress(address: Buffer, decimal: string): Buffer {
  if (address.length === 4) address.writeUInt32BE(Number(decimal));
  else address.write(BigInt(decimal).toString(16).padStart(32, '0'), 'hex');
  return address;
}

/** Adds an ip-location-db package's ranges, and returns its names as lines of `label⇥name`. */
export function indexCsv(stem: string, builder: AddressMapBuilder): string {
  const names = new Map<string, string>();
  for (const [family, size] of Object.entries({ ipv4: 4, ipv6: 16 })) {
    const [first, last] = [Buffer.alloc(size), Buffer.alloc(size)];
    for (const row of readFileSync(`${stem}-${family}-num.csv`, 'utf8').matchAll(ROW)) {
      builder.addRange(setAddress(first, row[1]), setAddress(last, row[2]), builder.label(row[3]));
      if (row[4] && !names.has(row[3])) names.set(row[3], row[4].replace(/^"(.*)"$/, '$1').replaceAll('""', '"'));
    }
  }
  return [...names].map((pair) => pair.join('\t')).join('\n');
}
