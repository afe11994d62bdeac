// Builds packets from the inside out: ethernet(0x0800, ipv4({ protocol: 17 }, udp(53, 53))).
import { parseAddress } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { internetChecksum } from './checksum.ts';

export interface IpFields {
  readonly src?: string;
  readonly dst?: string;
  readonly protocol: number;
  /** The length field as it is to stand, where that is not the packet's real length. */
  readonly length?: number;
}

export interface Ipv4Fields extends IpFields {
  readonly id?: number;
  /** The flags and the fragment offset, as one 16-bit field. */
  readonly fragment?: number;
  readonly options?: Uint8Array;
}

const NOTHING = new Uint8Array(0);

/** Joins byte arrays and hex strings, in which spaces are ignored. */
export function bytes(...parts: (Uint8Array | string)[]): Buffer {
  return Buffer.concat(
    parts.map((part) => (typeof part === 'string' ? Buffer.from(part.replaceAll(' ', ''), 'hex') : part)),
  );
}

/** 16-bit numbers in network order. */
export function words(...values: number[]): Buffer {
  return Buffer.from(values.flatMap((value) => [value >> 8, value]));
}

function address(text: string, length: number): Uint8Array {
  const parsed = parseAddress(text);
  if (parsed?.length !== length) throw usageError(`${text} is not an IPv${length === 4 ? 4 : 6} address`);
  return parsed;
}

export function ethernet(etherType: number, payload: Uint8Array): Buffer {
  return bytes('020000000002 020000000001', words(etherType), payload);
}

/** What follows a VLAN EtherType. */
export function vlan(id: number, etherType: number, payload: Uint8Array): Buffer {
  return bytes(words(id, etherType), payload);
}

export function ipv4(fields: Ipv4Fields, payload: Uint8Array = NOTHING): Buffer {
  const { src = '192.0.2.1', dst = '198.51.100.2', protocol, id = 0, fragment = 0, options = NOTHING } = fields;
  const size = 20 + options.length;
  const start = words(0x4000 | (size << 6), fields.length ?? size + payload.length, id, fragment, 0x4000 | protocol, 0);
  const header = bytes(start, address(src, 4), address(dst, 4), options);
  header.writeUInt16BE(internetChecksum(header), 10);
  return bytes(header, payload);
}

export function ipv6(fields: IpFields, payload: Uint8Array = NOTHING): Buffer {
  const { src = '2001:db8::1', dst = '2001:db8::2', protocol, length = payload.length } = fields;
  return bytes(words(0x6000, 0, length, (protocol << 8) | 64), address(src, 16), address(dst, 16), payload);
}

/** The checksum is left 0. */
export function udp(sport: number, dport: number, payload: Uint8Array = NOTHING): Buffer {
  return bytes(words(sport, dport, 8 + payload.length, 0), payload);
}

/** An ACK unless `flags` says otherwise. The checksum is left 0. */
export function tcp(sport: number, dport: number, payload: Uint8Array = NOTHING, flags = 0x10): Buffer {
  return bytes(words(sport, dport, 0, 0, 0, 0, 0x5000 | flags, 0xffff, 0, 0), payload);
}
