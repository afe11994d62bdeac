import { parseAddress } from '@coral/base';
import { DEFAULT_LIMITS, type Limits } from '../limits.ts';
import { OTHER_SENDERS, type Problems, type Reason } from '../problems.ts';
import { Connections } from './connections.ts';
import { updatedInterface, type RouterInterface } from './interfaces.ts';
import { Rates } from './sampling.ts';
import { Domain, Port, Stream } from './streams.ts';

/** At the limit, a domain that has been silent for this long gives way: each run of an exporter may bring a new one. */
const IDLE_DOMAIN_MS = 1_800_000;
const SWEEP_PERIOD_MS = 60_000;
/** An exporter's ports may together hold this many times its limit on templates. */
const PORT_ROOM = 4;
/** Each router repeats a table of some thousand applications, so all together get this many times the overall limit. */
const APPLICATION_ROOM = 4;

type Limited = 'domainLimit' | 'templateLimit' | 'samplerLimit';
type Usage = Record<Limited, number>;

const noUsage = (): Usage => ({ domainLimit: 0, templateLimit: 0, samplerLimit: 0 });

/** A router or probe that sends flows, and what a decoder remembers of it. */
export class Exporter {
  /** Its address, where it has one. */
  readonly name: string;
  /** The same, but undefined where the name is no address. */
  readonly address: string | undefined;
  /** Its interface number in a t2 file. */
  readonly iface: number;
  /** Some routers announce their samplers in one domain and use them in the others. */
  readonly rates = new Rates();
  /** The port that last announced a rate. */
  portOfRates: Port | undefined;
  heldBytes = 0;
  /** @internal */
  heldSets = 0;
  /** @internal */
  datagrams = 0;
  /** @internal When the last one arrived, in milliseconds. */
  heardAt = NaN;
  /** @internal How far that one's own time was ahead of its arrival. */
  clockLead = NaN;
  /** @internal Only a collector keeps this and the next. */
  records = 0;
  /** @internal */
  latestRate = 0;
  readonly #all: Exporters;
  readonly #domains = new Map<number | string, Domain>();
  readonly #ports = new Map<number, Port>();
  readonly #interfaces = new Map<number, RouterInterface>();
  #interfaceList: readonly RouterInterface[] | undefined;
  readonly #applications = new Map<string, string>();
  readonly #usage = noUsage();
  /** Most datagrams follow one of the same stream. */
  #recent: { version: number; id: number | string; portNumber: number; stream: Stream } | undefined;
  #portsSize = 0;
  #turn = 0;
  #sweptAt = 0;

  constructor(name: string, iface: number, all: Exporters) {
    this.name = name;
    this.address = parseAddress(name)?.some((byte) => byte !== 0) ? name : undefined;
    this.iface = iface;
    this.#all = all;
  }

  get connections(): Connections {
    return this.#all.connections;
  }

  /** The latest that it has said of its own interfaces, by ifIndex. */
  get interfaces(): ReadonlyMap<number, RouterInterface> {
    return this.#interfaces;
  }

  /** @internal The same in order, with no undefined member. It is made anew only after a change. */
  get interfaceList(): readonly RouterInterface[] {
    return (this.#interfaceList ??= (
      JSON.parse(JSON.stringify([...this.#interfaces.values()])) as RouterInterface[]
    ).sort((a, b) => a.index - b.index));
  }

  /** @internal Times are in milliseconds, and NaN where they are not known. */
  noteDatagram(arrival: number, exported: number): void {
    this.datagrams++;
    this.heardAt = arrival;
    if (!Number.isNaN(exported)) this.clockLead = exported - arrival;
  }

  describeInterface(news: RouterInterface): void {
    const known = this.#interfaces.get(news.index);
    const updated = updatedInterface(known, news);
    if (!updated) return;
    if (!known) {
      const { interfaces = DEFAULT_LIMITS.interfaces, overall } = this.#all.limits;
      if (this.#interfaces.size >= interfaces || this.#all.interfaceCount >= overall)
        return this.count('interfaceLimit');
      this.#all.interfaceCount++;
    }
    this.#interfaces.set(news.index, updated);
    this.#interfaceList = undefined;
    this.#all.onInterface?.(this, updated);
  }

  /** The names in its table of applications (RFC 6759), by their IDs. */
  get applications(): ReadonlyMap<string, string> {
    return this.#applications;
  }

  nameApplication(id: string, name: string): void {
    if (!this.#applications.has(id)) {
      const { applications = DEFAULT_LIMITS.applications, overall } = this.#all.limits;
      if (this.#applications.size >= applications || this.#all.applicationCount >= APPLICATION_ROOM * overall)
        return this.count('applicationLimit');
      this.#all.applicationCount++;
    }
    this.#applications.set(id, name);
  }

  count(reason: Reason, count?: number): void {
    if (count !== 0) this.#all.problems.count(this.name, reason, count);
  }

  /** Undefined past the limit. */
  domain(version: number, id: number | string): Domain | undefined {
    const key = typeof id === 'number' ? id * 16 + version : id;
    let domain = this.#domains.get(key);
    if (!domain && this.admit('domainLimit'))
      this.#domains.set(key, (domain = new Domain(typeof id === 'number' ? id : 0)));
    return domain;
  }

  /** The part of a domain that comes from one UDP port. Undefined past the limit on domains. */
  stream(version: number, id: number | string, portNumber = 0, arrival = NaN): Stream | undefined {
    if (this.#isAtLimit()) this.#forgetIdleDomains(arrival);
    if (this.#portsSize > PORT_ROOM * this.#all.limits.perExporter || this.#all.arePortsFull) this.#forgetOldPorts();
    const recent = this.#recent;
    const isRecent = recent?.version === version && recent.id === id && recent.portNumber === portNumber;
    const stream = isRecent ? recent.stream : this.#findStream(version, id, portNumber);
    if (!stream) return undefined;
    stream.domain.heardAt = arrival;
    stream.port.lastTurn = ++this.#turn;
    return stream;
  }

  /** Counts a template or a rate that a port has gained or, with a negative `change`, lost. */
  grow(port: Port, change = 1): void {
    // Held data may outlive its port.
    if (port.streams.size === 0) return;
    port.size += change;
    this.#portsSize += change;
    this.#all.portsSize += change;
  }

  /** Takes room for one more of a kind, or counts the refusal. */
  admit(kind: Limited): boolean {
    const hasRoom = this.tryToAdmit(kind);
    if (!hasRoom) this.count(kind);
    return hasRoom;
  }

  tryToAdmit(kind: Limited): boolean {
    const hasRoom = this.#hasRoom(kind);
    if (hasRoom) this.#use(kind, 1);
    return hasRoom;
  }

  release(kind: Limited): void {
    this.#use(kind, -1);
  }

  #findStream(version: number, id: number | string, portNumber: number): Stream | undefined {
    const domain = this.domain(version, id);
    if (!domain) return undefined;
    let port = this.#ports.get(portNumber);
    if (!port) this.#ports.set(portNumber, (port = new Port()));
    let stream = port.streams.get(domain);
    if (!stream) {
      port.streams.set(domain, (stream = new Stream(port, domain)));
      this.grow(port);
    }
    this.#recent = { version, id, portNumber, stream };
    return stream;
  }

  #hasRoom(kind: Limited): boolean {
    const { usage, limits } = this.#all;
    return this.#usage[kind] < limits.perExporter && usage[kind] < limits.overall;
  }

  #isAtLimit(): boolean {
    const own = this.#usage;
    const { usage, limits } = this.#all;
    if (Math.max(own.domainLimit, own.templateLimit, own.samplerLimit) >= limits.perExporter) return true;
    return Math.max(usage.domainLimit, usage.templateLimit, usage.samplerLimit) >= limits.overall;
  }

  /** Forgets the half that have been silent longest. If one speaks again, its domain stands in. */
  #forgetOldPorts(): void {
    const ports = [...this.#ports].sort(([, a], [, b]) => a.lastTurn - b.lastTurn);
    for (const [number, port] of ports.slice(0, ports.length >> 1)) this.#forgetPort(number, port);
  }

  #forgetPort(number: number, port: Port): void {
    this.grow(port, -port.size);
    port.forget();
    this.#recent = undefined;
    this.#ports.delete(number);
  }

  #forgetIdleDomains(now: number): void {
    if (!(Math.abs(now - this.#sweptAt) >= SWEEP_PERIOD_MS)) return;
    this.#sweptAt = now;
    this.#recent = undefined;
    const isIdle = ({ heardAt }: Domain): boolean => now - heardAt > IDLE_DOMAIN_MS;
    for (const [key, domain] of this.#domains) {
      if (!isIdle(domain)) continue;
      this.#domains.delete(key);
      this.#use('domainLimit', -1);
      this.#use('templateLimit', -domain.templates.size);
      this.#use('samplerLimit', -domain.rates.size - domain.dropCounters.size);
    }
    for (const [number, port] of this.#ports) {
      for (const [domain, { templates, rates }] of port.streams) {
        if (!isIdle(domain)) continue;
        this.grow(port, -1 - templates.size - rates.size);
        port.streams.delete(domain);
      }
      if (port.streams.size === 0) this.#forgetPort(number, port);
    }
  }

  #use(kind: Limited, change: number): void {
    this.#usage[kind] += change;
    this.#all.usage[kind] += change;
  }
}

/** Where a datagram came from, and when. The port is known only for one that came over UDP. */
export interface Origin {
  readonly exporter: Exporter;
  readonly sender: string;
  readonly port: number | undefined;
  readonly arrival: number | undefined;
}

/** Numbers exporters from 0, in the order in which they are first asked for. */
export class Exporters {
  readonly problems: Problems;
  readonly limits: Limits;
  readonly usage = noUsage();
  readonly connections: Connections;
  /** How many streams, templates and rates the ports of all exporters hold. */
  portsSize = 0;
  /** How many interfaces all exporters have described. */
  interfaceCount = 0;
  /** How many applications all exporters have named. */
  applicationCount = 0;
  onInterface: ((exporter: Exporter, described: RouterInterface) => void) | undefined;
  /** Exporters that have a number, but have sent nothing yet. */
  readonly #reserved = new Set<string>();
  #numbered = 0;
  readonly #byName = new Map<string, Exporter>();
  readonly #onNew: ((exporter: Exporter) => void) | undefined;

  constructor(problems: Problems, limits: Limits, onNew?: (exporter: Exporter) => void) {
    this.problems = problems;
    this.limits = limits;
    this.connections = new Connections(limits.connections ?? DEFAULT_LIMITS.connections);
    this.#onNew = onNew;
  }

  get size(): number {
    return this.#byName.size;
  }

  get arePortsFull(): boolean {
    return this.portsSize > 2 * this.limits.overall;
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  /** @internal It leaves out a relay whose number has gone to an sFlow agent. */
  heardOrExpected(): Exporter[] {
    return [...this.#byName.values()].filter(({ name, datagrams }) => datagrams > 0 || this.#reserved.has(name));
  }

  /** Gives an exporter its number ahead of its first datagram. */
  reserve(name: string): void {
    if (this.named(name)) this.#reserved.add(name);
  }

  /** Undefined past the limit, which is counted. */
  named(name: string): Exporter | undefined {
    return this.#byName.get(name) ?? this.#add(name);
  }

  /** An sFlow agent. The first one behind a sender takes the number that was reserved for that sender. */
  agent(name: string, sender: string): Exporter | undefined {
    const known = this.#byName.get(name);
    if (known && name !== sender) return known;
    const isReserved = this.#reserved.delete(sender);
    return known ?? this.#add(name, isReserved ? this.#byName.get(sender)?.iface : undefined);
  }

  #add(name: string, iface?: number): Exporter | undefined {
    if (this.#byName.size >= this.limits.exporters) return void this.problems.count(OTHER_SENDERS, 'exporterLimit');
    const exporter = new Exporter(name, iface ?? this.#numbered++, this);
    this.#byName.set(name, exporter);
    this.#onNew?.(exporter);
    return exporter;
  }
}
