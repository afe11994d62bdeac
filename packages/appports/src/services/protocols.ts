/** The application for each signature whose name in capitals is not that application's. */
export const NAME_OF_SIGNATURE: Readonly<Partial<Record<string, string>>> = {
  utp: 'BITTORRENT',
  tds: 'MSSQL',
  tns: 'ORACLE',
  dcerpc: 'MSRPC',
  'ms-ice': 'TEAMS',
  mtproto: 'TELEGRAM',
  'source-query': 'STEAM',
};

/** The description and the group of the protocols that no port names. */
export const PROTOCOLS_WITHOUT_PORTS: Readonly<Record<string, readonly [description: string, group: string]>> = {
  TLS: ['Transport Layer Security, around something unknown', 'OTHER'],
  DTLS: ['Datagram TLS, around something unknown', 'OTHER'],
  CASSANDRA: ['Apache Cassandra', 'DATABASE'],
  BITCOIN: ['Bitcoin', 'OTHER'],
  RAKNET: ['RakNet, which many games use', 'GAMES'],
};

/** These carry many services, so their rules are generic. */
export const TRANSPORTS = ['tls', 'dtls', 'quic', 'http', 'stun', 'rtp', 'raknet', 'xmpp', 'mqtt', 'rtmp', 'wireguard'];

/** For a signature, the applications that use it on their own ports, and whose names say more than its own. */
export const CARRIED_ON_THEIR_PORTS: Readonly<Record<string, string>> = {
  tls: `HTTPS DNS_OVER_TLS SMTP SUBMISSION IMAP IMAPS POP3 POP3S NNTP RDP WINRM FTP FTPS TOR SIP STUN XMPP IRC PUSH MQTT
    AMQP KAFKA MYSQL POSTGRESQL MSSQL REDIS MONGODB ELASTICSEARCH LDAP RADIUS NTP SYSLOG WEB_PROXY SOCKS`,
  dtls: 'DNS_OVER_QUIC COAP RDP STUN ZOOM',
  quic: 'DNS_OVER_QUIC',
  http: 'WEB_PROXY WINRM PRINTING ELASTICSEARCH',
  stun: 'ZOOM TAILSCALE',
  rtp: 'ZOOM',
  raknet: 'MINECRAFT',
  wireguard: 'TAILSCALE',
  dns: 'MDNS LLMNR NETBIOS',
  smtp: 'SUBMISSION',
};
