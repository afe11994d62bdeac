import { makeTime } from '@coral/base';
import type { Family, Field, FieldGroup, FlowRecord, Interval } from '@coral/table';
import { FIELD_GROUPS, fieldsOf } from '@coral/table/internal';
import { TCP } from '../protocols.ts';
import { CAMPUS_ROUTERS } from './campus.ts';
import { AMPLIFICATION, SERVICES, type Group, type Service } from './cast.ts';
import { hostsOf, namesOf, type CampusLookups, type Host } from './hosts.ts';
import { sampleTable, type SampleFlow } from './sample-rows.ts';

/** Wednesday 7 January 2026, 00:00 UTC. */
const START = 1_767_744_000;
const SLOT_SECONDS = 300;
const SLOTS_A_DAY = 288;
const DAYS = 7;
const WEEKEND = [3, 4];
/** The last day is a Tuesday. At 14:00 the incident begins, and has these shares of its peak. */
const INCIDENT_SLOT = 6 * SLOTS_A_DAY + 14 * 12;
const INCIDENT_SHARES = [0.7, 1, 0.95, 0.6];
/** The routers count one packet in so many. */
const RATE = 4096;
const [FIN, SYN, PSH, ACK] = [1, 2, 8, 16];
/** By whether the source is on the campus, and then the destination. */
const DIRECTIONS = ['transit', 'in', 'out', 'internal'];

/** The options of `campusFlows`. */
export interface CampusOptions {
  /** The groups of optional columns. By default, all. */
  readonly with?: readonly FieldGroup[];
  /** Without them, ASes and countries are null. */
  readonly lookups?: CampusLookups;
}

interface End {
  readonly group: Group;
  readonly host: Host;
  readonly port: number;
}

/** What the two directions of a conversation share. */
interface Conversation {
  readonly service: Service;
  readonly router: number;
  readonly first: number;
  readonly latest: number;
  readonly flags: number;
  readonly client: End;
  /** Null where the handshake is not part of it. */
  readonly rtt: number | null;
}

/** Each block outside is so far away, and queues add to that. The client's port is as good as a random number. */
function roundTrip(client: End, server: End): number {
  const [first, second] = (client.group.network ? server : client).host.address;
  const distance = 0.003 * 1.5 ** ((first + second) % 11);
  const queueing = 0.001 * (((client.port % 1000) + 1) / 1000) ** -0.8;
  return Math.round(1e6 * (distance * (1 + (client.port % 37) / 120) + queueing)) / 1e6;
}

class Week {
  #state = 1;
  readonly #lookups: CampusLookups;
  readonly #hosts = { 4: new Map<Group, Host[]>(), 6: new Map<Group, Host[]>() };
  readonly #names: Map<Service, FlowRecord>;
  /** Each service's wandering departure from its curve. */
  readonly #drift = SERVICES.map(() => 0);
  #flows: Record<Family, SampleFlow[]>[] = [];

  constructor(lookups: CampusLookups) {
    this.#lookups = lookups;
    this.#names = new Map([...SERVICES, AMPLIFICATION].map((service) => [service, namesOf(service, lookups)]));
  }

  /** The flows of five minutes, by router. */
  slot(slot: number): Record<Family, SampleFlow[]>[] {
    this.#flows = CAMPUS_ROUTERS.map(() => ({ 4: [], 6: [] }));
    const hour = (24 * (slot % SLOTS_A_DAY)) / SLOTS_A_DAY;
    // A weekend's nights are Friday's and Saturday's, so the rhythm changes at its quietest hour.
    const isWeekend = WEEKEND.includes(Math.floor(slot / SLOTS_A_DAY - 5 / 24));
    SERVICES.forEach((service, n) => {
      this.#drift[n] = 0.95 * this.#drift[n] + 0.14 * (this.#random() - 0.5);
      this.#serve(service, slot, service.curve(hour, isWeekend) * Math.exp(this.#drift[n]));
    });
    this.#serve(AMPLIFICATION, slot, INCIDENT_SHARES[slot - INCIDENT_SLOT] ?? 0);
    return this.#flows;
  }

  #random(): number {
    return (this.#state = (this.#state * 48_271) % 0x7fffffff) / 0x7fffffff;
  }

  /** The early ones are the popular ones. */
  #pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.#random() ** 2 * items.length)];
  }

  #end(group: Group, family: Family, port: number): End {
    const known = this.#hosts[family];
    if (!known.has(group)) known.set(group, hostsOf(group, family, this.#lookups));
    return { group, host: this.#pick(known.get(group)!), port };
  }

  /** Divides the service's bytes among its conversations, of which a few get most. */
  #serve(service: Service, slot: number, share: number): void {
    if (share < 0.005) return;
    const weights = Array.from(
      { length: Math.ceil(service.conversations * share ** 0.7) },
      () => (this.#random() + 0.01) ** -1.2,
    );
    const unit = (share * service.megabits * 1e6 * SLOT_SECONDS) / 8 / weights.reduce((sum, weight) => sum + weight);
    for (const weight of weights) this.#converse(service, 1000 * (START + slot * SLOT_SECONDS), weight * unit);
  }

  #converse(service: Service, begin: number, bytes: number): void {
    const [clients, servers] = [this.#pick(service.clients), this.#pick(service.servers)];
    const family = clients.ipv6 && servers.ipv6 && this.#random() < 0.35 ? 6 : 4;
    const client = this.#end(clients, family, 49_152 + Math.floor(16_384 * this.#random()));
    const server = this.#end(servers, family, service.port);
    // Larger flows last longer.
    const seconds = Math.min(SLOT_SECONDS - 0.001, (1 + this.#random()) * (bytes / 1e5) ** 0.6);
    const first = begin + Math.floor(1000 * (SLOT_SECONDS - 0.001 - seconds) * this.#random());
    const latest = first + Math.floor(1000 * seconds);
    const flags = ACK | PSH | (this.#random() < 0.3 ? SYN : 0) | (this.#random() < 0.3 ? FIN : 0);
    const rtt = service.protocol === TCP && flags & SYN ? roundTrip(client, server) : null;
    const router = servers.router ?? clients.router ?? 1;
    const conversation = { service, router, first, latest, flags, client, rtt };

    const [sender, receiver] = service.upload ? [client, server] : [server, client];
    const length = service.length ?? 1500;
    const mean = length < 1000 ? length : Math.round(length * (0.88 + 0.12 * this.#random()));
    const sampled = Math.ceil(bytes / mean / RATE);
    this.#add(conversation, sender, receiver, sampled, mean, length);
    if (service.oneWay) return;
    const answer = (family === 4 ? 0 : 20) + (service.protocol === TCP ? 52 : 76);
    this.#add(conversation, receiver, sender, length < 1000 ? sampled : Math.ceil(sampled / 4), answer, answer);
  }

  #add(conversation: Conversation, from: End, to: End, sampled: number, mean: number, longest: number): void {
    const { service, router, first, latest, flags } = conversation;
    const names = this.#names.get(service) as Record<string, string | null>;
    const isFromCampus = from.group.network !== undefined;
    const direction = DIRECTIONS[(isFromCampus ? 2 : 0) + (to.group.network ? 1 : 0)];
    const ttl = isFromCampus ? 62 : 50 + (from.host.address[1] % 8);
    const isOnePacket = sampled === 1;
    const shortest = isOnePacket || mean === longest ? mean : Math.min(mean, 120);
    // prettier-ignore
    const values = [
      service.protocol === TCP ? flags : null, 0, ttl, ttl, shortest, isOnePacket ? mean : longest,
      CAMPUS_ROUTERS[router].address, from.group.link, to.group.link, RATE, 0,
      from.host.as, to.host.as, from.host.country, to.host.country, from.group.network, to.group.network, direction,
      names.app, names.app_from, names.server_name, names.name_from, names.domain,
      from === conversation.client ? conversation.rtt : null,
    ];
    const [src, dst, packets] = [from.host.address, to.host.address, sampled * RATE];
    // prettier-ignore
    this.#flows[router][src.length === 4 ? 4 : 6].push({
      src, dst, protocol: service.protocol, sport: from.port, dport: to.port, packets, bytes: packets * mean,
      first, latest: isOnePacket ? first : latest, values,
    });
  }
}

function intervalOf(slot: number, routers: Record<Family, SampleFlow[]>[], fields: readonly Field[]): Interval {
  const sections = routers.map((flows, iface) => {
    const [ipv4, ipv6] = [sampleTable(4, flows[4], fields), sampleTable(6, flows[6], fields)];
    const id = { iface, subinterface: '0' };
    return { id, unknownEncaps: 0, ipv4: ipv4.totals, ipv6: ipv6.totals, tables: [ipv4.table, ipv6.table] };
  });
  const [ipv4Mbps, ipv6Mbps] = (['ipv4', 'ipv6'] as const).map(
    (family) => (8e-6 * sections.reduce((sum, section) => sum + section[family].bytes, 0)) / SLOT_SECONDS,
  );
  const span = { begin: makeTime(START + slot * SLOT_SECONDS), duration: makeTime(SLOT_SECONDS) };
  return { ...span, pseudo: false, droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0, ipv4Mbps, ipv6Mbps, sections };
}

/**
 * The source `sample:campus`: a made-up week of the sampled flows of a campus's two routers, from 7 January 2026, in
 * intervals of five minutes, the same on every run. On its last day, at 14:00 UTC, NTP floods 192.0.2.77 for 20 minutes.
 */
export function* campusFlows({ with: groups = FIELD_GROUPS, lookups = {} }: CampusOptions = {}): Generator<Interval> {
  const [week, fields] = [new Week(lookups), fieldsOf(groups)];
  for (let slot = 0; slot < DAYS * SLOTS_A_DAY; slot++) yield intervalOf(slot, week.slot(slot), fields);
}
