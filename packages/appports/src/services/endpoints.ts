/** Where a service is known by more than its AS: lists are parted by blanks, and `nets` and `ports` are the server's. */
export interface Endpoint {
  readonly name: string;
  readonly ases?: string;
  readonly nets?: string;
  readonly protocols?: string;
  readonly ports?: string;
}

/** From the owners' pages for administrators of firewalls. The first that matches counts. */
export const ENDPOINTS: readonly Endpoint[] = [
  // Meta's one network serves all its services, so only ports tell them apart.
  { name: 'WHATSAPP', ases: '32934 63293', protocols: '6', ports: '5222 5223' },
  { name: 'WHATSAPP', ases: '32934 63293', protocols: '17', ports: '3478' },
  { name: 'MESSENGER', ases: '32934 63293', protocols: '17', ports: '40003' },
  { name: 'APPLE_PUSH', ases: '714 6185', protocols: '6', ports: '5223 2197' },
  { name: 'FACETIME', ases: '714 6185', protocols: '17', ports: '3478-3497 16384-16387 16393-16402' },
  { name: 'GOOGLE_PUSH', ases: '15169', protocols: '6', ports: '5228-5230' },
  { name: 'GOOGLE_MEET', nets: '74.125.250.0/24 142.250.82.0/24 2001:4860:4864:5::/64 2001:4860:4864:6::/64' },
  { name: 'GOOGLE_MEET', ases: '15169', protocols: '17', ports: '19305-19309' },
  { name: 'TEAMS', nets: '52.112.0.0/14 52.122.0.0/15 2603:1063::/38' },
  { name: 'TEAMS', nets: '13.107.64.0/18 52.120.0.0/14', protocols: '17', ports: '3478-3481' },
  {
    name: 'OUTLOOK',
    nets: '40.92.0.0/15 40.96.0.0/13 40.104.0.0/15 40.107.0.0/16 52.96.0.0/14 52.100.0.0/14 104.47.0.0/17 2603:1006::/40 2603:1016::/36 2603:1026::/36 2603:1036::/36',
  },
  { name: 'SHAREPOINT', nets: '13.107.136.0/22 40.108.128.0/17 52.104.0.0/14 104.146.128.0/17' },
  { name: 'MICROSOFT_365', nets: '52.108.0.0/14 20.190.128.0/18 40.126.0.0/18' },
  {
    name: 'ZOOM',
    nets: '170.114.0.0/16 144.195.0.0/16 206.247.0.0/16 147.124.96.0/19 149.137.0.0/17 162.255.36.0/22 173.231.80.0/20 192.204.12.0/22 198.251.128.0/17 2620:123:2000::/40',
  },
  {
    name: 'WEBEX',
    nets: '62.109.192.0/18 64.68.96.0/19 66.114.160.0/20 66.163.32.0/19 69.26.160.0/19 114.29.192.0/19 150.253.128.0/17 170.72.0.0/16 170.133.128.0/18 173.39.224.0/19 173.243.0.0/20 207.182.160.0/19 209.197.192.0/19 210.4.192.0/20 216.151.128.0/19',
  },
  {
    name: 'TELEGRAM',
    nets: '91.108.4.0/22 91.108.8.0/21 91.108.16.0/21 91.108.56.0/22 91.105.192.0/23 149.154.160.0/20 185.76.151.0/24 2001:67c:4e8::/48 2001:b28:f23c::/47 2001:b28:f23f::/48',
  },
  { name: 'DISCORD', nets: '66.22.192.0/18', protocols: '17' },
  { name: 'CLOUDFLARE_WARP', nets: '162.159.192.0/23 162.159.197.0/24', protocols: '17' },
  { name: 'DNS_OVER_HTTPS', nets: '8.8.8.8 8.8.4.4 1.1.1.1 1.0.0.1 9.9.9.9 149.112.112.112', ports: '443' },
  // Google's AS is a cloud's too. These are the largest of its ranges that are not let to customers.
  {
    name: 'GOOGLE',
    nets: '64.233.160.0/19 66.102.0.0/20 66.249.64.0/19 72.14.192.0/18 74.125.0.0/16 108.177.0.0/17 142.250.0.0/15 172.217.0.0/16 172.253.0.0/16 173.194.0.0/16 209.85.128.0/17 216.58.192.0/19 2404:6800::/32 2607:f8b0::/32 2800:3f0::/32 2a00:1450::/32 2c0f:fb50::/32',
    // Anyone's calls use the STUN servers on 19302.
    ports: '80 443',
  },
];
