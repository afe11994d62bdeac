import { Proto, type PacketBatch } from '@coral/proto';
import { Layers, Stop } from '@coral/proto/internal';
import { Findings, holdsNothing, type Handler } from './findings.ts';
import { ipv4 } from './headers/ipv4.ts';
import { authentication, fragment, ipv6, options, routing } from './headers/ipv6.ts';
import { LINK_HANDLERS } from './headers/link.ts';
import { icmp, icmp6, tcp, udp, unparsedTransport } from './headers/transport.ts';
import { gre, TUNNEL_HANDLERS } from './headers/tunnel.ts';

const IP_CHAIN_HANDLERS: Partial<Record<Proto, Handler>> = {
  [Proto.IPv4]: ipv4,
  [Proto.IPv6]: ipv6,
  [Proto.HOPOPTS]: options,
  [Proto.DSTOPTS]: options,
  [Proto.ROUTING]: routing,
  [Proto.FRAGMENT]: fragment,
  [Proto.AH]: authentication,
};

const TRANSPORT_HANDLERS: Partial<Record<Proto, Handler>> = {
  [Proto.TCP]: tcp,
  [Proto.UDP]: udp,
  [Proto.SCTP]: holdsNothing,
  [Proto.ICMP]: icmp,
  [Proto.ICMP6]: icmp6,
  [Proto.GRE]: gre,
  [Proto.ESP]: holdsNothing,
};

const WRAPPER_HANDLERS = { ...LINK_HANDLERS, ...TUNNEL_HANDLERS };
const HANDLERS = { ...WRAPPER_HANDLERS, ...IP_CHAIN_HANDLERS, ...TRANSPORT_HANDLERS };

/** A longer label stack is taken for other data that never showed a bottom bit. */
const MAX_LABELS = 32;
/** What a frame's padding and FCS, or Teredo's trailers, may add after a tunnelled packet. */
const MAX_TRAILER = 64;

/** Finds where a packet holds addresses and checksums, and how much of it is understood. Each walk writes over the last. */
export class Survey {
  readonly layers = new Layers();
  readonly findings = new Findings();
  /** Where the understood headers end in the batch's bytes. */
  end = 0;

  walk(batch: PacketBatch, index: number): this {
    const layers = this.layers.walk(batch, index);
    const header = this.findings;
    const count = this.#countUnderstood(batch.bytes);
    header.reset(batch.bytes);
    this.end = batch.offset[index];
    for (let n = 0; n < count; n++) {
      header.layer = n;
      header.at = layers.offset[n];
      header.length = layers.headerLength[n];
      header.end = layers.end[n];
      header.missing = layers.missing[n];
      HANDLERS[this.#protocol(n)]?.(header);
      this.end = header.at + header.length;
    }
    const isLaterFragment = count < layers.count && this.#protocol(count) === Proto.IP_FRAGMENT;
    if (count > 0 && IP_CHAIN_HANDLERS[this.#protocol(count - 1)] && !isLaterFragment) {
      header.layer = Math.min(count, layers.count - 1);
      header.at = this.end;
      header.length = 0;
      unparsedTransport(header);
    }
    return this;
  }

  #protocol(n: number): Proto {
    return this.layers.protocol[n];
  }

  /** What follows a label stack or a transport header is a guess, which counts only if it leads to an IP header. */
  #countUnderstood(bytes: Uint8Array): number {
    const { layers } = this;
    let understood = 0;
    let isGuess = false;
    let carrier = -1;
    for (let n = 0; n < layers.count; n++) {
      const id = this.#protocol(n);
      const stop = n === layers.count - 1 ? layers.stop : undefined;
      if (WRAPPER_HANDLERS[id]) {
        // A real LLC header names the same known protocol twice. A cell from the middle of a PDU seldom does.
        const at = layers.offset[n];
        const isLlc = id === Proto.LLC || id === Proto.ATM_RFC1483;
        const leadsNowhere = isLlc && (stop === Stop.OPAQUE || (bytes[at] ^ bytes[at + 1]) > 1);
        const isEndless = id === Proto.MPLS && layers.headerLength[n] > 4 * MAX_LABELS;
        if (stop === Stop.TRUNCATED || stop === Stop.MALFORMED || leadsNowhere || isEndless) break;
        if (!isGuess) understood = n + 1;
        isGuess ||= id === Proto.MPLS;
        continue;
      }
      if (id === Proto.IPv4 || id === Proto.IPv6) {
        const first = bytes[layers.offset[n]];
        const isPossible = id === Proto.IPv4 ? first >= 0x45 && first <= 0x4f : first >> 4 === 6;
        if (layers.headerLength[n] === 0 || !isPossible) break;
        if (carrier >= 0 && (stop === Stop.TRUNCATED || !this.#fills(n, carrier))) break;
      } else if (!HANDLERS[id]) {
        break;
      }
      understood = n + 1;
      isGuess = true;
      carrier = id === Proto.UDP ? n : -1;
    }
    return understood;
  }

  /** Only a port says that UDP carries a tunnel, so the inner packet's length has to bear that out. */
  #fills(inner: number, carrier: number): boolean {
    const { end, missing } = this.layers;
    const trailer = end[carrier] + missing[carrier] - end[inner] - missing[inner];
    return trailer >= 0 && trailer <= MAX_TRAILER;
  }
}
