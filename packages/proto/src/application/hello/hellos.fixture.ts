// Hellos for tests and fuzzing, made with none of the code that reads them.
import { createCipheriv, createHmac } from 'node:crypto';
import { bytes, words } from '../../build.ts';

type Part = Uint8Array | string;

interface HelloOptions {
  name?: string;
  alpn?: string[];
  padding?: number;
  isDtls?: boolean;
  extensions?: Buffer[];
}

export const text = (value: string) => Buffer.from(value, 'latin1');
const number = (value: number, size: number) => bytes(value.toString(16).padStart(2 * size, '0'));
const vector = (size: number, ...parts: Part[]) => bytes(number(bytes(...parts).length, size), ...parts);
export const extension = (type: number, ...data: Part[]) => bytes(words(type), vector(2, ...data));

/** The example in JA4's definition, with GREASE. */
export const JA4_HASHES = '8daaf6152771_e5627efa2ab1';
const CIPHERS = '2a2a 1301 1302 1303 c02b c02f c02c c030 cca9 cca8 c013 c014 009c 009d 002f 0035';
const OTHER_EXTENSIONS = [0x1a1a, 0x1b, 0x33, 0x4469, 0x17, 0x2d, 0x05, 0x23, 0x12, 0xff01, 0x0b, 0x0a];

/** A hello's body. Half of the padding comes before the name. */
export function helloBody({
  name = 'Example.COM',
  alpn = ['h2', 'http/1.1'],
  padding = 0,
  isDtls = false,
  extensions,
}: HelloOptions = {}) {
  extensions ??= [
    ...OTHER_EXTENSIONS.map((type) => extension(type, Buffer.alloc(type === 0x33 ? padding >> 1 : 0, 0x41))),
    extension(0, vector(2, '00', vector(2, text(name)))),
    extension(16, vector(2, ...alpn.map((protocol) => vector(1, text(protocol))))),
    extension(13, vector(2, '0403 0804 0401 0503 0805 0501 0806 0601')),
    extension(43, vector(1, isDtls ? 'fefd fefc' : '3a3a 0304 0303')),
    extension(0x15, Buffer.alloc(padding >> 1, 0x16)),
  ];
  const start = bytes(isDtls ? 'fefd' : '0303', Buffer.alloc(32, 7), vector(1, 'aabb'), isDtls ? vector(1, 'cc') : '');
  return bytes(start, vector(2, CIPHERS), '01 00', extensions.length > 0 ? vector(2, ...extensions) : '');
}

export const handshake = (options?: HelloOptions) => bytes('01', vector(3, helloBody(options)));

export function tlsRecords(message: Buffer, size = 16_384) {
  const starts = Array.from({ length: Math.ceil(message.length / size) }, (_, n) => n * size);
  return bytes(...starts.map((at) => bytes('16 0301', vector(2, message.subarray(at, at + size)))));
}

export function dtlsRecord(body: Buffer, from = 0, to = body.length, messageNumber = 0) {
  const header = bytes('01', number(body.length, 3), words(messageNumber), number(from, 3));
  return bytes('16 fefd 0000 000000000000', vector(2, header, vector(3, body.subarray(from, to))));
}

const varint = (value: number) => (value < 0x4000 ? words(0x4000 | value) : number(0x80000000 + value, 4));
export const cryptoFrame = (message: Buffer, from = 0, to = message.length, type = '06') =>
  bytes(type, varint(from), varint(to - from), message.subarray(from, to));

const V1_SALT = '38762cf7f55934b34d179ae6a4c80cadccbb7f0a';

export function initialKeys(id: string, salt = V1_SALT, label = 'quic') {
  const hmac = (key: Buffer, data: Buffer) => createHmac('sha256', key).update(data).digest();
  const expand = (key: Buffer, name: string, size: number) =>
    hmac(key, bytes(words(size), vector(1, text(`tls13 ${name}`)), '00 01')).subarray(0, size);
  const secret = expand(hmac(bytes(salt), bytes(id)), 'client in', 32);
  return {
    key: expand(secret, `${label} key`, 16),
    iv: expand(secret, `${label} iv`, 12),
    hp: expand(secret, `${label} hp`, 16),
  };
}

/** An Initial packet with the number 2, in four bytes. */
export function initial(
  frames: Uint8Array,
  { id = '8394c8f03e515708', start = 'c3 00000001', token = '', keys = initialKeys(id) } = {},
) {
  const header = bytes(start, vector(1, id), '00', vector(1, token), varint(frames.length + 20), '00000002');
  const nonce = bytes(keys.iv);
  nonce[11] ^= 2;
  const cipher = createCipheriv('aes-128-gcm', bytes(keys.key), nonce).setAAD(header);
  const body = bytes(cipher.update(frames), cipher.final(), cipher.getAuthTag());
  const mask = createCipheriv('aes-128-ecb', bytes(keys.hp), null).update(body.subarray(0, 16));
  header[0] ^= mask[0] & 15;
  for (let n = 0; n < 4; n++) header[header.length - 4 + n] ^= mask[1 + n];
  return bytes(header, body);
}

export function googleHello(name = 'Example.COM', padding = 40) {
  const end = (value: number) => number(value, 4).reverse();
  const index = [text('PAD\0'), end(padding), text('SNI\0'), end(padding + name.length)];
  return bytes(text('CHLO'), '0200 0000', ...index, Buffer.alloc(padding, '-'), text(name));
}

/** A packet of a version such as `Q043`, with `before` and then a part of the crypto stream that lies at `offset`. */
export function clearPacket(version: string, part: Buffer, offset = 0, before = '') {
  const id = '0102030405060708';
  let header = bytes('09', id, text(version), '01');
  if (version > 'Q043') header = bytes(version === 'Q044' ? 'ff' : 'c3', text(version), '50', id, '00000001');
  const short = (value: number) => (version < 'Q039' ? words(value).reverse() : words(value));
  const frame = bytes('a4 01', short(offset), short(part.length), part);
  return bytes(header, Buffer.alloc(version < 'Q034' ? 13 : 12), before, frame, '0000');
}
