import { countOf } from '@coral/base/internal';
import type { Header } from './describe.ts';
import { describeHello, type HelloSummary } from './describe-hello.ts';
import type { Fields, FieldValue } from './header-reader.ts';
import { hexDump } from './hex-dump.ts';
import { Proto } from '../ids.ts';
import { isIpv6Extension } from '../network/ipv6-extensions.ts';
import type { Packet } from '../packet.ts';

/** The options of `formatHeaders`. */
export interface PrintOptions {
  /** The lowest and the highest OSI layer to show. By default, 1 and 7. */
  readonly minLayer?: number;
  readonly maxLayer?: number;
  /** Show the IPv4 header's checksum, and whether it is valid. */
  readonly ipChecksum?: boolean;
  /** Put IPv6's extension headers on its line. */
  readonly joinExtensions?: boolean;
}

const HELLO_LAYER = 5;

/** The headers in a range of layers, and the bytes that were not parsed and the hello in them, if they too are in it. */
export function visibleParts(
  packet: Packet,
  options: PrintOptions = {},
): { headers: Header[]; data: Uint8Array; hello: HelloSummary | undefined } {
  const { minLayer = 1, maxLayer = 7, ipChecksum } = options;
  const all = packet.headers();
  // A tunnel starts again from layer 2 or 3, but all that it holds is the payload of the layer above the range.
  const above = all.findIndex(({ layer }) => layer > maxLayer);
  const headers = (above < 0 ? all : all.slice(0, above)).filter(({ layer }) => layer >= minLayer);
  for (const { protocol, fields } of ipChecksum ? [] : headers) {
    if (protocol !== 'IPv4') continue;
    delete fields.checksum;
    delete fields.checksumValid;
  }
  const last = all.at(-1);
  const dataLayer = last === undefined ? 2 : last.length === 0 ? last.layer : last.layer + 1;
  const showsData = above < 0 && dataLayer <= maxLayer && (dataLayer >= minLayer || dataLayer > 4);
  const { rest, restEnd } = packet.layers;
  const hello = showsData && minLayer <= HELLO_LAYER ? describeHello(packet) : undefined;
  return { headers, data: packet.batch.bytes.subarray(rest, showsData ? restEnd : rest), hello };
}

/** A packet as printable ASCII: a line for each header and for each item of its lists, then the rest in hex. */
export function formatHeaders(packet: Packet, options: PrintOptions = {}): string {
  const { headers, data, hello } = visibleParts(packet, options);
  const lines: string[] = [];
  let ipv6Line = -1;
  for (const { protocol, problem, fields } of headers) {
    const title = problem ? `${protocol} (${problem})` : protocol;
    if (options.joinExtensions && ipv6Line >= 0 && isIpv6Extension(Proto[protocol as keyof typeof Proto])) {
      lines[ipv6Line] += `; ${title}${formatFields(fields)}`;
      continue;
    }
    ipv6Line = protocol === 'IPv6' ? lines.length : -1;
    const lists = Object.entries(fields).filter(([, value]) => isListOfFields(value)) as [string, Fields[]][];
    lines.push(`  ${title}${formatFields(fields, true)}`);
    for (const [name, items] of lists) for (const item of items) lines.push(`    ${name}:${formatFields(item)}`);
  }
  if (hello) lines.push(`  ${hello.protocol}${formatFields(hello.fields)}`);
  if (data.length > 0) lines.push(`  ${countOf(data.length, 'byte')} of data`);
  return lines.map((line) => `${line}\n`).join('') + hexDump(data, 4);
}

/** The digits of the fields that are read best in hex. */
const HEX_DIGITS: Readonly<Record<string, number>> = {
  checksum: 4,
  etherType: 4,
  pppProtocol: 4,
  oui: 6,
  dsap: 2,
  ssap: 2,
  nlpid: 2,
  control: 2,
  spi: 8,
  teid: 8,
  verificationTag: 8,
  flowLabel: 5,
};

function isList(value: FieldValue): value is readonly FieldValue[] {
  return Array.isArray(value);
}

function isListOfFields(value: FieldValue): boolean {
  return isList(value) && typeof value[0] === 'object';
}

/** A flag that is set stands alone, and a code's name follows it in brackets. */
function formatFields(fields: Fields, withoutLists = false): string {
  let text = '';
  for (const name in fields) {
    const value = fields[name];
    if (withoutLists && isListOfFields(value)) continue;
    if ((value === false && name !== 'checksumValid') || (isList(value) && value.length === 0)) continue;
    if (name === 'checksumValid') text += value ? '(valid)' : '(invalid)';
    else if (name.endsWith('Name')) text += `(${formatValue(value)})`;
    else if (value === true) text += ` ${name}`;
    else if (typeof value !== 'number' || !(name in HEX_DIGITS)) text += ` ${name}=${formatValue(value)}`;
    else text += ` ${name}=0x${value.toString(16).padStart(HEX_DIGITS[name], '0')}`;
  }
  return text;
}

function formatValue(value: FieldValue): string {
  if (isList(value)) return value.map(formatValue).join(',');
  if (typeof value === 'object') return `{${formatFields(value).slice(1)}}`;
  if (typeof value !== 'string' || /^[^ ",;={}]+$/.test(value)) return String(value);
  return `"${value.replaceAll('"', '\\"')}"`;
}
