import { createRequire } from 'node:module';
import { LinkType, Proto, type PacketBatch } from '@coral/proto';
import type { InterfaceInfo } from '../format.ts';

/** The link layers that capture cards know. */
export enum Framing {
  OTHER,
  ETHERNET,
  POS,
  CELL,
  /** A record that has its cell header and trailer. */
  AAL5,
  /** An AAL5 payload that has neither. */
  LLC,
}

export const FCS_BYTES = 4;

/** The CRC of any frame that ends in its own FCS. */
export const FCS_RESIDUE = 0x2144df1c;

/** The bytes of FCS in an interface's packets. A DAG card captures Ethernet's, and others do if their file says so. */
export function fcsBytesOf(info: InterfaceInfo | undefined): number {
  const linkType: LinkType | undefined = info?.linkType;
  return info?.fcsBytes ?? (info?.clock === 'dag' && linkType === LinkType.ETHERNET ? FCS_BYTES : 0);
}

export function framingOf(batch: PacketBatch, i: number): Framing {
  const protocol: Proto = batch.protocol[i];
  switch (protocol) {
    case Proto.ETHER:
    case Proto.IEEE802:
      return Framing.ETHERNET;
    case Proto.CHDLC:
    case Proto.UoPOS:
      return Framing.POS;
    case Proto.PPPoHDLC:
      // pcap lets the address and control bytes be left out, and then a POS reader could not tell it.
      return batch.captured[i] > 0 && batch.bytes[batch.offset[i]] === 0xff ? Framing.POS : Framing.OTHER;
    case Proto.ATM:
      return Framing.CELL;
    case Proto.ATM_AAL5:
      return Framing.AAL5;
    case Proto.ATM_RFC1483:
      return Framing.LLC;
    default:
      return Framing.OTHER;
  }
}

let crc32: ((bytes: Uint8Array) => number) | undefined;

export function ethernetFcs(frame: Uint8Array): number {
  // Loaded here, since zlib adds to every command's start-up.
  crc32 ??= (createRequire(import.meta.url)('node:zlib') as { crc32: (bytes: Uint8Array) => number }).crc32;
  return crc32(frame);
}
