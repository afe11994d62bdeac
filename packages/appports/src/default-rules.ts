import { BLANK_RULE, DEFAULT_PRIORITY, type Rule } from './rule.ts';

/** A name, a description, the TCP ports and the UDP ports. A `~` marks ports in use by custom, not by assignment. */
type Service = readonly [name: string, description: string, tcp: string, udp?: string];

const SERVICES: Record<string, readonly Service[]> = {
  WEB: [
    ['HTTPS', 'HTTP over TLS', '443,~8443'],
    ['QUIC', 'QUIC and HTTP/3', '', '443'],
    ['HTTP', 'Hypertext Transfer Protocol', '80,8008,8080'],
    ['WEB_PROXY', 'Squid web proxy', '~3128'],
    ['SOCKS', 'SOCKS proxy', '1080', '1080'],
  ],
  NAMING: [
    ['DNS', 'Domain Name System', '53', '53'],
    ['DNS_OVER_TLS', 'DNS over TLS', '853'],
    ['DNS_OVER_QUIC', 'DNS over QUIC or DTLS', '', '853'],
    ['MDNS', 'Multicast DNS', '', '5353'],
    ['LLMNR', 'Link-Local Multicast Name Resolution', '5355', '5355'],
    ['SSDP', 'Simple Service Discovery Protocol', '', '1900'],
    ['WS_DISCOVERY', 'Web Services Discovery', '', '3702'],
    ['WHOIS', 'WHOIS', '43'],
  ],
  MAIL: [
    ['SMTP', 'Mail transfer', '25'],
    ['SUBMISSION', 'Mail submission', '465,587'],
    ['IMAP', 'Internet Message Access Protocol', '143'],
    ['IMAPS', 'IMAP over TLS', '993'],
    ['POP3', 'Post Office Protocol', '110'],
    ['POP3S', 'POP3 over TLS', '995'],
    ['NNTP', 'Usenet news', '119,563'],
  ],
  REMOTE_ACCESS: [
    ['SSH', 'Secure Shell', '22'],
    ['TELNET', 'Telnet', '23'],
    ['RDP', 'Remote Desktop Protocol', '3389', '3389'],
    ['VNC', 'Remote Framebuffer', '5900'],
    ['X11', 'X Window System', '6000-6063'],
    ['WINRM', 'WS-Management', '5985,5986'],
    ['TEAMVIEWER', 'TeamViewer', '~5938', '~5938'],
  ],
  FILES: [
    ['FTP', 'File Transfer Protocol, control', '21'],
    ['FTP_DATA', 'File Transfer Protocol, data', '20'],
    ['FTPS', 'FTP over TLS', '989,990'],
    ['TFTP', 'Trivial File Transfer Protocol', '', '69'],
    ['SMB', 'Server Message Block', '445'],
    ['NETBIOS', 'NetBIOS', '137-139', '137-139'],
    ['NFS', 'Network File System', '2049', '2049'],
    ['AFP', 'Apple Filing Protocol', '548'],
    ['RSYNC', 'rsync', '873'],
    ['ISCSI', 'iSCSI', '3260'],
    ['GIT', 'Git transfer', '9418'],
    ['PRINTING', 'LPD, IPP and raw printing', '515,631,9100', '631'],
    ['BITTORRENT', 'BitTorrent', '~6881-6889,~6969,~51413', '~6881-6889,~6969,~51413'],
  ],
  TUNNEL: [
    ['WIREGUARD', 'WireGuard', '', '~51820'],
    ['TAILSCALE', 'Tailscale', '', '~41641'],
    ['OPENVPN', 'OpenVPN', '1194', '1194'],
    ['IKE', 'Internet Key Exchange', '', '500'],
    ['IPSEC_NAT', 'IPsec through NAT', '4500', '4500'],
    ['L2TP', 'Layer 2 Tunneling Protocol', '', '1701'],
    ['PPTP', 'Point-to-Point Tunneling Protocol', '1723'],
    ['VXLAN', 'Virtual Extensible LAN', '', '4789'],
    ['GENEVE', 'Geneve', '', '6081'],
    ['GTP', 'GPRS Tunnelling Protocol', '', '2123,2152'],
    ['TEREDO', 'Teredo', '', '3544'],
    ['CAPWAP', 'Wireless access point control and data', '', '5246,5247'],
    ['TOR', 'Tor relays', '~9001,~9030'],
  ],
  MEDIA: [
    ['SIP', 'Session Initiation Protocol', '5060,5061', '5060,5061'],
    ['H323', 'H.323 calls', '1720', '1719'],
    ['RTP', 'Real-time Transport Protocol', '', '5004,5005'],
    ['RTSP', 'Real Time Streaming Protocol', '554,8554', '554'],
    ['RTMP', 'Real-Time Messaging Protocol', '1935'],
    ['STUN', 'STUN and TURN, as used by WebRTC', '3478,5349', '3478,5349,~3479-3481,~19302-19309'],
    ['ZOOM', 'Zoom meetings', '', '~8801-8810'],
  ],
  MESSAGING: [
    ['XMPP', 'Extensible Messaging and Presence Protocol', '5222,5269'],
    ['IRC', 'Internet Relay Chat', '6665-6669,6697'],
    ['PUSH', 'Apple and Google push notifications', '~5223,~5228-5230'],
    ['MQTT', 'MQTT', '1883,8883'],
    ['AMQP', 'Advanced Message Queuing Protocol', '5671,5672'],
    ['COAP', 'Constrained Application Protocol', '', '5683,5684'],
    ['KAFKA', 'Apache Kafka', '~9092'],
  ],
  DATABASE: [
    ['MYSQL', 'MySQL and MariaDB', '3306'],
    ['POSTGRESQL', 'PostgreSQL', '5432'],
    ['MSSQL', 'Microsoft SQL Server', '1433', '1434'],
    ['ORACLE', 'Oracle Database', '~1521'],
    ['REDIS', 'Redis', '6379'],
    ['MONGODB', 'MongoDB', '27017'],
    ['MEMCACHED', 'Memcached', '11211', '11211'],
    ['ELASTICSEARCH', 'Elasticsearch', '~9200,~9300'],
  ],
  DIRECTORY: [
    ['KERBEROS', 'Kerberos', '88,464', '88,464'],
    ['LDAP', 'Lightweight Directory Access Protocol', '389,636,3268,3269', '389'],
    ['RADIUS', 'RADIUS', '2083', '1812,1813'],
    ['TACACS', 'TACACS+', '49'],
    ['SUNRPC', 'ONC RPC port mapper', '111', '111'],
    ['MSRPC', 'DCE endpoint mapper', '135', '135'],
  ],
  NETWORK: [
    ['NTP', 'Network Time Protocol', '4460', '123'],
    ['PTP', 'Precision Time Protocol', '', '319,320'],
    ['DHCP', 'Dynamic Host Configuration Protocol', '', '67,68'],
    ['DHCPV6', 'DHCP for IPv6', '', '546,547'],
    ['SNMP', 'Simple Network Management Protocol', '', '161,162'],
    ['SYSLOG', 'Syslog', '601,6514', '514'],
    ['FLOW_EXPORT', 'NetFlow, IPFIX and sFlow', '4739', '4739,6343,~2055,~9995'],
    ['NETCONF', 'NETCONF over SSH', '830'],
    ['MODBUS', 'Modbus', '502'],
  ],
  ROUTING: [
    ['BGP', 'Border Gateway Protocol', '179'],
    ['RPKI_RTR', 'RPKI to router', '323'],
    ['RIP', 'Routing Information Protocol', '', '520,521'],
    ['LDP', 'Label Distribution Protocol', '646', '646'],
    ['BFD', 'Bidirectional Forwarding Detection', '', '3784,3785,4784'],
    ['HSRP', 'Hot Standby Router Protocol', '', '1985,2029'],
  ],
  GAMES: [
    ['STEAM', 'Steam and Source games', '', '~27015-27050'],
    ['XBOX', 'Xbox network', '3074', '3074'],
    ['MINECRAFT', 'Minecraft', '~25565', '~19132'],
  ],
};

const PROTOCOLS: readonly (readonly [name: string, description: string, group: string, protocol: number])[] = [
  ['ICMP', 'Internet Control Message Protocol', 'NETWORK', 1],
  ['ICMPV6', 'ICMP for IPv6', 'NETWORK', 58],
  ['IGMP', 'Internet Group Management Protocol', 'NETWORK', 2],
  ['IP_IN_IP', 'IPv4 in IP', 'TUNNEL', 4],
  ['IPV6_IN_IP', 'IPv6 in IP', 'TUNNEL', 41],
  ['GRE', 'Generic Routing Encapsulation', 'TUNNEL', 47],
  ['ESP', 'IPsec Encapsulating Security Payload', 'TUNNEL', 50],
  ['AH', 'IPsec Authentication Header', 'TUNNEL', 51],
  ['EIGRP', 'Enhanced Interior Gateway Routing Protocol', 'ROUTING', 88],
  ['OSPF', 'Open Shortest Path First', 'ROUTING', 89],
  ['PIM', 'Protocol Independent Multicast', 'ROUTING', 103],
  ['VRRP', 'Virtual Router Redundancy Protocol', 'ROUTING', 112],
  ['SCTP', 'Stream Control Transmission Protocol', 'OTHER', 132],
];

const IANA_PORTS = {
  reference: 'IANA Service Name and Transport Protocol Port Number Registry',
  url: 'https://www.iana.org/assignments/service-names-port-numbers',
};
const IANA_PROTOCOLS = { reference: 'IANA Protocol Numbers', url: 'https://www.iana.org/assignments/protocol-numbers' };

/** A client's port may equal a service's by chance, so system ports rank above assigned ones, and those above custom. */
function priorityOf(port: string): number {
  return DEFAULT_PRIORITY + (port.startsWith('~') ? 20 : parseInt(port) >= 1024 ? 10 : 0);
}

function serviceRules(group: string, [name, description, tcp, udp = '']: Service): Rule[] {
  return Object.entries({ 6: tcp, 17: udp }).flatMap(([protocol, list]) => {
    const ports = list === '' ? [] : list.split(',');
    return [...new Set(ports.map(priorityOf))].map((priority) => {
      const ranked = ports.filter((port) => priorityOf(port) === priority);
      return {
        ...BLANK_RULE,
        ...(ranked[0].startsWith('~') ? { reference: 'common use' } : IANA_PORTS),
        ...{ name, description, group, priority, protocols: [protocol], symmetric: true, checkPorts: true },
        srcPorts: ranked.map((port) => port.replace('~', '')),
      };
    });
  });
}

export function defaultRules(): Rule[] {
  const other = { ...BLANK_RULE, group: 'OTHER', priority: 90 };
  const noPorts = { protocols: ['6', '17'], noPorts: true, checkPorts: true, priority: 80 };
  return [
    ...Object.entries(SERVICES).flatMap(([group, services]) => services.flatMap((it) => serviceRules(group, it))),
    ...PROTOCOLS.map(([name, description, group, protocol]) => {
      return { ...BLANK_RULE, ...IANA_PROTOCOLS, name, description, group, protocols: [String(protocol)] };
    }),
    { ...other, ...noPorts, name: 'NO_PORTS', description: 'TCP or UDP without ports, such as a later fragment' },
    { ...other, name: 'UNKNOWN_TCP', description: 'Other TCP', protocols: ['6'] },
    { ...other, name: 'UNKNOWN_UDP', description: 'Other UDP', protocols: ['17'] },
    { ...other, name: 'UNKNOWN', description: 'Other IP protocols', priority: 100 },
  ];
}
