// The protection of a client's Initial packets (RFC 9001, 5), whose keys follow from what the packet shows.
import { ShortHmac } from './hmac.ts';
import { nodeCrypto } from './node-crypto.ts';
import type { QuicVersion } from './quic-versions.ts';

const TAG = 16;
const SAMPLE = 16;
const MAX_NUMBER_LENGTH = 4;
const RESERVED_BITS = 0x0c;

/** Each has a byte in each character, since a string is much lighter to make and to keep than a buffer. */
export interface InitialKeys {
  readonly key: string;
  readonly iv: string;
  readonly headerKey: string;
}

export interface OpenedPacket {
  readonly frames: Uint8Array;
  readonly numberLength: number;
}

/** HKDF-Expand-Label's input for the first block, which is all that any key here needs. */
function labelInput(label: string, length: number): string {
  const text = `tls13 ${label}`;
  return `${String.fromCharCode(0, length, text.length)}${text}\0\x01`;
}

type Inputs = Record<'salt' | 'client' | keyof InitialKeys, string>;
const inputsByVersion = new Map<QuicVersion, Inputs>();

function inputsOf(version: QuicVersion): Inputs {
  let inputs = inputsByVersion.get(version);
  if (inputs === undefined) {
    inputs = {
      salt: Buffer.from(version.salt, 'hex').toString('latin1'),
      client: labelInput('client in', 32),
      key: labelInput(`${version.label} key`, 16),
      iv: labelInput(`${version.label} iv`, 12),
      headerKey: labelInput(`${version.label} hp`, 16),
    };
    inputsByVersion.set(version, inputs);
  }
  return inputs;
}

let hmac: ShortHmac | undefined;

/** `connectionId` is the destination of the client's first packet, or of its first after a Retry. */
export function clientInitialKeys(version: QuicVersion, connectionId: string): InitialKeys | undefined {
  const crypto = nodeCrypto();
  if (crypto === undefined) return undefined;
  hmac ??= new ShortHmac(crypto.hash);
  const inputs = inputsOf(version);
  const secret = hmac.of(hmac.of(inputs.salt, connectionId), inputs.client);
  return {
    key: hmac.of(secret, inputs.key).slice(0, 16),
    iv: hmac.of(secret, inputs.iv).slice(0, 12),
    headerKey: hmac.of(secret, inputs.headerKey).slice(0, 16),
  };
}

/** Tells one set of keys from another. */
export function numberOfKeys({ key }: InitialKeys): number {
  return (key.charCodeAt(0) << 24) | (key.charCodeAt(1) << 16) | (key.charCodeAt(2) << 8) | key.charCodeAt(3);
}

const keyBytes = /* @__PURE__ */ new Uint8Array(16);
const nonce = /* @__PURE__ */ new Uint8Array(12);

function filled(bytes: Uint8Array, text: string): Uint8Array {
  for (let n = 0; n < bytes.length; n++) bytes[n] = text.charCodeAt(n);
  return bytes;
}

/**
 * Decrypts the packet from `from` to `end`, whose number lies at `numberAt`. Undefined if these are not its keys.
 * A packet that was cut at `to` has no tag to prove that, so the caller must judge its frames.
 */
export function openPacket(
  keys: InitialKeys,
  bytes: Uint8Array,
  from: number,
  numberAt: number,
  end: number,
  to: number,
): OpenedPacket | undefined {
  const crypto = nodeCrypto();
  const sample = numberAt + MAX_NUMBER_LENGTH;
  if (crypto === undefined || sample + SAMPLE > Math.min(end, to)) return undefined;
  const masker = crypto.createCipheriv('aes-128-ecb', filled(keyBytes, keys.headerKey), null);
  const mask = masker.update(bytes.subarray(sample, sample + SAMPLE));
  const first = bytes[from] ^ (mask[0] & 0x0f);
  if (first & RESERVED_BITS) return undefined;

  const numberLength = (first & 3) + 1;
  const body = numberAt + numberLength;
  const header = Buffer.from(bytes.subarray(from, body));
  filled(nonce, keys.iv);
  header[0] = first;
  for (let n = 0; n < numberLength; n++) {
    header[numberAt - from + n] ^= mask[1 + n];
    nonce[nonce.length - numberLength + n] ^= header[numberAt - from + n];
  }

  const decipher = crypto.createDecipheriv('aes-128-gcm', filled(keyBytes, keys.key), nonce).setAAD(header);
  const frames = decipher.update(bytes.subarray(body, Math.min(end - TAG, to)));
  try {
    if (end <= to) decipher.setAuthTag(bytes.subarray(end - TAG, end)).final();
  } catch {
    return undefined;
  }
  return { frames, numberLength };
}
