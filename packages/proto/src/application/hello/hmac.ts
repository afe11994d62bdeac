type Hash = (algorithm: string, data: Uint8Array, encoding: 'binary') => string;

const BLOCK = 64;
const DIGEST = 32;

/**
 * HMAC-SHA-256 (RFC 2104) for keys and messages of up to 32 bytes, all as strings with a byte in each character.
 * Two one-shot hashes take under half the time of `createHmac`, whose objects the collector must finalize.
 */
export class ShortHmac {
  readonly #hash: Hash;
  readonly #input = new Uint8Array(BLOCK + DIGEST);
  /** The start of `#input`, by the length of the message. */
  readonly #views = Array.from({ length: DIGEST + 1 }, (_, length) => this.#input.subarray(0, BLOCK + length));

  constructor(hash: Hash) {
    this.#hash = hash;
  }

  of(key: string, message: string): string {
    return this.#pass(key, 0x5c, this.#pass(key, 0x36, message));
  }

  #pass(key: string, pad: number, message: string): string {
    const input = this.#input;
    for (let n = 0; n < key.length; n++) input[n] = key.charCodeAt(n) ^ pad;
    for (let n = key.length; n < BLOCK; n++) input[n] = pad;
    for (let n = 0; n < message.length; n++) input[BLOCK + n] = message.charCodeAt(n);
    return this.#hash('sha256', this.#views[message.length], 'binary');
  }
}
