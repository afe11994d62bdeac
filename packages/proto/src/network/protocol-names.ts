/** The abbreviations that nfdump prints for IP protocols, in order from 0. It has none where there is a dash. */
const NAMES = `
  - ICMP IGMP GGP IPIP ST TCP CBT EGP IGP BBN NVPII PUP ARGUS ENCOM XNET CHAOS UDP MUX DCN HMP PRM XNS Trnk1 Trnk2
  Leaf1 Leaf2 RDP IRTP ISO-4 NETBK MFESP MEINP DCCP 3PC IDPR XTP DDP IDPR TP++ IL IPv6 SDRP Rte6 Frag6 IDRP RSVP GRE
  MHRP BNA ESP AH INLSP SWIPE NARP MOBIL TLSP SKIP ICMP6 NOHE6 OPTS6 HOST CFTP NET SATNT KLAN RVD IPPC FS SATM VISA
  IPCV CPNX CPHB WSN PVP BSATM SUNND WBMON WBEXP ISOIP VMTP SVMTP VINES TTP NSIGP DGP TCF EIGRP OSPF S-RPC LARP MTP
  AX.25 OS MICP SCCSP ETHIP ENCAP - GMTP IFMP PNNI PIM ARIS SCPS QNX A/N IPcmp SNP CpqPP IPXIP VRRP PGM 0hop L2TP DDX
  IATP STP SRP UTI SMP SM PTP ISIS4 FIRE CRTP CRUDP - IPLT SPS PIPE SCTP FC - MHEAD UDP-L MPLS`;

const NUMBERS = new Map([
  ...NAMES.trim()
    .toUpperCase()
    .split(/\s+/)
    .map((name, number) => [name, number] as const)
    .filter(([name]) => name !== '-')
    .reverse(),
  ['ICMPV6', 58],
  ['IPV6-ICMP', 58],
]);

export function protocolNumber(text: string): number | undefined {
  return /^\d+$/.test(text) && Number(text) < 256 ? Number(text) : NUMBERS.get(text.toUpperCase());
}
