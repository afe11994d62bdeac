import { parseAddress } from '@coral/base';
import { build } from '@coral/proto';
import { CAMPUSES, DNS_NAMES, SERVICES, type Network, type Service } from './sample-network.ts';
import { dnsMessage, MAX_RECORD, writeRecord, type Endpoint, type SamplePacket } from './sample-packets.ts';

/** Tuesday 6 January 2026, 00:00 UTC. */
const START = 1_767_657_600;
const SLOT_SECONDS = 300;
const SLOTS = 288;
const PACKETS_PER_CONVERSATION = 45;
const [FIN, SYN, PSH, ACK] = [1, 2, 8, 16];

class Day {
  #state = 1;
  readonly #addresses = new Map<string, Uint8Array>();
  /** Each service's slowly wandering departure from its curve. */
  readonly #drift = SERVICES.map(() => 0);

  /** The packets of five minutes, in order. */
  slot(slot: number): SamplePacket[] {
    const packets: SamplePacket[] = [];
    SERVICES.forEach((service, n) => {
      this.#drift[n] = 0.8 * this.#drift[n] + 0.14 * (this.#random() - 0.5);
      const wanted = service.packets * service.curve((24 * slot) / SLOTS) * (1 + this.#drift[n]);
      const pairs = Math.floor(wanted / 2 + this.#random());
      const conversations = Math.ceil((2 * pairs) / (service.port === 53 ? 6 : PACKETS_PER_CONVERSATION));
      for (let c = 0; c < conversations; c++) this.#converse(service, 2 * Math.round(pairs / conversations), packets);
    });
    packets.sort((a, b) => a.micros - b.micros);
    // Intervals start at the first packet, so that one is on the stroke of midnight.
    if (slot === 0) packets[0] = { ...packets[0], micros: 0 };
    return packets;
  }

  #random(): number {
    return (this.#state = (this.#state * 48_271) % 0x7fffffff) / 0x7fffffff;
  }

  #below(limit: number): number {
    return Math.floor(this.#random() * limit);
  }

  /** Low numbers are the popular ones. */
  #rank(limit: number): number {
    return Math.floor(this.#random() ** 2 * limit);
  }

  #host(network: Network, ipv6: boolean, hosts: number): Uint8Array {
    const text = `${ipv6 ? network.ipv6 : network.ipv4}${10 + this.#rank(hosts)}`;
    if (!this.#addresses.has(text)) this.#addresses.set(text, parseAddress(text) as Uint8Array);
    return this.#addresses.get(text) as Uint8Array;
  }

  #converse(service: Service, count: number, packets: SamplePacket[]): void {
    const { protocol, port } = service;
    const remote = service.servers[this.#rank(service.servers.length)];
    const ipv6 = remote.ipv6 !== undefined && this.#random() < 0.35;
    const campus = CAMPUSES[this.#rank(CAMPUSES.length)];
    const client: Endpoint = { address: this.#host(campus, ipv6, 24), port: 49_152 + this.#below(16_384) };
    const server: Endpoint = { address: this.#host(remote, ipv6, 4), port };
    const begin = this.#below(SLOT_SECONDS * 0.4e6);
    const step = ((SLOT_SECONDS * 1e6 - begin) * (0.6 + 0.4 * this.#random())) / count;
    const next = [this.#below(2 ** 30), this.#below(2 ** 30)];
    const isExchange = service.size < 100;
    const hasHandshake = protocol === 6 && count >= 8;
    let query = { id: 0, name: '', micros: 0 };

    for (let n = 0; n < count; n++) {
      const isEdge = hasHandshake && (n < 2 || n >= count - 2);
      const isBulk = !isEdge && !isExchange && n % 4 !== 2;
      const side = isEdge || isExchange ? n % 2 : Number(isBulk !== Boolean(service.upload));
      let micros = Math.floor(begin + step * (n + 0.9 * this.#random()));
      let size = isExchange ? service.size : protocol === 6 ? 20 : 48 + this.#below(40);
      if (isBulk) size = this.#random() < 0.85 ? service.size : 200 + this.#below(service.size - 200);
      let flags = isEdge ? (n < 2 ? SYN : FIN) | (n > 0 ? ACK : 0) : isBulk ? ACK | PSH : ACK;
      if (protocol === 1) flags = side === 0 ? 8 : 0;

      let payload: Uint8Array | undefined;
      if (isExchange && side === 0) {
        query = { id: this.#below(0x10000), name: DNS_NAMES[this.#rank(DNS_NAMES.length)], micros };
      } else if (isExchange) micros = query.micros + 4_000 + this.#below(30_000);
      if (port === 53) {
        const wantsIpv6 = query.id % 3 === 0;
        const answer = side === 1 ? parseAddress(wantsIpv6 ? '2001:db8::80' : '192.0.2.80') : undefined;
        payload = dnsMessage(query.id, query.name, wantsIpv6, answer);
        size = 8 + payload.length;
      } else if (port === 123) payload = Uint8Array.of(side === 0 ? 0x23 : 0x24);

      const [from, to] = side === 0 ? [client, server] : [server, client];
      const acknowledged = flags & ACK ? next[1 - side] : 0;
      packets.push({ micros, from, to, protocol, size, flags, sequence: next[side], acknowledged, payload });
      next[side] += protocol !== 6 || isEdge ? 1 : size - 20;
    }
  }
}

/** The `sample:` source: a pcap file of a made-up day on a research network's link, the same on every run. */
export function* samplePcap(): Generator<Uint8Array> {
  yield build.bytes('a1b2c3d4 0002 0004 00000000 00000000 0000ffff 00000001');
  const day = new Day();
  for (let slot = 0; slot < SLOTS; slot++) {
    const packets = day.slot(slot);
    const out = Buffer.alloc(packets.length * MAX_RECORD);
    let at = 0;
    for (const packet of packets) at = writeRecord(out, at, START + slot * SLOT_SECONDS, packet);
    yield out.subarray(0, at);
  }
}
