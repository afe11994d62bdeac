import { build, PacketBatch, Proto } from '@coral/proto';

export const V6 = { src: '2001:db8:1::1', dst: '2001:db8:2::2' };
export const ARP = build.ethernet(0x0806, Buffer.alloc(28));

/** An Ethernet frame whose IP packet is `length` bytes long. `headers` go between IP's and the transport's. */
export function frame(fields = {}) {
  const { src = '192.0.2.1', dst = '198.51.100.2', protocol = 6, sport = 1024, dport = 80 } = fields;
  const { length = 100, vlan = 0, tos = 0, flags = 0x10, fragment = 0, headers = Buffer.alloc(0), next } = fields;
  const isIpv6 = src.includes(':');
  const payload = Buffer.alloc(length - (isIpv6 ? 40 : 20));
  const transport = protocol === 6 ? build.tcp(sport, dport, undefined, flags) : build.words(sport, dport);
  Buffer.concat([headers, transport]).copy(payload);
  const ip = (isIpv6 ? build.ipv6 : build.ipv4)({ src, dst, protocol: next ?? protocol, fragment }, payload);
  ip.writeUInt16BE(ip.readUInt16BE(0) | (isIpv6 ? tos << 4 : tos));
  const type = isIpv6 ? 0x86dd : 0x0800;
  return vlan ? build.ethernet(0x8100, build.vlan(vlan, type, ip)) : build.ethernet(type, ip);
}

/** Each packet is a frame, or one in `bytes` beside its columns. Unless told, they come one a second from 1000 on. */
export function batchOf(packets) {
  const described = packets.map((packet) => (packet instanceof Uint8Array ? { bytes: packet } : packet));
  const batch = new PacketBatch();
  batch.reset(Buffer.concat(described.map(({ bytes }) => bytes)));
  let offset = 0;
  for (const [n, { bytes, ...given }] of described.entries()) {
    const usual = { captured: bytes.length, wire: bytes.length, seconds: 1000 + n, linkType: 1, protocol: Proto.ETHER };
    for (const [column, value] of Object.entries({ offset, ...usual, ...given })) batch[column][n] = value;
    offset += bytes.length;
  }
  batch.count = packets.length;
  return batch;
}

export async function* batchesOf(...lists) {
  for (const packets of lists) yield batchOf(packets);
}

/** Gives a counter a batch for each list, and takes its rows. */
export function counted(counter, ...lists) {
  for (const packets of lists) counter.add(batchOf(packets));
  return [...counter.take()];
}

/** Rows as their values, with a space between. */
export const linesOf = (rows) => rows.map((row) => Object.values(row).join(' '));
