// How the optional fields are measured in packets. A field that has no entry here is null.
import type { Measure } from '@coral/native/internal';
import { PacketKind, type IpColumns, type PacketBatch } from '@coral/proto';
import { circuitOf } from '@coral/proto/internal';

/** Gives each packet of a decoded batch one word, in which several fields may have their bits. */
export type WordReader = (columns: IpColumns, out: Int32Array) => (batch: PacketBatch) => void;

export interface PacketMeasure extends Pick<Measure, 'shift' | 'bits' | 'optional'> {
  readonly from: WordReader | 'ipLength';
}

enum Tcp {
  PROTOCOL = 6,
  FLAGS_AT = 13,
}

/** From the lowest bit up: TCP's flags, a bit that says they were there, and from bit 16 the ToS and the TTL. */
const headerWord: WordReader = ({ kind, ipOffset, ipLength, protocol, transportOffset }, out) => {
  const starts = new Int32Array(kind.length);
  const lengths = new Int32Array(kind.length);
  // See "Hot loops" in docs/architecture.md. The family and the protocol pick by arithmetic, and not by a branch.
  function read(view: DataView, from: number, to: number): void {
    for (let i = from; i < to; i++) {
      if (kind[i] < PacketKind.IPV4) continue;
      const ip = ipOffset[i];
      const is6 = kind[i] - PacketKind.IPV4;
      const tos = (view.getUint16(ip) >> (is6 << 2)) & 0xff;
      const ttl = view.getUint8((ip + 8 - is6) | 0);
      const at = (transportOffset[i] + Tcp.FLAGS_AT) | 0;
      // Each of these is negative where it holds. What follows the IP packet is link padding, never flags.
      const isTcp = (protocol[i] ^ Tcp.PROTOCOL) - 1;
      const isFirstFragment = ~transportOffset[i];
      const isCaptured = at - starts[i] - lengths[i];
      const isInside = at - ip - (ipLength[i] & 0x3fffffff);
      const hasFlags = (isTcp & isFirstFragment & isCaptured & isInside) >> 31;
      const flags = view.getUint8(at & hasFlags);
      out[i] = ((flags | 0x100) & hasFlags) | (tos << 16) | (ttl << 24);
    }
  }
  return ({ view, count, offset, captured }) => {
    starts.set(offset.subarray(0, count));
    lengths.set(captured.subarray(0, count));
    for (let from = 0; from < count; from += 128) read(view, from, Math.min(count, from + 128));
  };
};

/** The outer VLAN ID, and above it a bit that says there was one. */
const vlanWord: WordReader =
  ({ subinterface }, out) =>
  ({ count }) => {
    for (let i = 0; i < count; i++) {
      out[i] = subinterface[i] > 0 && circuitOf(subinterface[i]) < 0 ? subinterface[i] | 0x10000 : 0;
    }
  };

/** By field. Its declaration in @coral/table says how the packets' values merge. */
export const PACKET_MEASURES: Readonly<Record<string, PacketMeasure | undefined>> = {
  tcp_flags: { from: headerWord, shift: 0, bits: 8, optional: true },
  tos: { from: headerWord, shift: 16, bits: 8 },
  ttl_min: { from: headerWord, shift: 24, bits: 8 },
  ttl_max: { from: headerWord, shift: 24, bits: 8 },
  len_min: { from: 'ipLength', shift: 0, bits: 32 },
  len_max: { from: 'ipLength', shift: 0, bits: 32 },
  vlan: { from: vlanWord, shift: 0, bits: 16, optional: true },
};
