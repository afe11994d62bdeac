// The benchmark trace: Ethernet headers only, heavy-tailed flow sizes, 85% IPv4 and 15% IPv6,
// 80% TCP and 20% UDP, 50,000 packets a second. The same options always give the same bytes.

export interface BackboneOptions {
  readonly packets?: number;
  readonly seed?: number;
  readonly concurrentFlows?: number;
  /** Packets have no payload, so that none is truncated. nfpcapd skips truncated ones. */
  readonly whole?: boolean;
  /** Every packet has a VLAN tag. */
  readonly vlan?: boolean;
  /** One packet in so many is in PPPoE, which the fast lane leaves to TypeScript. */
  readonly oddEvery?: number;
}

interface Flow {
  readonly v6: boolean;
  readonly tcp: boolean;
  readonly src: number;
  readonly dst: number;
  readonly sport: number;
  readonly dport: number;
  readonly download: boolean;
  seq: number;
  fresh: boolean;
  left: number;
}

const START_SECOND = 1_700_000_040;
const MICROS_PER_PACKET = 20;
const TCP_SERVICES = [443, 443, 443, 443, 80, 80, 22, 25, 993, 8080];
const UDP_SERVICES = [443, 443, 53, 53, 123, 4500];
const VLAN_TAG = Buffer.from('81000064', 'hex');
/** Where a record has its Ethernet type. */
const TYPE_AT = 28;

/** Yields the pcap file in pieces, each valid until the next is asked for. */
export function* backboneTrace(options: BackboneOptions = {}): Generator<Buffer> {
  const {
    packets = 10e6,
    seed = 1,
    concurrentFlows = 100e3,
    whole = false,
    vlan = false,
    oddEvery = Infinity,
  } = options;
  let state = seed >>> 0;
  const random32 = (): number => {
    state = (state + 0x9e3779b9) >>> 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (z ^ (z >>> 15)) >>> 0;
  };
  const random = (): number => (random32() + 0.5) / 2 ** 32;
  const hosts = Array.from({ length: 400e3 }, () => (((1 + (random32() % 222)) << 24) | (random32() >>> 8)) >>> 0);
  const popularHost = (): number => hosts[Math.floor(hosts.length * random() ** 3)];

  // The order of the random draws is part of the trace's definition.
  const newFlow = (): Flow => {
    const tcp = random() < 0.8;
    const services = tcp ? TCP_SERVICES : UDP_SERVICES;
    const service = services[random32() % services.length];
    const client = 1024 + (random32() % 64512);
    const download = random() < 0.5;
    const [sport, dport] = download ? [service, client] : [client, service];
    const [v6, src, dst, seq] = [random() < 0.15, popularHost(), popularHost(), random32()];
    const left = Math.min(1e6, Math.floor(2 * random() ** (-1 / 1.15)) - 1);
    return { v6, tcp, src, dst, sport, dport, download, seq, fresh: true, left };
  };

  yield Buffer.from('d4c3b2a1020004000000000000000000ffff000001000000', 'hex');
  const flows = Array<Flow | undefined>(concurrentFlows).fill(undefined);
  const buffer = Buffer.alloc(1 << 22);
  for (let n = 0, at = 0; n < packets; n++) {
    const slot = Math.floor(concurrentFlows * random() ** 2);
    const flow = (flows[slot] ??= newFlow());
    if (--flow.left <= 0) flows[slot] = undefined;
    const headers = (flow.v6 ? 40 : 20) + (flow.tcp ? 20 : 8);
    const withPayload = flow.download && random() < 0.7 ? 1500 : headers + 12 + (random32() % 200);
    const [start, ipLength] = [at, whole ? headers : withPayload];
    at = writeRecord(buffer, at, n, flow, headers, ipLength);
    if ((n + 1) % oddEvery === 0) at = wrapInPppoe(buffer, start, at, flow, ipLength);
    if (vlan) at = insertHeader(buffer, start, at, VLAN_TAG);
    if (at > buffer.length - 256 || n === packets - 1) {
      yield buffer.subarray(0, at);
      buffer.fill((at = 0));
    }
  }
}

function writeRecord(buffer: Buffer, at: number, n: number, flow: Flow, headers: number, ipLength: number): number {
  const micros = n * MICROS_PER_PACKET;
  buffer.writeUInt32LE(START_SECOND + Math.floor(micros / 1e6), at);
  buffer.writeUInt32LE(micros % 1e6, at + 4);
  buffer.writeUInt32LE(14 + headers, at + 8);
  buffer.writeUInt32LE(14 + ipLength, at + 12);
  buffer[at + 16] = buffer[at + 21] = buffer[at + 22] = 2;
  buffer.writeUInt16BE(flow.v6 ? 0x86dd : 0x0800, at + TYPE_AT);

  const ip = at + 30;
  const transport = flow.v6 ? writeIpv6(buffer, ip, flow, ipLength) : writeIpv4(buffer, ip, flow, ipLength, n);
  buffer.writeUInt16BE(flow.sport, transport);
  buffer.writeUInt16BE(flow.dport, transport + 2);
  if (flow.tcp) {
    buffer.writeUInt32BE(flow.seq, transport + 4);
    flow.seq = (flow.seq + ipLength - headers) >>> 0;
    buffer.writeUInt32BE(flow.fresh ? 0x5002ffff : 0x5010ffff, transport + 12);
  } else {
    buffer.writeUInt16BE(ipLength - (transport - ip), transport + 4);
  }
  flow.fresh = false;
  return ip + headers;
}

/** Puts bytes before the Ethernet type of the record from `start` to `end`. Returns its new end. */
function insertHeader(buffer: Buffer, start: number, end: number, header: Buffer): number {
  buffer.copyWithin(start + TYPE_AT + header.length, start + TYPE_AT, end);
  buffer.set(header, start + TYPE_AT);
  for (const at of [start + 8, start + 12]) buffer.writeUInt32LE(buffer.readUInt32LE(at) + header.length, at);
  return end + header.length;
}

function wrapInPppoe(buffer: Buffer, start: number, end: number, flow: Flow, ipLength: number): number {
  const header = Buffer.from('8864110000010000', 'hex');
  header.writeUInt16BE(ipLength + 2, 6);
  buffer.writeUInt16BE(flow.v6 ? 0x57 : 0x21, start + TYPE_AT);
  return insertHeader(buffer, start, end, header);
}

function writeIpv4(buffer: Buffer, ip: number, flow: Flow, length: number, n: number): number {
  buffer.writeUInt32BE(0x45000000 + length, ip);
  buffer.writeUInt16BE(n & 0xffff, ip + 4);
  buffer.writeUInt32BE(0x40003900 + (flow.tcp ? 6 : 17), ip + 6);
  buffer.writeUInt32BE(flow.src, ip + 12);
  buffer.writeUInt32BE(flow.dst, ip + 16);
  let sum = 0;
  for (let i = 0; i < 20; i += 2) sum += buffer.readUInt16BE(ip + i);
  buffer.writeUInt16BE(0xffff - (sum % 0xffff || 0xffff), ip + 10);
  return ip + 20;
}

function writeIpv6(buffer: Buffer, ip: number, flow: Flow, length: number): number {
  buffer[ip] = 0x60;
  buffer.writeUInt16BE(length - 40, ip + 4);
  buffer.writeUInt16BE(flow.tcp ? 0x0639 : 0x1139, ip + 6);
  [flow.src, flow.dst].forEach((host, side) => {
    const address = ip + 8 + 16 * side;
    buffer.writeUInt16BE(0x2a00, address);
    buffer.writeUInt32BE(host, address + 2);
    buffer.writeUInt32BE(Math.imul(host, 0x9e3779b1) >>> 0, address + 12);
  });
  return ip + 40;
}
