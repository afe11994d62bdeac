import { describeDns, describeDnsStream } from '../application/dns.ts';
import { describeSnmp } from '../application/snmp.ts';
import type { Describer } from './header-reader.ts';
import { Proto } from '../ids.ts';
import { describeCellHeader, describeLane, describeSunAtm } from '../link/atm.ts';
import { describeEnc, describeLoopback, describePflog } from '../link/bsd.ts';
import { describeChdlc } from '../link/chdlc.ts';
import { describeEthernet, describeIsl } from '../link/ethernet.ts';
import { describeFddi, describeTokenRing } from '../link/fddi.ts';
import { describeFrameRelay } from '../link/frame-relay.ts';
import { describeIeee80211 } from '../link/ieee80211.ts';
import { describeJuniper } from '../link/juniper.ts';
import { describeLinuxSll, describeLinuxSll2 } from '../link/linux-sll.ts';
import { describeLlc, describeSnap } from '../link/llc.ts';
import { describeMacsec } from '../link/macsec.ts';
import { describeLabels, describePseudowire } from '../link/mpls.ts';
import { describeNflog } from '../link/nflog.ts';
import { describePktap } from '../link/pktap.ts';
import * as ppp from '../link/ppp.ts';
import * as tags from '../link/switch-tags.ts';
import { describePbb, describeVlan, describeVntag } from '../link/vlan.ts';
import { describeAppleTalk } from '../network/appletalk.ts';
import { describeArp } from '../network/arp.ts';
import { describeAuthentication, describeSecurityPayload } from '../network/ipsec.ts';
import { describeIpv4 } from '../network/ipv4.ts';
import { describeFragment, describeIpv6Options, describeRouting } from '../network/ipv6-extensions.ts';
import { describeIpv6 } from '../network/ipv6.ts';
import { describeIpx } from '../network/ipx.ts';
import { describeIcmp } from '../transport/icmp.ts';
import { describeIcmp6 } from '../transport/icmp6.ts';
import { describeSctp } from '../transport/sctp.ts';
import { describeTcp } from '../transport/tcp.ts';
import { describeUdp } from '../transport/udp.ts';
import { describeErspan } from '../tunnel/erspan.ts';
import { describeGeneve } from '../tunnel/geneve.ts';
import { describeGre } from '../tunnel/gre.ts';
import { describeGtpUser } from '../tunnel/gtp.ts';
import { describeTeredo } from '../tunnel/teredo.ts';
import { describeTzsp } from '../tunnel/tzsp.ts';
import { describeVxlan } from '../tunnel/vxlan.ts';

/** A function, so that programs that print no header carry none of it. */
export function allDescribers(): Partial<Record<Proto, Describer>> {
  return {
    [Proto.ATM]: describeCellHeader,
    [Proto.ATM_AAL5]: describeCellHeader,
    [Proto.SUNATM]: describeSunAtm,
    [Proto.LANE_IEEE8023]: describeLane,
    [Proto.NULL]: describeLoopback,
    [Proto.LOOP]: describeLoopback,
    [Proto.ENC]: describeEnc,
    [Proto.PFLOG]: describePflog,
    [Proto.CHDLC]: describeChdlc,
    [Proto.ETHER]: describeEthernet,
    [Proto.IEEE802]: describeEthernet,
    [Proto.ISL]: describeIsl,
    [Proto.FDDI]: describeFddi,
    [Proto.TOKEN_RING]: describeTokenRing,
    [Proto.MPoFR]: describeFrameRelay,
    [Proto.IEEE80211]: describeIeee80211,
    [Proto.IEEE80211_OTHER]: describeIeee80211,
    [Proto.LINUX_SLL]: describeLinuxSll,
    [Proto.LINUX_SLL2]: describeLinuxSll2,
    [Proto.LLC]: describeLlc,
    [Proto.ATM_RFC1483]: describeLlc,
    [Proto.SNAP]: describeSnap,
    [Proto.MPLS]: describeLabels,
    [Proto.PSEUDOWIRE]: describePseudowire,
    [Proto.NFLOG]: describeNflog,
    [Proto.PPP]: ppp.describePpp,
    [Proto.PPPoHDLC]: ppp.describePppInHdlc,
    [Proto.PPP_WITH_DIRECTION]: ppp.describeDirection,
    [Proto.BRIDGED_LAN]: ppp.describeBridgedLan,
    [Proto.PPPoES]: ppp.describePppoe,
    [Proto.PPPoED]: ppp.describePppoe,
    [Proto.LCP]: ppp.describePppControl,
    [Proto.PPP_CONTROL]: ppp.describePppControl,
    [Proto.VLAN]: describeVlan,
    [Proto.PBB]: describePbb,
    [Proto.VNTAG]: describeVntag,
    [Proto.MACSEC]: describeMacsec,
    [Proto.FABRICPATH]: tags.describeFabricPath,
    [Proto.TRILL]: tags.describeTrill,
    [Proto.NSH]: tags.describeNsh,
    [Proto.ARISTA]: tags.describeArista,
    [Proto.TTAG]: tags.describeTtag,
    [Proto.CISCO_METADATA]: tags.describeCiscoMetadata,
    [Proto.ETAG]: tags.describeEtag,
    [Proto.HSR]: tags.describeRedundancyTag,
    [Proto.RTAG]: tags.describeRedundancyTag,
    [Proto.DSA]: tags.describeDsa(4),
    [Proto.EDSA]: tags.describeDsa(8),
    [Proto.PKTAP]: describePktap,
    [Proto.JUNIPER_ETHER]: describeJuniper,
    [Proto.JUNIPER_PPP]: describeJuniper,
    [Proto.JUNIPER_FRELAY]: describeJuniper,
    [Proto.JUNIPER_CHDLC]: describeJuniper,
    [Proto.APPLETALK]: describeAppleTalk,
    [Proto.ARP]: describeArp,
    [Proto.REVARP]: describeArp,
    [Proto.AARP]: describeArp,
    [Proto.IPX]: describeIpx,
    [Proto.IPX_E]: describeIpx,
    [Proto.IPv4]: describeIpv4,
    [Proto.IPv6]: describeIpv6,
    [Proto.HOPOPTS]: describeIpv6Options,
    [Proto.DSTOPTS]: describeIpv6Options,
    [Proto.ROUTING]: describeRouting,
    [Proto.FRAGMENT]: describeFragment,
    [Proto.AH]: describeAuthentication,
    [Proto.ESP]: describeSecurityPayload,
    [Proto.ICMP]: describeIcmp,
    [Proto.ICMP6]: describeIcmp6,
    [Proto.SCTP]: describeSctp,
    [Proto.TCP]: describeTcp,
    [Proto.UDP]: describeUdp,
    [Proto.GRE]: describeGre,
    [Proto.ERSPAN]: describeErspan,
    [Proto.GENEVE]: describeGeneve,
    [Proto.GTP_U]: describeGtpUser,
    [Proto.TEREDO]: describeTeredo,
    [Proto.TZSP]: describeTzsp,
    [Proto.VXLAN]: describeVxlan,
    [Proto.DNS_STREAM]: describeDnsStream,
    [Proto.DNS]: describeDns,
    [Proto.SNMP]: describeSnmp,
  };
}
