import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { percent, type Counter } from './counter.ts';
import { Sums, totalOf, type Amount } from './sums.ts';

/** A row of a `TosCounter`. */
export interface TosRow extends Amount {
  readonly iface: number;
  /** IPv4's type of service or IPv6's traffic class. */
  readonly tos: number;
  readonly dscp: number;
  readonly name: string | undefined;
  readonly ecn: string;
  /** Its share of the interface's IP packets. */
  readonly percent: number;
}

const ECN_NAMES = ['Not-ECT', 'ECT(1)', 'ECT(0)', 'CE'];
/** RFC 8622, RFC 5865 and RFC 3246. */
const SINGLE_NAMES: Record<number, string> = { 1: 'LE', 44: 'VOICE-ADMIT', 46: 'EF' };

/** Class selectors are RFC 2474's, and assured forwarding RFC 2597's. */
function dscpName(dscp: number): string | undefined {
  const [level, rest] = [dscp >> 3, dscp & 7];
  if (rest === 0) return `CS${level}`;
  return level >= 1 && level <= 4 && rest % 2 === 0 ? `AF${level}${rest / 2}` : SINGLE_NAMES[dscp];
}

/** IP packets by interface and type of service. */
export class TosCounter implements Counter<TosRow> {
  readonly #ip = new IpColumns();
  readonly #interfaces: Sums[] = [];

  add(batch: PacketBatch): void {
    decodeIp(batch, this.#ip);
    const { kind, ipOffset, ipLength } = this.#ip;
    for (let i = 0; i < batch.count; i++) {
      if (kind[i] < PacketKind.IPV4) continue;
      const tos = (batch.view.getUint16(ipOffset[i]) >> (kind[i] === PacketKind.IPV6 ? 4 : 0)) & 0xff;
      (this.#interfaces[batch.iface[i]] ??= new Sums(256)).add(tos, ipLength[i]);
    }
  }

  take(): TosRow[] {
    return this.#interfaces.flatMap((sums, iface) => {
      const entries = sums.take();
      const { packets } = totalOf(entries);
      return entries.map(([tos, amount]) => {
        const names = { dscp: tos >> 2, name: dscpName(tos >> 2), ecn: ECN_NAMES[tos & 3] };
        return { iface, tos, ...names, ...amount, percent: percent(amount.packets, packets) };
      });
    });
  }
}
