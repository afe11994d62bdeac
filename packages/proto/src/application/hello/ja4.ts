// JA4, FoxIO's fingerprint of a TLS client, from its published definition.
import { u16 } from '../bytes.ts';
import { isAlphanumeric } from '../host-name.ts';
import { nodeCrypto } from './node-crypto.ts';

/** JA4's letters for TLS over TCP, DTLS and QUIC. */
export type Transport = 't' | 'd' | 'q';

export enum Extension {
  SERVER_NAME = 0,
  SIGNATURE_ALGORITHMS = 13,
  ALPN = 16,
  SUPPORTED_VERSIONS = 43,
}

const VERSION_NAMES: Readonly<Record<number, string>> = {
  0x0002: 's2',
  0x0300: 's3',
  0x0301: '10',
  0x0302: '11',
  0x0303: '12',
  0x0304: '13',
  0xfeff: 'd1',
  0xfefd: 'd2',
  0xfefc: 'd3',
};

/** A link has few kinds of client, so their fingerprints are kept, by all that goes into one. */
const known = new Map<string, string>();
const MAX_KNOWN = 4096;
const MAX_KEY_LENGTH = 512;

/** RFC 8701: 0x0a0a, 0x1a1a and so on, which clients pick at random. */
const isGrease = (code: number): boolean => (code & 0x0f0f) === 0x0a0a && code >> 8 === (code & 0xff);

interface Traits {
  version: number;
  hasServerName: boolean;
  /** The first and the last byte of the first protocol, as one number, or -1. */
  alpnEnds: number;
  ciphers: number[];
  extensionCount: number;
  /** Without the server name and ALPN. */
  extensions: number[];
  signatures: number[];
}

/** The hello begins at `from`, its vector of ciphers at `ciphers`, and its extensions fill the bytes up to `to`. */
export function ja4(
  transport: Transport,
  bytes: Uint8Array,
  from: number,
  ciphers: number,
  extensions: number,
  to: number,
): string | undefined {
  const traits: Traits = {
    version: u16(bytes, from),
    hasServerName: false,
    alpnEnds: -1,
    ciphers: codesIn(bytes, ciphers + 2, ciphers + 2 + u16(bytes, ciphers)),
    extensionCount: 0,
    extensions: [],
    signatures: [],
  };
  for (let at = extensions; at < to; at += 4 + u16(bytes, at + 2)) noteExtension(traits, transport, bytes, at);

  const key = keyOf(transport, traits);
  if (key === undefined) return fingerprint(transport, traits);
  let text = known.get(key);
  if (text === undefined) {
    text = fingerprint(transport, traits);
    if (known.size === MAX_KNOWN) known.clear();
    if (text !== undefined) known.set(key, text);
  }
  return text;
}

function codesIn(bytes: Uint8Array, at: number, to: number): number[] {
  const codes = [];
  for (; at + 2 <= to; at += 2) if (!isGrease(u16(bytes, at))) codes.push(u16(bytes, at));
  return codes;
}

function noteExtension(traits: Traits, transport: Transport, bytes: Uint8Array, at: number): void {
  const type = u16(bytes, at);
  if (isGrease(type)) return;
  const data = at + 4;
  const end = data + u16(bytes, at + 2);
  traits.extensionCount++;
  if (type === Extension.SERVER_NAME) {
    traits.hasServerName = true;
  } else if (type === Extension.ALPN) {
    const length = data + 3 <= end ? bytes[data + 2] : 0;
    if (length > 0 && data + 3 + length <= end) traits.alpnEnds = (bytes[data + 3] << 8) | bytes[data + 2 + length];
  } else {
    traits.extensions.push(type);
    if (type === Extension.SIGNATURE_ALGORITHMS) traits.signatures = codesIn(bytes, data + 2, end);
    // DTLS counts its versions downwards.
    const versions = type === Extension.SUPPORTED_VERSIONS ? codesIn(bytes, data + 1, end) : undefined;
    const later = transport === 'd' ? Math.min : Math.max;
    if (versions?.length) traits.version = versions.reduce((a, b) => later(a, b));
  }
}

/** Undefined for a hello with lists so long that it is not worth keeping. */
function keyOf(transport: Transport, traits: Traits): string | undefined {
  const { version, hasServerName, alpnEnds, ciphers, extensionCount, extensions, signatures } = traits;
  if (ciphers.length + extensions.length + signatures.length > MAX_KEY_LENGTH) return undefined;
  // Browsers shuffle their extensions.
  insertionSort(extensions);
  const flags = (transport.charCodeAt(0) << 2) | (hasServerName ? 2 : 0) | (alpnEnds < 0 ? 1 : 0);
  const head = [flags, version, alpnEnds, extensionCount, ciphers.length, extensions.length];
  return String.fromCharCode(...head.concat(ciphers, extensions, signatures));
}

/** On a short list, several times as fast as `sort` with a comparator. */
function insertionSort(codes: number[]): void {
  for (let n = 1; n < codes.length; n++) {
    const code = codes[n];
    let at = n;
    for (; at > 0 && codes[at - 1] > code; at--) codes[at] = codes[at - 1];
    codes[at] = code;
  }
}

function fingerprint(transport: Transport, traits: Traits): string | undefined {
  const crypto = nodeCrypto();
  if (crypto === undefined) return undefined;
  const hash = (text: string): string => (text === '' ? '0'.repeat(12) : crypto.hash('sha256', text).slice(0, 12));
  const count = (number: number): string => String(Math.min(number, 99)).padStart(2, '0');
  const { version, hasServerName, alpnEnds, ciphers, extensionCount, extensions, signatures } = traits;

  const kind = `${transport}${VERSION_NAMES[version] ?? '00'}${hasServerName ? 'd' : 'i'}`;
  const summary = `${kind}${count(ciphers.length)}${count(extensionCount)}${alpnLetters(alpnEnds)}`;
  const signatureList = signatures.length > 0 ? `_${signatures.map(hex).join()}` : '';
  const cipherHash = hash(ciphers.map(hex).sort().join());
  return `${summary}_${cipherHash}_${hash(extensions.map(hex).sort().join() + signatureList)}`;
}

const hex = (code: number): string => code.toString(16).padStart(4, '0');

function alpnLetters(ends: number): string {
  if (ends < 0) return '00';
  const [first, last] = [ends >> 8, ends & 0xff];
  return isAlphanumeric(first) && isAlphanumeric(last) ? String.fromCharCode(first, last) : hex(ends)[0] + hex(ends)[3];
}
