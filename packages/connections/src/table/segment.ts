import { PacketKind, type IpColumns, type PacketBatch } from '@coral/proto';

export enum Transport {
  ICMP = 1,
  TCP = 6,
  UDP = 17,
  ICMP6 = 58,
  SCTP = 132,
}

/** By protocol, the header that is no payload. TCP's has no one length. */
const HEADER_BYTES = Uint8Array.from({ length: 256 }, (_, protocol: Transport) => {
  if (protocol === Transport.SCTP) return 12;
  return protocol === Transport.UDP || protocol === Transport.ICMP || protocol === Transport.ICMP6 ? 8 : 0;
});

/** What a packet's headers say. One object serves every packet. */
export class Segment {
  /** In nanoseconds after its connection's second. */
  time = NaN;
  protocol: Transport = Transport.TCP;
  /** TCP's flags, or -1 where there are none to be read. */
  flags = -1;
  seq = 0;
  ack = 0;
  /** The payload's length by the headers, or -1 where they were cut before that. */
  payload = 0;
  /** Where the captured part of the payload lies in the batch. It is empty for a later fragment. */
  from = 0;
  to = 0;

  read({ view, offset, captured }: PacketBatch, columns: IpColumns, i: number): void {
    const start = columns.transportOffset[i];
    const ip = columns.ipOffset[i];
    const stated = (ip + (columns.ipLength[i] & 0x3fffffff)) | 0;
    const end = Math.min(stated, (offset[i] + captured[i]) | 0);
    const protocol: Transport = (this.protocol = columns.protocol[i]);
    let header = HEADER_BYTES[protocol];
    this.flags = -1;
    this.from = this.to = end;
    if (start < 0) {
      const kind: PacketKind = columns.kind[i];
      this.payload = Math.max(0, stated - ip - (kind === PacketKind.IPV4 ? 4 * (view.getUint8(ip) & 15) : 48));
      return;
    }
    if (protocol === Transport.TCP) {
      this.payload = -1;
      if (start + 14 > end) return;
      const word = view.getUint16(start + 12);
      this.seq = view.getInt32(start + 4);
      this.ack = view.getInt32(start + 8);
      this.flags = word & 0xff;
      header = Math.max(20, (word >> 12) << 2);
    }
    this.payload = Math.max(0, stated - start - header);
    this.from = Math.min(end, start + header);
  }
}
