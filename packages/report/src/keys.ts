// From a key as someone typed it to the key that the store has.
import { normalizeOrigins } from '@coral/asfinder/internal';
import { formatAddress, parseAddress } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { countryName } from '@coral/countries';
import { formatPrefix, parsePrefix } from '@coral/ipmap';
import { prefixOf, SPECIAL_KINDS } from '@coral/ipmap/internal';
import { ipProtocolName } from '@coral/proto';
import type { Dimension } from '@coral/store';
import type { Answers } from './answers.ts';
import { entryFilter } from './explore/narrowing.ts';
import { groupingsOf, isDimension, joinKey, NO_VALUE, partsOf, splitKey, type Breakdown } from './explore/breakdown.ts';
import { inSentence, titleOf } from './explore/titles.ts';
import type { Names } from './labels.ts';

/** As many as a file of rules may have. */
const ALL_APPLICATIONS = 100_000;
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
const COUNTRY_ALIASES = new Map(Object.entries({ '??': '??', unknown: '??', uk: 'GB' }));
const PROTOCOL_ALIASES = new Map(Object.entries({ icmpv6: '58', 'ipv6-icmp': '58', ipip: '4' }));

const AN_AS = 'an AS, such as 15169 or AS15169, or a kind of address, such as private';
const A_COUNTRY = 'a country, such as DE, or a kind of address, such as private';
const EXPECTED: Record<Dimension, string> = {
  application: 'an application, such as HTTPS; for another kind of key, give by= too',
  protocol: 'a protocol, such as 6 or TCP',
  src_as: AN_AS,
  dst_as: AN_AS,
  src_country: A_COUNTRY,
  dst_country: A_COUNTRY,
  src_address: 'an IPv4 or IPv6 address',
  dst_address: 'an IPv4 or IPv6 address',
  as_pair: 'two ASes, such as 15169>559',
  country_pair: 'two countries, such as US>DE',
};

function isAlike(a: string | undefined, b: string): boolean {
  return a?.toLowerCase() === b.toLowerCase();
}

function findAlike(keys: readonly string[], text: string): string | undefined {
  return keys.includes(text) ? text : keys.find((key) => isAlike(key, text));
}

function kindKey(text: string): string | undefined {
  return Object.entries(SPECIAL_KINDS).find((names) => findAlike(names, text))?.[0];
}

function asKey(text: string): string | undefined {
  return isAlike('No route', text) ? '0' : normalizeOrigins(text.replace(/ASN? ?/gi, ''));
}

function countryKey(text: string): string | undefined {
  if (countryName(text) !== undefined) return text.toUpperCase();
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  return COUNTRY_ALIASES.get(text.toLowerCase()) ?? codes.find((code) => isAlike(countryName(code), text));
}

function protocolKey(text: string): string | undefined {
  if (/^\d+$/.test(text)) return Number(text) < 256 ? String(Number(text)) : undefined;
  for (let number = 0; number < 256; number++) if (isAlike(ipProtocolName(number), text)) return String(number);
  return PROTOCOL_ALIASES.get(text.toLowerCase());
}

function addressKey(text: string): string | undefined {
  const address = parseAddress(text.replace(/^\[(.*)\]$/, '$1'));
  return address && formatAddress(address);
}

/** For a breakdown that only the flows have. Names of servers are stored in lower case. */
function fieldKey(by: Breakdown, typed: string): string | undefined {
  const [fields, groupings, parts] = [partsOf(by), groupingsOf(by), splitKey(by, typed)];
  if (parts.length !== fields.length) return undefined;
  const keys = parts.map((part, n) => {
    const { field, lengths } = groupings[n];
    if (part === NO_VALUE || fields[n] === 'application') return part;
    if (isDimension(fields[n])) return usualKey(fields[n], part);
    if (field.type === 'text') return /^(domain|server_name)$/.test(field.name) ? part.toLowerCase() : part;
    if (field.type !== 'address') return /^\d+(\.\d+)?$/.test(part.trim()) ? String(Number(part)) : undefined;
    const address = lengths && parsePrefix(part.trim())?.address;
    return address ? formatPrefix(prefixOf(address, lengths[Number(address.length > 4)])) : addressKey(part.trim());
  });
  return keys.includes(undefined) ? undefined : joinKey(keys as string[]);
}

/** The key that a text stands for, as far as that can be told without the store. */
export function usualKey(dimension: Breakdown, typed: string, names: Names = {}): string | undefined {
  const text = typed.trim();
  const sides = partsOf(dimension);
  if (!isDimension(dimension)) return fieldKey(dimension, typed);
  if (sides.length > 1) {
    const halves = text.split(/-?>|→/);
    const keys = halves.length === 2 ? halves.map((half, n) => usualKey(sides[n], half)) : [undefined];
    return keys.includes(undefined) ? undefined : keys.join('>');
  }
  if (dimension === 'application') return findAlike(names.applications ?? [], text);
  if (dimension === 'protocol') return protocolKey(text);
  if (dimension.endsWith('_address')) return addressKey(text);
  return dimension.endsWith('_as') ? (asKey(text) ?? kindKey(text)) : (kindKey(text) ?? countryKey(text));
}

/** In any case. */
export async function storedApplication(answers: Answers, text: string): Promise<string | undefined> {
  return findAlike(await answers.storedKeys('application', ALL_APPLICATIONS), text);
}

/**
 * What is stored under the very text comes first, since rules and t2 files may bring names of their own.
 * An application is refused only where the report knows the rules, and neither they nor the store have it.
 */
export async function resolveKey(answers: Answers, dimension: Breakdown, text: string): Promise<string> {
  const { names } = answers.report;
  const usual = usualKey(dimension, text, names);
  if (!isDimension(dimension)) {
    if (usual !== undefined && entryFilter(dimension, usual) !== undefined) return usual;
    throw usageError(`key=${text.slice(0, 80)}: expected a value of the ${inSentence(titleOf(dimension))}`);
  }
  if (usual === text) return text;
  const isApplication = dimension === 'application';
  const stored = await answers.storedKeys(dimension, isApplication ? ALL_APPLICATIONS : [text]);
  const key = findAlike(stored, text) ?? usual ?? findAlike(stored, text.trim());
  if (key !== undefined) return key;
  if (isApplication && !names?.applications) return text;
  throw usageError(`key=${text.slice(0, 80)}: expected ${EXPECTED[dimension]}`);
}
