import { parseAddress } from '@coral/base';
import { Proto, type Packet } from '@coral/proto';
import type { Survey } from '../survey.ts';

/** A neighbour that shares fewer bits than this proves too little. */
const LEAST_SHARED_BITS = 8;
/** If more than this share of the addresses is unchanged, something else is going on. */
const MOST_UNCHANGED = 0.01;

/**
 * Crypto-PAn maps some IPv4 addresses to themselves, one in 15,000 on average over keys.
 * Without the key, such an address shows by its
 * nearest neighbour, whose pseudonym then shares just as many bits with it as the neighbour does.
 */
export class FixedPoints {
  readonly #changed = new Map<number, number>();
  readonly #unchanged = new Set<number>();

  /** Notes what became of the two addresses of the outermost IPv4 header. */
  observe(original: Packet, before: Survey, packet: Packet, after: Survey): void {
    const from = outermostIpv4(before);
    const to = outermostIpv4(after);
    for (let at = 12; from >= 0 && to >= 0 && at < 20; at += 4) {
      const address = original.batch.view.getInt32(from + at);
      const pseudonym = packet.batch.view.getInt32(to + at);
      if (address === pseudonym) this.#unchanged.add(address);
      else this.#changed.set(address, pseudonym);
    }
  }

  /** Returns a test of whether an address is its own pseudonym. */
  tester(): (address: string) => boolean {
    if (this.#unchanged.size > Math.ceil(MOST_UNCHANGED * this.#changed.size)) return () => false;
    const sorted = Int32Array.from(this.#changed.keys()).sort();
    return (text) => {
      const bytes = parseAddress(text);
      const address = bytes?.length === 4 ? Buffer.from(bytes).readInt32BE() : undefined;
      if (address === undefined || this.#changed.has(address)) return false;
      let above = 0;
      for (let step = 1 << 24; step > 0; step >>= 1) if (sorted[above + step - 1] < address) above += step;
      const neighbours = [...sorted.subarray(Math.max(above - 1, 0), above + 1)];
      const shared = (other: number): number => Math.clz32(other ^ address);
      const agree = neighbours.every((other) => shared(this.#changed.get(other)!) === shared(other));
      return agree && neighbours.some((other) => shared(other) >= LEAST_SHARED_BITS);
    };
  }
}

function outermostIpv4({ layers }: Survey): number {
  const n = layers.indexOf(Proto.IPv4);
  return n >= 0 && layers.headerLength[n] >= 20 ? layers.offset[n] : -1;
}
