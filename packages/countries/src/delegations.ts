// The RIR statistics exchange format: registry|country|type|start|value|date|status, and more in extended files.
import { CoralError, parseAddress } from '@coral/base';
import { readLines, type Input } from '@coral/io';
import { parsePrefix, type AddressMapBuilder } from '@coral/ipmap';

/** Files of several registries may be joined with `cat`. */
export async function readDelegations(input: Input, builder: AddressMapBuilder): Promise<void> {
  for await (const { number, text } of readLines(input)) {
    const line = text.trimStart();
    const expected = line === '' || line.startsWith('#') ? undefined : addRecord(line, builder);
    if (expected) throw new CoralError('CORAL_MALFORMED', `${input.name}:${number}: expected ${expected}`);
  }
}

/** Returns what was expected, for a bad record. */
function addRecord(line: string, builder: AddressMapBuilder): string | undefined {
  const fields = line.split('|').map((field) => field.trim());
  const [registry, country, type, start, value, date] = fields;
  const isHeader = /^[\d.]+$/.test(registry) && fields.length >= 6;
  if (isHeader || date === 'summary' || type === 'asn') return undefined;
  if (fields.length < 7 || (type !== 'ipv4' && type !== 'ipv6')) {
    return 'a delegation such as ripencc|NL|ipv4|192.0.2.0|256|20240101|allocated';
  }
  if (!/^([a-z]{2})?$/i.test(country)) return 'a country code of two letters';
  const label = country === '' || country === 'ZZ' ? undefined : builder.label(country.toUpperCase());
  if (type === 'ipv6') {
    const prefix = parsePrefix(`${start}/${value}`);
    if (prefix?.address.length !== 16) return 'an IPv6 network and a length up to 128';
    if (label !== undefined) builder.add(prefix.address, prefix.length, label);
    return undefined;
  }
  const first = parseAddress(start);
  const end = first?.length === 4 ? Buffer.from(first).readUInt32BE() + Number(value) : Infinity;
  if (!first || !/^[1-9]\d*$/.test(value) || end > 2 ** 32) return 'an IPv4 address and a number of addresses';
  const last = Buffer.alloc(4);
  last.writeUInt32BE(end - 1);
  if (label !== undefined) builder.addRange(first, last, label);
  return undefined;
}
