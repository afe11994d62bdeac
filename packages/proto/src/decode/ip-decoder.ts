import { BATCH_CAPACITY, PacketBatch } from '../batch.ts';
import { decodeIp, IpColumns, PacketKind } from './decode-ip.ts';
import { FragmentPorts } from './fragment-ports.ts';
import { Proto } from '../ids.ts';
import { Layers, Stop } from '../layers.ts';
import { protocolOfUdpPorts } from '../transport/udp.ts';

/** The options of an `IpDecoder`. */
export interface IpDecoderOptions {
  /** Describe a tunnel's innermost IP packet. The packet that an ICMP error quotes is not in a tunnel. */
  readonly decap?: boolean;
  /** Give later fragments their first fragment's ports. */
  readonly fragments?: boolean;
}

const [ICMP, TCP, UDP, ICMP6] = [1, 6, 17, 58];

/** Does what `decodeIp` does, and can also open tunnels and follow fragments. Give it the batches in order. */
export class IpDecoder {
  readonly #fragments: FragmentPorts | undefined;
  readonly #tunnels: Tunnels | undefined;

  constructor({ decap, fragments }: IpDecoderOptions = {}) {
    this.#fragments = fragments ? new FragmentPorts() : undefined;
    this.#tunnels = decap ? new Tunnels(new IpDecoder({ fragments })) : undefined;
  }

  decode(batch: PacketBatch, out: IpColumns): void {
    decodeIp(batch, out);
    this.#fragments?.apply(batch, out);
    this.#tunnels?.open(batch, out);
  }
}

class Tunnels {
  readonly #decoder: IpDecoder;
  readonly #layers = new Layers();
  /** The inner packets, in the outer batch's bytes, and the row that each came from. */
  readonly #inner = new PacketBatch();
  readonly #rows = new Int32Array(BATCH_CAPACITY);
  readonly #columns = new IpColumns();

  constructor(decoder: IpDecoder) {
    this.#decoder = decoder;
  }

  open(batch: PacketBatch, out: IpColumns): void {
    const inner = this.#inner;
    const found = this.#columns;
    inner.reset(batch.bytes);
    for (let i = 0; i < batch.count; i++) if (mayBeTunnel(out, i)) this.#addInnermost(batch, i, out.ipOffset[i]);
    this.#decoder.decode(inner, found);
    for (let n = 0; n < inner.count; n++) {
      if (found.kind[n] < PacketKind.IPV4) continue;
      const i = this.#rows[n];
      out.kind[i] = found.kind[n];
      out.ipOffset[i] = found.ipOffset[n];
      out.ipLength[i] = found.ipLength[n];
      out.protocol[i] = found.protocol[n];
      out.transportOffset[i] = found.transportOffset[n];
      out.portsOk[i] = found.portsOk[n];
      out.ports[i] = found.ports[n];
    }
  }

  #addInnermost(batch: PacketBatch, i: number, outermost: number): void {
    const layers = this.#layers.walk(batch, i);
    let innermost = -1;
    for (let n = 0; n < layers.count; n++) {
      const id: Proto = layers.protocol[n];
      if (id === Proto.ICMP || id === Proto.ICMP6) break;
      const hasAddresses = layers.headerLength[n] >= (id === Proto.IPv4 ? 20 : id === Proto.IPv6 ? 40 : Infinity);
      if (hasAddresses && layers.offset[n] > outermost) innermost = n;
    }
    if (innermost < 0 || layers.stop === Stop.TOO_DEEP) return;
    const inner = this.#inner;
    const n = inner.count++;
    inner.copyColumns(n, batch, i);
    inner.offset[n] = layers.offset[innermost];
    inner.captured[n] = layers.end[innermost] - layers.offset[innermost];
    inner.wire[n] = inner.captured[n] + layers.missing[innermost];
    inner.protocol[n] = layers.protocol[innermost];
    this.#rows[n] = i;
  }
}

/** Spares nearly all packets the walk over their layers. */
function mayBeTunnel({ kind, protocol, ports, transportOffset }: IpColumns, i: number): boolean {
  if (kind[i] < PacketKind.IPV4 || transportOffset[i] < 0) return false;
  if (protocol[i] !== UDP) return protocol[i] !== TCP && protocol[i] !== ICMP && protocol[i] !== ICMP6;
  const payload = protocolOfUdpPorts(ports[i] >>> 16, ports[i] & 0xffff);
  return payload !== Proto.UNKNOWN && payload !== Proto.DNS;
}
