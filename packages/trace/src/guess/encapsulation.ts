// Signatures, and not the decoders, which are made to accept whatever they can.
import { Proto } from '@coral/proto';

export interface Recognized {
  readonly protocol: Proto;
  /** The PDU's payload length, where an IP header tells it, and else 0. */
  readonly length: number;
}

const SNAP = 0xaaaa03;
const PPP_IN_LLC = 0xfefe03cf;
const LANE_CONTROL = 0xff0001;
const PPP_CONTROL = [0xc021, 0x8021, 0x8057];
const COMMON_IP_PROTOCOLS = [0, 1, 2, 4, 6, 17, 41, 44, 47, 50, 51, 58, 89, 103, 132];
const LONGEST_GIGX_HEADER = 16;
/** As many bytes as are looked at. */
export const SIGNATURE_BYTES = 32;

/** The length up to the end of an IP packet at `at`, or 0 if none is there. */
function ipEnd(pdu: Buffer, at: number): number {
  const version = pdu[at] >> 4;
  if (version === 6) return at + 40 + pdu.readUInt16BE(at + 4);
  return version === 4 && (pdu[at] & 15) >= 5 && pdu.readUInt16BE(at + 2) >= 20 ? at + pdu.readUInt16BE(at + 2) : 0;
}

/** For an EtherType at `at`, like `ipEnd`; undefined if it is no common one. */
function afterEtherType(pdu: Buffer, at: number): number | undefined {
  const type = pdu.readUInt16BE(at);
  if (type === 0x8100 && at < 16) return afterEtherType(pdu, at + 4);
  if (type === 0x0806) return pdu.readUInt16BE(at + 4) === 0x0800 ? 0 : undefined;
  return ((type === 0x0800 || type === 0x86dd) && ipEnd(pdu, at + 2)) || undefined;
}

/** The encapsulation of which these SIGNATURE_BYTES would be the beginning. */
export function recognize(pdu: Buffer): Recognized | undefined {
  const found = (protocol: Proto, length = 0): Recognized => ({ protocol, length });
  if (pdu.readUIntBE(0, 3) === SNAP) {
    const isBridged = pdu.readUIntBE(3, 3) === 0x0080c2;
    return found(Proto.ATM_RFC1483, afterEtherType(pdu, isBridged ? 22 : 6));
  }
  if (pdu.readUInt32BE(0) === PPP_IN_LLC) return found(Proto.ATM_RFC1483, ipEnd(pdu, 6));
  if (pdu[0] === 0x30 && pdu.subarray(0, 16).includes('ILMI')) return found(Proto.ILMI);
  if (pdu.readUIntBE(0, 3) === LANE_CONTROL) return found(Proto.LANE_IEEE8023);

  const ppp = pdu.readUInt16BE(0);
  if ((ppp === 0x21 || ppp === 0x57) && ipEnd(pdu, 2)) return found(Proto.PPP, ipEnd(pdu, 2));
  if (PPP_CONTROL.includes(ppp) && pdu[2] >= 1 && pdu[2] <= 11) return found(Proto.PPP);
  for (let at = 1; at <= LONGEST_GIGX_HEADER; at++) {
    if (pdu[at] === 0xaa && pdu.readUIntBE(at, 6) === SNAP * 2 ** 24)
      return found(Proto.GIGX, afterEtherType(pdu, at + 6));
  }
  for (const [protocol, at] of [
    [Proto.LANE_IEEE8023, 14],
    [Proto.ETHER, 12],
  ]) {
    if (afterEtherType(pdu, at) !== undefined) return found(protocol, afterEtherType(pdu, at));
  }
  if (pdu[0] === 0x45 && COMMON_IP_PROTOCOLS.includes(pdu[9]) && ipEnd(pdu, 0)) return found(Proto.IPv4, ipEnd(pdu, 0));
  // A global or link-local source address makes up for IPv6's short signature.
  const isIpv6 = pdu[0] >> 4 === 6 && COMMON_IP_PROTOCOLS.includes(pdu[6]) && (pdu[8] >> 4 === 2 || pdu[8] >= 0xfc);
  return isIpv6 ? found(Proto.IPv6, ipEnd(pdu, 0)) : undefined;
}
