import { Proto } from './ids.ts';

type Names = Partial<Record<keyof typeof Proto, string>>;

/** Descriptions by OSI layer. The division is crude, as in CoralReef: all that IP carries is in layer 4. */
const BY_LAYER: readonly Names[] = [
  { UNKNOWN: 'unknown', TRUNCATED: 'a header that was cut short' },
  { RADIOTAP: 'Radiotap capture header', PRISM: 'Prism or AVS capture header', PPI: 'Per-Packet Information' },
  {
    ETHER: 'Ethernet',
    IEEE802: 'IEEE 802.3',
    VLAN: 'IEEE 802.1Q VLAN tag',
    PBB: 'IEEE 802.1ah service tag',
    VNTAG: 'Cisco VN-Tag',
    ISL: 'Cisco Inter-Switch Link',
    LLC: 'IEEE 802.2 Logical Link Control',
    SNAP: 'Subnetwork Access Protocol',
    MPLS: 'Multiprotocol Label Switching',
    PSEUDOWIRE: 'pseudowire control word',
    PPP: 'Point-to-Point Protocol',
    PPPoHDLC: 'PPP in HDLC framing',
    PPP_WITH_DIRECTION: 'PPP with a direction',
    PPPoES: 'PPPoE session',
    PPPoED: 'PPPoE discovery',
    BRIDGED_LAN: 'LAN frame bridged over PPP',
    CHDLC: 'Cisco HDLC',
    MPoFR: 'Frame Relay',
    UoPOS: 'any framing over SONET',
    NULL: 'BSD loopback',
    LOOP: 'OpenBSD loopback',
    PFLOG: 'packet filter log',
    ENC: 'OpenBSD IPsec interface',
    LINUX_SLL: 'Linux cooked capture',
    LINUX_SLL2: 'Linux cooked capture, version 2',
    NFLOG: 'Netfilter log',
    IEEE80211: 'IEEE 802.11 data',
    IEEE80211_OTHER: 'IEEE 802.11 management, control or encrypted frame',
    FDDI: 'Fiber Distributed Data Interface',
    TOKEN_RING: 'Token Ring',
    CLASSICAL_IP: 'Classical IP over ATM',
    ATM_RFC1483: 'LLC encapsulation over AAL5',
    ATM: 'ATM cell',
    ATM_AAL5: 'ATM Adaptation Layer 5',
    SUNATM: 'SunATM capture header',
    LANE_IEEE8023: 'LAN Emulation of Ethernet',
    LANE_CONTROL: 'LAN Emulation control',
    GIGX: 'DEC GIGAswitch encapsulation',
    ILMI: 'Integrated Local Management Interface',
    IEEE8021D: 'spanning tree',
    CDP: 'Cisco Discovery Protocol',
    EAPOL: 'IEEE 802.1X',
    ETHER_CONTROL: 'Ethernet control and OAM',
    LLDP: 'Link Layer Discovery Protocol',
    LMI: 'Frame Relay management',
    MACSEC: 'IEEE 802.1AE',
    MPLS_OAM: 'MPLS OAM',
    NETLINK: 'Linux netlink',
  },
  {
    IPv4: 'Internet Protocol, version 4',
    IPv6: 'Internet Protocol, version 6',
    RAW_IP: 'IP of either version',
    ARP: 'Address Resolution Protocol',
    REVARP: 'Reverse ARP',
    SLARP: 'Cisco Serial Line ARP',
    CLNP_ESIS: 'OSI network layer',
    IPX: 'Internetwork Packet Exchange',
    IPX_E: 'IPX with an EtherType',
    APPLETALK: 'AppleTalk datagram',
    AARP: 'AppleTalk ARP',
    LCP: 'PPP Link Control Protocol',
    PPP_CONTROL: 'PPP authentication or network control',
    DECNET: 'DECnet Phase IV',
    NETBIOS: 'NetBIOS frames',
    PTP: 'Precision Time Protocol',
  },
  {
    HOPOPTS: 'IPv6 hop-by-hop options',
    ROUTING: 'IPv6 routing header',
    FRAGMENT: 'IPv6 fragment header',
    DSTOPTS: 'IPv6 destination options',
    AH: 'IPsec Authentication Header',
    ESP: 'IPsec Encapsulating Security Payload',
    IP_FRAGMENT: 'the data of a later fragment',
    TCP: 'Transmission Control Protocol',
    UDP: 'User Datagram Protocol',
    SCTP: 'Stream Control Transmission Protocol',
    ICMP: 'Internet Control Message Protocol',
    ICMP6: 'ICMP for IPv6',
    GRE: 'Generic Routing Encapsulation',
    ERSPAN: 'Cisco remote port mirroring',
    IGMP: 'Internet Group Management Protocol',
    EGP: 'Exterior Gateway Protocol',
    MTP: 'Multicast Transport Protocol',
    ENCAP: 'RFC 1241 encapsulation',
    PIM: 'Protocol Independent Multicast',
    OSPF: 'Open Shortest Path First',
    VRRP: 'Virtual Router Redundancy Protocol',
    RSVP: 'Resource Reservation Protocol',
    DCCP: 'Datagram Congestion Control Protocol',
  },
  {
    VXLAN: 'Virtual Extensible LAN',
    GENEVE: 'Generic Network Virtualization Encapsulation',
    GTP_U: 'GPRS Tunnelling Protocol, user plane',
    TEREDO: 'IPv6 over UDP',
    DNS_STREAM: 'DNS message length on TCP',
    DNS: 'Domain Name System',
    SNMP: 'Simple Network Management Protocol',
  },
];

const layers: number[] = [];

/** The OSI layer, from 1 to 5, or 0 for what is unknown. */
export function protocolLayer(id: Proto): number {
  if (layers[id] === undefined) {
    const layer = BY_LAYER.findIndex((names) => Proto[id] in names);
    layers[id] = layer < 0 ? 2 : layer;
  }
  return layers[id];
}

export function protocolDescription(id: Proto): string {
  return BY_LAYER[protocolLayer(id)][Proto[id] as keyof Names] ?? Proto[id];
}
