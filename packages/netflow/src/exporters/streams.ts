// What each UDP port of an exporter has announced. Several processes may export from one address, each with its own
// templates, rates and sequence numbers; and one process may change its port, as it does behind a NAT.
import type { Template } from '../formats/templates/template.ts';
import { Rates } from './sampling.ts';
import { Sequence } from './sequence.ts';

/** The latest that an sFlow data source has said of its samples. */
export interface DropCounter {
  sequence: number;
  drops: number;
}

/**
 * One observation domain (source ID, engine or sub-agent) of an exporter, in one protocol version.
 * It holds the latest that any of the exporter's ports has announced.
 */
export class Domain {
  readonly id: number;
  readonly sequence = new Sequence();
  readonly templates = new Map<number, Template>();
  /** Where each of those came from. */
  readonly announcers = new Map<number, Stream>();
  readonly rates = new Rates();
  /** By sFlow's data source. */
  readonly dropCounters = new Map<number, DropCounter>();
  /** When the exporter's uptime was 0, in milliseconds, if an IPFIX option has said. */
  bootTime = 0;
  /** Its ports number their datagrams as one. */
  hasOneSequence = false;
  /** How many datagrams it has had, and when the last arrived, if that is known. */
  turn = 0;
  heardAt = NaN;

  constructor(id = 0) {
    this.id = id;
  }
}

/** One port of an exporter. */
export class Port {
  readonly streams = new Map<Domain, Stream>();
  /** The rates that hold in all its domains. */
  readonly rates = new Rates();
  hasFlowTemplates = false;
  /** The exporter's count of datagrams when this port last sent one. */
  lastTurn = 0;
  /** How many streams, templates and rates it holds. */
  size = 0;

  forget(): void {
    for (const stream of this.streams.values()) stream.forget();
    this.streams.clear();
    this.rates.clear();
  }
}

/** What one port sends in one domain. Where it has announced nothing itself, the domain may stand in. */
export class Stream {
  readonly port: Port;
  readonly domain: Domain;
  readonly templates = new Map<number, Template>();
  readonly rates = new Rates();
  /** When the exporter's uptime was 0, in milliseconds, if an IPFIX option has said. */
  ownBootTime = 0;
  readonly #sequence = new Sequence();
  /** Its sequence numbers have carried on from another port's, so the two are one process. */
  #isContinuation = false;
  /** The domain's count of datagrams at its first one, at its last, and at its last with data. */
  readonly #firstTurn: number;
  #lastTurn = 0;
  #lastDataTurn = 0;

  constructor(port: Port, domain: Domain) {
    this.port = port;
    this.domain = domain;
    this.#firstTurn = domain.turn + 1;
  }

  get bootTime(): number {
    return this.ownBootTime || this.domain.bootTime;
  }

  /** A port with templates of its own is a process of its own, unless its sequence numbers show otherwise. */
  get mayBorrowRates(): boolean {
    return this.#isContinuation || !this.port.hasFlowTemplates;
  }

  /** Takes the sequence number of a datagram that is about to be read. */
  begin(number: number): void {
    const { domain } = this;
    this.#lastTurn = ++domain.turn;
    if (this.#sequence.expects(number)) domain.hasOneSequence = false;
    else if (number !== 0 && domain.sequence.expects(number)) domain.hasOneSequence = this.#isContinuation = true;
  }

  /** As `Sequence.advance`, once the datagram has been read. */
  end(number: number, step: number | undefined): number {
    const lostByPort = this.#sequence.advance(number, step);
    const lostByAddress = this.domain.sequence.advance(number, step);
    return this.domain.hasOneSequence ? lostByAddress : lostByPort;
  }

  noteData(): void {
    this.#lastDataTurn = this.#lastTurn;
  }

  /** Its own, or else the domain's latest, unless that comes from a process that runs beside it. */
  template(id: number): Template | undefined {
    const own = this.templates.get(id);
    if (own) return own;
    const announcer = this.domain.announcers.get(id);
    return announcer && !this.#runsBeside(announcer) ? this.domain.templates.get(id) : undefined;
  }

  forget(): void {
    this.templates.clear();
    this.rates.clear();
  }

  #runsBeside(other: Stream): boolean {
    if (other === this || this.#isContinuation || other.#isContinuation) return false;
    return other.#firstTurn < this.#lastTurn && this.#firstTurn < other.#lastDataTurn;
  }
}
