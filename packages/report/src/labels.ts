import { parseAddress } from '@coral/base';
import { countryName } from '@coral/countries';
import { specialKindOf, type SpecialKind } from '@coral/ipmap';
import { SPECIAL_KINDS } from '@coral/ipmap/internal';
import { ipProtocolName } from '@coral/proto';
import { TCP_FLAG_LETTERS } from '@coral/proto/internal';
import { NO_VALUE, partsOf, splitKey, type Breakdown } from './explore/breakdown.ts';

/** What the store's keys are called. Every name is treated as untrusted text. */
export interface Names {
  asName?(origin: string): string | undefined;
  applicationName?(name: string): string | undefined;
  /** Every application that the rules can give. With this, a key that is neither here nor stored is refused. */
  readonly applications?: readonly string[];
  /** The user's name for the network that holds an address. */
  networkName?(address: string): string | undefined;
  /** An address's AS and country, where it has them. */
  placeOf?(address: string): Promise<{ origin?: string; country?: string }>;
  /** The name of a router, or of one of its interfaces. The report takes these from the store. */
  routerName?(address: string, index?: number): string | undefined;
  /** Asked once for each table or chart of addresses. */
  hostNames?(addresses: Iterable<string>): Promise<ReadonlyMap<string, string>>;
}

/** A short name, and a code or an explanation to stand beside it. */
export interface Label {
  readonly name: string;
  readonly note?: string;
}

function protocolLabel(key: string): Label {
  const name = /^\d+$/.test(key) ? ipProtocolName(Number(key)) : key;
  return name === key ? { name: `Protocol ${key}` } : { name, note: key };
}

function applicationLabel(name: string, note: string | undefined): Label {
  return note?.toLowerCase() === name.toLowerCase() ? { name } : { name, note };
}

/** The kind of special address that a key is, or that it stands for in place of an AS or a country. */
export function kindOf(dimension: Breakdown, key: string): SpecialKind | undefined {
  if (/_(as|country)$/.test(dimension)) return Object.hasOwn(SPECIAL_KINDS, key) ? (key as SpecialKind) : undefined;
  const address = dimension.endsWith('_address') ? parseAddress(key) : undefined;
  return address && specialKindOf(address);
}

function specialLabel(dimension: Breakdown, key: string, title: string, host: string | undefined): Label {
  if (!dimension.endsWith('_address')) return { name: title };
  return host && host !== key ? { name: host, note: `${key}, ${title}` } : { name: key, note: title };
}

/** An interface has a name only beside its router. */
function jointLabel(by: Breakdown, key: string, names: Names): Label {
  const [fields, keys] = [partsOf(by), splitKey(by, key)];
  const labels = fields.map((field, n): Label => {
    const name = /^(in|out)_if$/.test(field) && names.routerName?.(keys[fields.indexOf('exporter')], Number(keys[n]));
    return name ? { name, note: keys[n] } : labelOf(field, keys[n] ?? '', names);
  });
  const joint = fields.at(-1)!.endsWith('port') && fields.at(-2) === 'protocol' && fields.length === 2 ? ' ' : ' → ';
  const note =
    joint !== ' ' && labels.some((it) => it.note) ? labels.map((it) => it.note ?? it.name).join(joint) : undefined;
  return { name: labels.map(({ name }) => name).join(joint), note };
}

function flagsLabel(key: string): Label {
  return { name: [...TCP_FLAG_LETTERS].filter((_, bit) => (Number(key) >> bit) & 1).join('') || 'No flag' };
}

export function labelOf(dimension: Breakdown, key: string, names: Names = {}, host?: string): Label {
  if (partsOf(dimension).length > 1) return jointLabel(dimension, key, names);
  if (key === NO_VALUE)
    return {
      name: dimension.endsWith('_net') ? 'No named network' : /domain|name/.test(dimension) ? 'No name' : 'None',
    };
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
    case 'exporter':
      return named(names.routerName?.(key), key);
    case 'tcp_flags':
      return flagsLabel(key);
    case 'family':
      return { name: `IPv${key}` };
    default:
      return named(host, key);
  }
}

/** An entry in one line, such as `AS15169 Google LLC` or `Germany → France`. */
export function entryLabel(dimension: Breakdown, key: string, names?: Names): string {
  const { name, note } = labelOf(dimension, key, names);
  return note && dimension.endsWith('_as') ? `${note} ${name}` : name;
}

export async function labelsOf(dimension: Breakdown, keys: readonly string[], names: Names = {}): Promise<Label[]> {
  const hosts = dimension.endsWith('_address') ? await names.hostNames?.(keys) : undefined;
  return keys.map((key) => labelOf(dimension, key, names, hosts?.get(key)));
}

/** Names for where there is no room for notes. Those that would be alike, as one company's ASes, get theirs. */
export function distinctNames(labels: readonly Label[]): string[] {
  const isShared = (name: string): boolean => labels.filter((label) => label.name === name).length > 1;
  return labels.map(({ name, note }) => (note && isShared(name) ? `${name} (${note})` : name));
}
