import { Proto } from '../ids.ts';

const PROTOCOLS = new Map([
  [0x0800, Proto.IPv4],
  [0x0806, Proto.ARP],
  [0x2000, Proto.CDP],
  [0x22f3, Proto.TRILL],
  [0x6001, Proto.DECNET],
  [0x6002, Proto.DECNET],
  [0x6003, Proto.DECNET],
  [0x6004, Proto.DECNET],
  [0x6558, Proto.ETHER],
  [0x8035, Proto.REVARP],
  [0x809b, Proto.APPLETALK],
  [0x80f3, Proto.AARP],
  [0x8100, Proto.VLAN],
  [0x8137, Proto.IPX_E],
  [0x86dd, Proto.IPv6],
  [0x8808, Proto.ETHER_CONTROL],
  [0x8809, Proto.ETHER_CONTROL],
  [0x880b, Proto.PPP],
  [0x8847, Proto.MPLS],
  [0x8848, Proto.MPLS],
  [0x8863, Proto.PPPoED],
  [0x8864, Proto.PPPoES],
  [0x8870, Proto.LLC],
  [0x888e, Proto.EAPOL],
  [0x88a8, Proto.VLAN],
  [0x88cc, Proto.LLDP],
  [0x88e5, Proto.MACSEC],
  [0x88e7, Proto.PBB],
  [0x88f7, Proto.PTP],
  [0x8902, Proto.ETHER_CONTROL],
  [0x8903, Proto.FABRICPATH],
  [0x8905, Proto.TTAG],
  [0x8909, Proto.CISCO_METADATA],
  [0x8926, Proto.VNTAG],
  [0x892f, Proto.HSR],
  [0x893f, Proto.ETAG],
  [0x894f, Proto.NSH],
  [0x8988, Proto.TTAG],
  [0x9000, Proto.ETHER_CONTROL],
  [0x9100, Proto.VLAN],
  [0x9200, Proto.VLAN],
  [0xd28b, Proto.ARISTA],
  [0xf1c1, Proto.RTAG],
]);

const BY_TYPE = new Uint8Array(0x10000);
for (const [etherType, protocol] of PROTOCOLS) BY_TYPE[etherType] = protocol;

export function protocolOfEtherType(etherType: number): Proto {
  return BY_TYPE[etherType];
}
