import { Proto } from '../ids.ts';

const PROTOCOLS: Readonly<Record<number, Proto>> = {
  0: Proto.HOPOPTS,
  1: Proto.ICMP,
  2: Proto.IGMP,
  4: Proto.IPv4,
  6: Proto.TCP,
  8: Proto.EGP,
  17: Proto.UDP,
  33: Proto.DCCP,
  41: Proto.IPv6,
  43: Proto.ROUTING,
  44: Proto.FRAGMENT,
  46: Proto.RSVP,
  47: Proto.GRE,
  50: Proto.ESP,
  51: Proto.AH,
  58: Proto.ICMP6,
  60: Proto.DSTOPTS,
  89: Proto.OSPF,
  92: Proto.MTP,
  98: Proto.ENCAP,
  103: Proto.PIM,
  112: Proto.VRRP,
  132: Proto.SCTP,
  137: Proto.MPLS,
  143: Proto.ETHER,
};

export function protocolOfIpNumber(number: number): Proto {
  return PROTOCOLS[number] ?? Proto.UNKNOWN;
}

/** The name of an IP protocol, such as `TCP` for 6. A protocol with no name here keeps its number. */
export function ipProtocolName(number: number): string {
  return number in PROTOCOLS ? Proto[PROTOCOLS[number]] : String(number);
}
