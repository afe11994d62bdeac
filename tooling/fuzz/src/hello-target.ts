import { HelloFinder, type Hello } from '@coral/proto/internal';
import type { Target } from './target.ts';

const HEADER = 5;
const finder = new HelloFinder({ ja4: true, memory: 1 << 16 });

/** An input's packet: its flags, its place in the stream, its length, and its payload. */
export function packet(payload: Uint8Array, offset = 0, side = 0): Buffer {
  return Buffer.concat([Buffer.of(side, offset >> 8, offset, payload.length >> 8, payload.length), payload]);
}

/** A stream as one segment, and as three out of order. */
export function segmentations(stream: Uint8Array): Buffer[] {
  const part = (from: number, to?: number): Buffer => packet(stream.subarray(from, to), from);
  return [part(0), Buffer.concat([part(30), part(0, 3), part(2, 30)])];
}

/** Offers an input's packets as one conversation. `wrap` makes a payload of what the input holds for one. */
export function helloTarget(isTcp: boolean, seeds: () => Uint8Array[], wrap = (bytes: Uint8Array) => bytes): Target {
  /** What is found when each payload lies between bytes of `fill`. */
  function hellosOf(packets: { flags: number; offset: number; payload: Uint8Array }[], fill: number): Hello[] {
    const margin = Buffer.alloc(16, fill);
    const hellos = packets.map(({ flags, offset, payload }) => {
      const missing = flags & 2 ? Math.min(flags >> 2, payload.length) : 0;
      const to = margin.length + payload.length - missing;
      const bytes = Buffer.concat([margin, payload, margin]).fill(fill, to);
      return finder.offer(0, (flags & 1) as 0 | 1, isTcp, bytes, margin.length, to, offset, missing);
    });
    return [...hellos, finder.finish(0)].filter((hello) => hello !== undefined);
  }

  return {
    seeds,
    run(input) {
      const packets = [];
      for (let at = 0; at + HEADER <= input.length && packets.length < 32;) {
        const [flags, offset] = [input[at], (input[at + 1] << 8) | input[at + 2]];
        const end = at + HEADER + ((input[at + 3] << 8) | input[at + 4]);
        packets.push({ flags, offset, payload: wrap(input.subarray(at + HEADER, end)) });
        at = end;
      }
      const hellos = hellosOf(packets, 0);
      // A long input may write over its own pieces, at a place that depends on the inputs before it.
      const isRepeatable = input.length < 4096;
      if (isRepeatable && JSON.stringify(hellos) !== JSON.stringify(hellosOf(packets, 0x0a))) {
        throw new Error('bytes outside the payload were read');
      }
      for (const { serverName = 'a', alpn = 'a', ja4 } of hellos) {
        if (!/^[a-z0-9_.:\\-]{1,255}$/.test(serverName)) throw new Error('a name is not safe');
        if (!/^[\w./,\\-]{1,255}$/.test(alpn)) throw new Error('a protocol is not safe');
        if (ja4 && !/^[tdq]\w\w[di]\d{4}\w\w(_[0-9a-f]{12}){2}$/.test(ja4)) throw new Error('a JA4 is misshapen');
      }
    },
  };
}
