import type { Cipher } from 'node:crypto';
import { addon, type Implementation } from '../addon.ts';

/** The costly step of Crypto-PAn: one AES-128 block for each prefix of a bit string. */
export interface PrefixCipher {
  readonly isTwin?: true;
  /**
   * Takes `count` strings of `width` words (1 to 4), highest bit first. Bit n of a string's result is
   * the first bit of the encrypted block that has the string's first n bits, and then the pad's rest.
   */
  firstBits(strings: Int32Array, count: number, width: number, out: Int32Array): void;
}

/** Words for each call to OpenSSL: 32 blocks apiece. */
const STEP = 64;

class PrefixCipherTwin implements PrefixCipher {
  readonly isTwin = true;
  readonly #aes: Cipher;
  readonly #pad: DataView;
  readonly #blocks = new Int32Array(STEP * 32 * 4);
  readonly #block = new Int32Array(4);
  readonly #blockView = new DataView(this.#block.buffer);

  constructor(key: Uint8Array, pad: Uint8Array) {
    // Loaded here, since every command imports this package and few encrypt.
    this.#aes = process.getBuiltinModule('node:crypto').createCipheriv('aes-128-ecb', key, null).setAutoPadding(false);
    this.#pad = new DataView(Uint8Array.from(pad).buffer);
  }

  firstBits(strings: Int32Array, count: number, width: number, out: Int32Array): void {
    const total = count * width;
    if (width < 1 || width > 4 || total > Math.min(strings.length, out.length)) throw new RangeError('bad size');
    for (let from = 0; from < total; from += STEP) {
      const words = Math.min(STEP, total - from);
      for (let i = 0; i < words; i++) this.#fill(strings, from + i, (from + i) % width, i * 128);
      const encrypted = this.#aes.update(this.#blocks.subarray(0, words * 128));
      for (let i = 0, at = 0; i < words; i++) {
        let bits = 0;
        for (let bit = 0; bit < 32; bit++, at += 16) bits = (bits << 1) | (encrypted[at] >> 7);
        out[from + i] = bits;
      }
    }
  }

  /** Writes the 32 blocks whose prefixes end inside `strings[index]`, which is word `place` of its string. */
  #fill(strings: Int32Array, index: number, place: number, at: number): void {
    const blocks = this.#blocks;
    const block = this.#block;
    const view = this.#blockView;
    for (let n = 0; n < 4; n++)
      view.setInt32(4 * n, n < place ? strings[index - place + n] : this.#pad.getInt32(4 * n));
    const pad = this.#pad.getInt32(4 * place);
    const difference = strings[index] ^ pad;
    for (let bit = 0; bit < 32; bit++, at += 4) {
      view.setInt32(4 * place, pad ^ (difference & ~(-1 >>> bit)));
      blocks[at] = block[0];
      blocks[at + 1] = block[1];
      blocks[at + 2] = block[2];
      blocks[at + 3] = block[3];
    }
  }
}

/** The key and the pad are 16 bytes each. */
export function createPrefixCipher(key: Uint8Array, pad: Uint8Array, implementation?: Implementation): PrefixCipher {
  const Chosen = addon<{ PrefixCipher?: typeof PrefixCipherTwin }>(implementation)?.PrefixCipher ?? PrefixCipherTwin;
  return new Chosen(key, pad);
}
