// What the counters read of a packet beyond the columns of `decodeIp`.
import { formatIpv4, formatIpv6 } from '@coral/base/internal';
import { PacketKind, type IpColumns, type PacketBatch } from '@coral/proto';

export enum IpProtocol {
  ICMP = 1,
  TCP = 6,
  UDP = 17,
  ICMP6 = 58,
}

export enum TcpFlag {
  SYN = 0x02,
  PUSH = 0x08,
  ACK = 0x10,
}

/** 0 unless packet `i` is TCP and its flags were captured. */
export function tcpFlags(batch: PacketBatch, ip: IpColumns, i: number): number {
  if (ip.protocol[i] !== IpProtocol.TCP || ip.portsOk[i] === 0) return 0;
  const at = ip.transportOffset[i] + 13;
  return at < batch.offset[i] + batch.captured[i] && at < ip.ipOffset[i] + ip.ipLength[i] ? batch.bytes[at] : 0;
}

/** Whether packet `i` is one of several fragments, the first included. */
export function isFragment({ view, bytes, offset, captured }: PacketBatch, ip: IpColumns, i: number): boolean {
  const start = ip.ipOffset[i];
  if (ip.kind[i] === PacketKind.IPV4) return (view.getUint16(start + 6) & 0x3fff) !== 0;
  if (ip.transportOffset[i] < 0) return true;
  const end = Math.min(ip.transportOffset[i], offset[i] + captured[i]);
  for (let next = bytes[start + 6], at = start + 40; at + 4 <= end; next = bytes[at], at += 8 + 8 * bytes[at + 1]) {
    if (next === 44) return (bytes[at + 3] & 1) !== 0;
  }
  return false;
}

/** Where the source (end 0) or the destination (end 1) of packet `i` lies in the batch's bytes. */
export function addressOffset(ip: IpColumns, i: number, end: number): number {
  return ip.ipOffset[i] + (ip.kind[i] === PacketKind.IPV4 ? 12 + 4 * end : 8 + 16 * end);
}

export function addressText({ bytes }: PacketBatch, ip: IpColumns, i: number, end: number): string {
  return (ip.kind[i] === PacketKind.IPV4 ? formatIpv4 : formatIpv6)(bytes, addressOffset(ip, i, end));
}
