import type { PacketBatch } from '../batch.ts';
import { PacketKind, type IpColumns } from './decode-ip.ts';

/** At least this many of the latest first fragments are remembered, and at most twice as many. */
export const REMEMBERED_FRAGMENTS = 65_536;
/** IPv6's reassembly time (RFC 8200). After it, an ID may stand for another datagram. */
const FRAGMENT_SECONDS = 60;

const [HOP_BY_HOP, ROUTING, FRAGMENT, DESTINATION] = [0, 43, 44, 60];

interface FirstFragment {
  readonly seconds: number;
  readonly protocol: number;
  readonly portsOk: number;
  readonly ports: number;
}

/** Gives each later fragment the ports of its first, if that came before it. */
export class FragmentPorts {
  #recent = new Map<string, FirstFragment>();
  #older = new Map<string, FirstFragment>();

  /** Changes what `decodeIp` found in this batch. */
  apply(batch: PacketBatch, columns: IpColumns): void {
    const { kind, ipOffset, protocol, portsOk, ports } = columns;
    for (let i = 0; i < batch.count; i++) {
      if (kind[i] < PacketKind.IPV4) continue;
      const key = kind[i] === PacketKind.IPV4 ? ipv4Key(batch, ipOffset[i]) : ipv6Key(batch, i, ipOffset[i]);
      if (key === undefined) continue;
      const seconds = batch.seconds[i];
      if (columns.transportOffset[i] >= 0) {
        if (this.#recent.size === REMEMBERED_FRAGMENTS) [this.#older, this.#recent] = [this.#recent, new Map()];
        this.#recent.set(key, { seconds, protocol: protocol[i], portsOk: portsOk[i], ports: ports[i] });
        continue;
      }
      const first = this.#recent.get(key) ?? this.#older.get(key);
      if (first === undefined || Math.abs(seconds - first.seconds) > FRAGMENT_SECONDS) continue;
      // In IPv6, only the first fragment shows what follows the headers that were fragmented with it.
      protocol[i] = first.protocol;
      portsOk[i] = first.portsOk;
      ports[i] = first.ports;
    }
  }
}

function textOf({ bytes }: PacketBatch, at: number, length: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + at, length).toString('latin1');
}

/** What tells a fragment's datagram from all others, or undefined for a whole packet. */
function ipv4Key(batch: PacketBatch, ip: number): string | undefined {
  const { view } = batch;
  if ((view.getUint16(ip + 6) & 0x3fff) === 0) return undefined;
  return String.fromCharCode(view.getUint16(ip + 4), view.getUint8(ip + 9)) + textOf(batch, ip + 12, 8);
}

function ipv6Key(batch: PacketBatch, i: number, ip: number): string | undefined {
  const { bytes } = batch;
  const end = batch.offset[i] + batch.captured[i];
  for (let next = bytes[ip + 6], at = ip + 40; at + 8 <= end; next = bytes[at], at += 8 + 8 * bytes[at + 1]) {
    if (next === FRAGMENT) return textOf(batch, at + 4, 4) + textOf(batch, ip + 8, 32);
    if (next !== HOP_BY_HOP && next !== ROUTING && next !== DESTINATION) break;
  }
  return undefined;
}
