// From an entry to the filter that selects it, and from a view's filter to a narrower or a wider one.
import { SPECIAL_KINDS } from '@coral/ipmap/internal';
import { ipProtocolName } from '@coral/proto';
import { parseFilter, type Grouping } from '@coral/query';
import { filterParts, quotedValue } from '@coral/query/internal';
import { counterpartOf, groupingsOf, NO_VALUE, splitKey, type Breakdown } from './breakdown.ts';

/** The words of nfdump, which operators know. */
const WORDS: Readonly<Record<string, string>> = { src_port: 'src port', dst_port: 'dst port' };

function placeTest(name: string, key: string): string {
  const kind = `${name.slice(0, 3)}_kind`;
  if (Object.hasOwn(SPECIAL_KINDS, key)) return `${kind} = ${quotedValue(key)}`;
  if (key === '0' || key === '??') return `${name} = null and ${kind} = null`;
  const words = name.replace('_', ' ');
  if (name.endsWith('_country')) return `${words} ${quotedValue(key)}`;
  return (key.match(/\d+/g) ?? ['0']).map((member) => `${words} ${member}`).join(' and ');
}

function protocolTest(key: string): string {
  const name = ipProtocolName(Number(key)).toLowerCase();
  return `proto ${['tcp', 'udp', 'icmp', 'gre', 'esp'].includes(name) ? name : Number(key)}`;
}

function testOf({ field: { name, type, group }, lengths }: Grouping, key: string): string {
  if (/^(src|dst)_(as|country)$/.test(name)) return placeTest(name, key);
  if (key === NO_VALUE) return `${name} = null`;
  if (name === 'pro') return protocolTest(key);
  // What is no address or number is put in quotes, and is then refused by the parser.
  const value = type !== 'text' && /^[\da-f.:/]+$/i.test(key) ? key : quotedValue(key);
  if (type === 'address' && group === 'key') return `${name} ${lengths ? 'net' : 'host'} ${value}`;
  return `${WORDS[name] ?? `${name} =`} ${value}`;
}

/** Undefined for a key that no filter can select, such as a host name that was stored in place of an address. */
export function entryFilter(by: Breakdown, key: string): string | undefined {
  const [groupings, keys] = [groupingsOf(by), splitKey(by, key)];
  if (keys.length !== groupings.length) return undefined;
  const text = groupings.map((grouping, n) => testOf(grouping, keys[n])).join(' and ');
  try {
    parseFilter(text);
    return text;
  } catch {
    return undefined;
  }
}

/** The entry at either end, where its field has two. */
export function eitherEndFilter(by: Breakdown, key: string): string | undefined {
  const [own, other] = [entryFilter(by, key), counterpartOf(by)];
  if (own === undefined || other === undefined) return own;
  const [, shared] = /^(?:src|dst) ((?:host|net|port|as|country) \S+)$/.exec(own) ?? [];
  return shared ?? `(${own} or ${entryFilter(other, key)!})`;
}

/** All of them together, with no part twice. Undefined if that is no filter at all. */
export function allOf(...filters: readonly (string | undefined)[]): string | undefined {
  return [...new Set(filters.flatMap((filter) => filterParts(filter ?? '')))].join(' and ') || undefined;
}

export function denied(filter: string): string {
  return filterParts(filter).length > 1 ? `not (${filter})` : `not ${filter}`;
}
