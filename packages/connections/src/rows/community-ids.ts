// Community ID, version 1 with seed 0: the SHA-1 of a conversation's two ends in order, in base 64.
import { sha1Each } from '@coral/native/internal';
import { isIcmp } from '@coral/proto/internal';
import type { Ascii } from '@coral/table';
import { counterpartOf } from '../table/conversation-index.ts';
import { BATCH_ROWS } from './measured-rows.ts';

/** The seed, two IPv6 addresses, the protocol, a byte of padding and two ports. */
const MESSAGE_BYTES = 40;
/** A digest with three bytes before it and one after, so that one call turns all of them into base 64. */
const DIGEST_STRIDE = 24;
const TEXT_STRIDE = 32;

enum Char {
  VERSION = 0x31,
  COLON = 0x3a,
  PADDING = 0x3d,
}

export class CommunityIds {
  readonly #messages = new DataView(new ArrayBuffer(BATCH_ROWS * MESSAGE_BYTES));
  readonly #lengths = new Uint8Array(BATCH_ROWS);
  readonly #digests = Buffer.alloc(BATCH_ROWS * DIGEST_STRIDE);
  readonly #texts = Buffer.alloc(BATCH_ROWS * TEXT_STRIDE);

  /** The key at `at` is a flow table's, with addresses of this `length`. */
  put(row: number, key: DataView, at: number, length: number): void {
    const protocol = key.getUint8(at + 2 * length);
    const hasPorts = key.getUint8(at + 2 * length + 1) !== 0;
    const sport = key.getUint16(at + 2 * length + 2);
    let dport = key.getUint16(at + 2 * length + 4);
    let isOneWay = false;
    if (hasPorts && isIcmp(protocol)) {
      const counterpart = counterpartOf(protocol, sport);
      isOneWay = counterpart < 0;
      if (!isOneWay) dport = counterpart;
    }
    let n = 0;
    while (n + 4 < length && key.getInt32(at + n) === key.getInt32(at + length + n)) n += 4;
    const [src, dst] = [key.getUint32(at + n), key.getUint32(at + length + n)];
    const flip = !isOneWay && (src === dst ? sport > dport : src > dst);

    const [out, to] = [this.#messages, row * MESSAGE_BYTES + 2];
    for (n = 0; n < length; n += 4) {
      out.setInt32(to + n + (flip ? length : 0), key.getInt32(at + n, true), true);
      out.setInt32(to + n + (flip ? 0 : length), key.getInt32(at + length + n, true), true);
    }
    out.setUint16(to + 2 * length, protocol << 8);
    out.setInt32(to + 2 * length + 2, flip ? (dport << 16) | sport : (sport << 16) | dport);
    this.#lengths[row] = 2 * length + (hasPorts ? 8 : 4);
  }

  take(count: number): Ascii {
    const [digests, texts] = [this.#digests, this.#texts];
    const messages = {
      bytes: new Uint8Array(this.#messages.buffer),
      stride: MESSAGE_BYTES,
      lengths: this.#lengths.subarray(0, count),
    };
    sha1Each(messages, digests.subarray(3), DIGEST_STRIDE);
    texts.write(digests.toString('base64', 0, count * DIGEST_STRIDE), 'latin1');
    for (let at = 0; at < count * TEXT_STRIDE; at += TEXT_STRIDE) {
      texts[at + 2] = Char.VERSION;
      texts[at + 3] = Char.COLON;
      texts[at + 31] = Char.PADDING;
    }
    return { kind: 'ascii', bytes: texts.subarray(2), stride: TEXT_STRIDE, width: TEXT_STRIDE - 2 };
  }
}
