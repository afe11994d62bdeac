import { dns, dnsStream, snmp } from './application/messages.ts';
import { aal5, atmCell, ilmi } from './link/atm.ts';
import { pppoeDiscovery } from './link/ppp.ts';
import { appleTalk } from './network/appletalk.ts';
import { appleTalkArp, arp, reverseArp } from './network/arp.ts';
import { authentication, securityPayload } from './network/ipsec.ts';
import { ipv4 } from './network/ipv4.ts';
import { destinationOptions, fragment, hopByHop, routing } from './network/ipv6-extensions.ts';
import { ipv6 } from './network/ipv6.ts';
import { ipx, ipxOverEthernet } from './network/ipx.ts';
import type { Protocol } from './protocol.ts';
import { linkProtocols } from './table.ts';
import { icmp } from './transport/icmp.ts';
import { icmp6 } from './transport/icmp6.ts';
import { sctp } from './transport/sctp.ts';
import { tcp } from './transport/tcp.ts';
import { udp } from './transport/udp.ts';
import { erspan } from './tunnel/erspan.ts';
import { geneve } from './tunnel/geneve.ts';
import { gre } from './tunnel/gre.ts';
import { gtpUser } from './tunnel/gtp.ts';
import { teredo } from './tunnel/teredo.ts';
import { tzsp } from './tunnel/tzsp.ts';
import { vxlan } from './tunnel/vxlan.ts';

/** By Proto: every protocol whose payload can be found. A function, so that programs that stop at IP carry none of it. */
export function parsedProtocols(): (Protocol | undefined)[] {
  const table = [...linkProtocols];
  const upper = [
    [atmCell, aal5, ilmi, pppoeDiscovery],
    [ipv4, ipv6, hopByHop, routing, fragment, destinationOptions, authentication, securityPayload],
    [arp, reverseArp, appleTalkArp, appleTalk, ipx, ipxOverEthernet],
    [tcp, udp, sctp, icmp, icmp6],
    [gre, erspan, vxlan, geneve, gtpUser, teredo, tzsp],
    [dns, dnsStream, snmp],
  ];
  for (const protocol of upper.flat()) table[protocol.id] = protocol;
  return table;
}
