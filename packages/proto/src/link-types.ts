import { Proto } from './ids.ts';

/** The pcap link types that other formats map to. */
export enum LinkType {
  ETHERNET = 1,
  PPP_HDLC = 50,
  RAW = 101,
  CISCO_HDLC = 104,
  /** Not one of pcap's: it marks bytes that have no pcap link type. */
  NONE = 0xffff,
}

const PROTOCOLS: Record<number, Proto> = {
  0: Proto.NULL,
  1: Proto.ETHER,
  6: Proto.TOKEN_RING,
  9: Proto.PPPoHDLC,
  10: Proto.FDDI,
  // 11 to 19 are the numbers that single systems used before the registry gave 100 to 106.
  11: Proto.ATM_RFC1483,
  12: Proto.RAW_IP,
  14: Proto.RAW_IP,
  16: Proto.CLASSICAL_IP,
  18: Proto.CLASSICAL_IP,
  19: Proto.CLASSICAL_IP,
  50: Proto.PPPoHDLC,
  51: Proto.PPPoES,
  100: Proto.ATM_RFC1483,
  101: Proto.RAW_IP,
  104: Proto.CHDLC,
  105: Proto.IEEE80211,
  106: Proto.CLASSICAL_IP,
  107: Proto.MPoFR,
  108: Proto.LOOP,
  109: Proto.ENC,
  112: Proto.CHDLC,
  113: Proto.LINUX_SLL,
  117: Proto.PFLOG,
  119: Proto.PRISM,
  123: Proto.SUNATM,
  127: Proto.RADIOTAP,
  // A number for private use, which macOS writes in place of 258.
  149: Proto.PKTAP,
  163: Proto.PRISM,
  167: Proto.JUNIPER_ETHER,
  178: Proto.JUNIPER_ETHER,
  179: Proto.JUNIPER_PPP,
  180: Proto.JUNIPER_FRELAY,
  181: Proto.JUNIPER_CHDLC,
  192: Proto.PPI,
  204: Proto.PPP_WITH_DIRECTION,
  219: Proto.MPLS,
  228: Proto.IPv4,
  229: Proto.IPv6,
  239: Proto.NFLOG,
  258: Proto.PKTAP,
  276: Proto.LINUX_SLL2,
  281: Proto.DSA,
  282: Proto.DSA_PREPENDED,
  284: Proto.DSA,
  285: Proto.EDSA,
};

export function protocolOfLinkType(linkType: number): Proto {
  return PROTOCOLS[linkType] ?? Proto.UNKNOWN;
}

/** The inverse, which prefers the registry's numbers to the older ones. */
export function linkTypeOfProtocol(protocol: Proto): number {
  if (protocol === Proto.IPv4 || protocol === Proto.IPv6) return LinkType.RAW;
  if (protocol === Proto.IEEE802) return LinkType.ETHERNET;
  if (protocol === Proto.CHDLC) return LinkType.CISCO_HDLC;
  if (protocol === Proto.UoPOS) return LinkType.PPP_HDLC;
  // Link type 9 may come with or without the HDLC address and control bytes.
  if (protocol === Proto.PPP) return 9;
  return Number(Object.keys(PROTOCOLS).findLast((key) => PROTOCOLS[Number(key)] === protocol) ?? LinkType.NONE);
}
