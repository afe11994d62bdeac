import type { PacketBatch } from './batch.ts';
import { Proto } from './ids.ts';
import { protocolLayer } from './names.ts';
import { Cursor, type Protocol } from './protocol.ts';
import { parsedProtocols } from './upper-table.ts';

/** The most headers that are followed in one packet, tunnels included. */
export const MAX_LAYERS = 64;

/** Why a walk ended. */
export enum Stop {
  /** The headers fill the captured packet. */
  END,
  /** What is left is data, or a protocol that is not parsed. */
  OPAQUE,
  /** The last layer's header was cut short. */
  TRUNCATED,
  /** The last layer's header is impossible; its length is given as 0. */
  MALFORMED,
  TOO_DEEP,
}

/** Where `Packet.truncate` cuts a packet. */
export interface Truncation {
  /** Keep the headers up to this OSI layer. */
  readonly layer: number;
  /** Keep all of a packet that cannot be parsed as far as that layer. */
  readonly keepUnknown?: boolean;
  /** Keep this many bytes after the last header that was asked for. */
  readonly payload?: number;
}

let table: (Protocol | undefined)[] | undefined;

/** One packet's headers from the outside in, through tunnels and into what ICMP errors quote. Each walk writes over the last. */
export class Layers {
  count = 0;
  /** A Proto. One that is known by name alone comes last, with a header length of 0. */
  readonly protocol = new Uint8Array(MAX_LAYERS);
  /** Where each header starts in the batch's bytes. */
  readonly offset = new Int32Array(MAX_LAYERS);
  readonly headerLength = new Int32Array(MAX_LAYERS);
  /** Where each layer's captured bytes end, without the padding of the layers around it. */
  readonly end = new Int32Array(MAX_LAYERS);
  /** How many of each layer's bytes were not captured. */
  readonly missing = new Int32Array(MAX_LAYERS);
  stop = Stop.END;
  /** The bytes that were not parsed lie from `rest` to `restEnd`. */
  rest = 0;
  restEnd = 0;
  #packetEnd = 0;
  readonly #cursor = new Cursor();
  readonly #table = (table ??= parsedProtocols());

  walk(batch: PacketBatch, index: number): this {
    const cursor = this.#cursor;
    cursor.start(batch, index);
    this.#packetEnd = cursor.end;
    this.count = 0;
    this.stop = this.#follow(batch.protocol[index]);
    this.rest = cursor.at;
    this.restEnd = cursor.end;
    return this;
  }

  osiLayer(n: number): number {
    return protocolLayer(this.protocol[n]);
  }

  /** The outermost layer of a protocol, or -1. */
  indexOf(protocol: Proto, from = 0): number {
    for (let n = from; n < this.count; n++) if (this.protocol[n] === protocol) return n;
    return -1;
  }

  indexOfLayer(osiLayer: number): number {
    for (let n = 0; n < this.count; n++) if (this.osiLayer(n) === osiLayer) return n;
    return -1;
  }

  /** Where the packet ends in the batch's bytes once it is cut before its first header above a layer. */
  truncatedEnd({ layer, keepUnknown = false, payload = 0 }: Truncation): number {
    let n = 0;
    while (n < this.count && this.osiLayer(n) <= layer && this.protocol[n] !== Proto.IP_FRAGMENT) n++;
    if (n < this.count) return Math.min(this.offset[n] + payload, this.#packetEnd);
    const reached = n > 0 && this.headerLength[n - 1] > 0 && this.osiLayer(n - 1) === layer;
    if (reached) return Math.min(this.rest + payload, this.#packetEnd);
    return keepUnknown ? this.#packetEnd : this.rest;
  }

  #follow(id: Proto): Stop {
    const cursor = this.#cursor;
    // Steps that only tell one framing from another make no layer, so they have a bound of their own.
    for (let step = 0; step < 2 * MAX_LAYERS && this.count < MAX_LAYERS; step++) {
      const start = cursor.at;
      const isEmpty = start === cursor.end;
      if (id === Proto.UNKNOWN || (isEmpty && cursor.missing === 0)) return isEmpty ? Stop.END : Stop.OPAQUE;
      const parser = this.#table[id];
      let next = Proto.UNKNOWN;
      if (parser !== undefined) next = cursor.has(parser.minLength) ? parser.payload(cursor) : Proto.TRUNCATED;
      if (next === Proto.TRUNCATED) cursor.at = cursor.end;
      if (cursor.at > start || next <= Proto.TRUNCATED) {
        const n = this.count++;
        this.protocol[n] = id;
        this.offset[n] = start;
        this.headerLength[n] = cursor.at - start;
        this.end[n] = cursor.end;
        this.missing[n] = cursor.missing;
        if (next === Proto.TRUNCATED) return Stop.TRUNCATED;
        if (cursor.at === start) return parser === undefined ? Stop.OPAQUE : Stop.MALFORMED;
      }
      id = next;
    }
    return Stop.TOO_DEEP;
  }
}
