/** The longest hello, or head of an HTTP request, that is put together from pieces. */
export const MAX_HELLO_BYTES = 32_768;

/** What a parser made of bytes that begin a hello. For any other bytes it returns undefined. */
export interface Reading {
  readonly from: 'tls' | 'quic' | 'http';
  /** More bytes would tell nothing more. */
  isDone: boolean;
  serverName: string | undefined;
  alpn: string | undefined;
  ja4: string | undefined;
  /** It asks a proxy for a tunnel, in which another hello may follow. */
  isTunnel: boolean;
}

export function newReading(from: Reading['from']): Reading {
  return { from, isDone: false, serverName: undefined, alpn: undefined, ja4: undefined, isTunnel: false };
}

/** The bytes are too few to tell whether they begin a hello. */
export const UNSURE: Reading = /* @__PURE__ */ newReading('tls');

/** Takes a part of a hello that a datagram held, and its place in the hello or in the stream. */
export type FragmentSink = (offset: number, bytes: Uint8Array, from: number, to: number) => void;
