import { parseAddress } from '@coral/base';
import { countryName } from '@coral/countries';
import { specialKindOf, type SpecialKind } from '@coral/ipmap';
import { SPECIAL_KINDS } from '@coral/ipmap/internal';
import { ipProtocolName } from '@coral/proto';
import type { Dimension } from '@coral/store';
import { splitPair } from '@coral/store/internal';

/** What the store's keys are called. Every name is treated as untrusted text. */
export interface Names {
  asName?(origin: string): string | undefined;
  applicationName?(name: string): string | undefined;
  /** Every application that the rules can give. With this, a key that is neither here nor stored is refused. */
  readonly applications?: readonly string[];
  /** The user's name for the network that holds an address. */
  networkName?(address: string): string | undefined;
  /** Asked once for each table or chart of addresses. */
  hostNames?(addresses: Iterable<string>): Promise<ReadonlyMap<string, string>>;
}

/** A short name, and a code or an explanation to stand beside it. */
export interface Label {
  readonly name: string;
  readonly note?: string;
}

export const DIMENSION_TITLES: Record<Dimension, string> = {
  application: 'Application',
  protocol: 'Protocol',
  src_as: 'Source AS',
  dst_as: 'Destination AS',
  src_country: 'Source country',
  dst_country: 'Destination country',
  src_address: 'Source address',
  dst_address: 'Destination address',
  as_pair: 'AS pair',
  country_pair: 'Country pair',
};

/** What each half of a pair is. */
export const PAIRS: Partial<Record<Dimension, readonly [Dimension, Dimension]>> = {
  as_pair: ['src_as', 'dst_as'],
  country_pair: ['src_country', 'dst_country'],
};

function protocolLabel(key: string): Label {
  const name = /^\d+$/.test(key) ? ipProtocolName(Number(key)) : key;
  return name === key ? { name: `Protocol ${key}` } : { name, note: key };
}

function applicationLabel(name: string, note: string | undefined): Label {
  return note?.toLowerCase() === name.toLowerCase() ? { name } : { name, note };
}

/** The kind of special address that a key is, or that it stands for in place of an AS or a country. */
export function kindOf(dimension: Dimension, key: string): SpecialKind | undefined {
  if (/_(as|country)$/.test(dimension)) return Object.hasOwn(SPECIAL_KINDS, key) ? (key as SpecialKind) : undefined;
  const address = dimension.endsWith('_address') ? parseAddress(key) : undefined;
  return address && specialKindOf(address);
}

function specialLabel(dimension: Dimension, key: string, title: string, host: string | undefined): Label {
  if (!dimension.endsWith('_address')) return { name: title };
  return host && host !== key ? { name: host, note: `${key}, ${title}` } : { name: key, note: title };
}

export function labelOf(dimension: Dimension, key: string, names: Names = {}, host?: string): Label {
  const halves = PAIRS[dimension];
  if (halves) {
    const [from, to] = splitPair(key).map((half, n) => labelOf(halves[n], half ?? '', names));
    const note = (from.note ?? to.note) && `${from.note ?? from.name} → ${to.note ?? to.name}`;
    return { name: `${from.name} → ${to.name}`, note };
  }
  const network = dimension.endsWith('_address') && parseAddress(key) && names.networkName?.(key);
  if (network) return specialLabel(dimension, key, network, host);
  const kind = kindOf(dimension, key);
  if (kind) return specialLabel(dimension, key, SPECIAL_KINDS[kind], host);
  const named = (name: string | undefined, code: string): Label =>
    name && name !== code ? { name, note: code } : { name: code };
  switch (dimension) {
    case 'protocol':
      return protocolLabel(key);
    case 'application':
      return applicationLabel(key, names.applicationName?.(key));
    case 'src_as':
    case 'dst_as':
      return key === '0' ? { name: 'No route' } : named(names.asName?.(key), `AS${key}`);
    case 'src_country':
    case 'dst_country':
      return key === '??' ? { name: 'Unknown' } : named(countryName(key), key);
    default:
      return named(host, key);
  }
}

/** An entry in one line, such as `AS15169 Google LLC` or `Germany → France`. */
export function entryLabel(dimension: Dimension, key: string, names?: Names): string {
  const { name, note } = labelOf(dimension, key, names);
  return note && dimension.endsWith('_as') ? `${note} ${name}` : name;
}

export async function labelsOf(dimension: Dimension, keys: readonly string[], names: Names = {}): Promise<Label[]> {
  const hosts = dimension.endsWith('_address') ? await names.hostNames?.(keys) : undefined;
  return keys.map((key) => labelOf(dimension, key, names, hosts?.get(key)));
}

/** Names for where there is no room for notes. Those that would be alike, as one company's ASes, get theirs. */
export function distinctNames(labels: readonly Label[]): string[] {
  const isShared = (name: string): boolean => labels.filter((label) => label.name === name).length > 1;
  return labels.map(({ name, note }) => (note && isShared(name) ? `${name} (${note})` : name));
}
