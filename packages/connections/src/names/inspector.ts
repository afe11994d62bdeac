import { PAYLOAD_PACKETS, type AppPorts } from '@coral/appports';
import { PacketKind, type IpColumns, type PacketBatch } from '@coral/proto';
import { HELLO_PACKETS, HelloFinder, readDnsAnswers, type Hello } from '@coral/proto/internal';
import { Flag } from '../table/layout.ts';
import { Transport, type Segment } from '../table/segment.ts';
import { DnsAnswers } from './dns-answers.ts';

const DNS_PORT = 53;

/** What a connection has, by bit. */
enum Has {
  /** The finder may hold something of it. */
  FINDER = 1,
  HELLO = 2,
  DNS_NAME = 4,
  /** There is no use in offering the finder more. */
  SETTLED = 8,
  /** It was side 1 that looked up the `DNS_NAME`. */
  ASKED_BY_SECOND = 16,
}

/** Reads each connection's first payloads for its server's name and its protocol, and all DNS answers. */
export class Inspector {
  /** By slot: what the rules' `payloadMatcher` found, or 0. */
  readonly signatures: Uint16Array;
  readonly answers = new DnsAnswers();
  readonly finder: HelloFinder;
  readonly #appPorts: AppPorts;
  readonly #has: Uint8Array;
  /** By slot and side: the payloads so far, while they are inspected. */
  readonly #payloads: Uint8Array;
  readonly #signatureStates: Int32Array;
  readonly #hellos: (Hello | undefined)[] = [];
  readonly #dnsNames: (string | undefined)[] = [];

  constructor(capacity: number, { appPorts, ja4 }: { appPorts: AppPorts; ja4?: boolean }) {
    this.#appPorts = appPorts;
    this.finder = new HelloFinder({ ja4 });
    this.signatures = new Uint16Array(capacity);
    this.#has = new Uint8Array(capacity);
    this.#payloads = new Uint8Array(2 * capacity);
    this.#signatureStates = new Int32Array(capacity);
  }

  /** The first packet's addresses are at `at`. The name is the one that stood when the connection began. */
  open(slot: number, view: DataView, at: number, isIpv6: boolean, { flags }: Segment): void {
    if (this.answers.isEmpty) return;
    const length = isIpv6 ? 16 : 4;
    // A server may have looked up its client, whose name is not wanted.
    const opening = flags < 0 ? 0 : flags & (Flag.SYN | Flag.ACK);
    const asked = opening === (Flag.SYN | Flag.ACK) ? undefined : this.answers.find(view, at, at + length, length);
    const name = asked ?? (opening === +Flag.SYN ? undefined : this.answers.find(view, at + length, at, length));
    if (name === undefined) return;
    setAt(this.#dnsNames, slot, name);
    this.#has[slot] |= Has.DNS_NAME | (asked === undefined ? Has.ASKED_BY_SECOND : 0);
  }

  /** Takes a SYN. */
  begin(slot: number, side: number, { seq }: Segment): void {
    this.#has[slot] |= Has.FINDER;
    this.finder.begin(slot, side as 0 | 1, (seq + 1) | 0);
  }

  /** Takes a packet of whose payload something was captured. */
  inspect(slot: number, side: number, segment: Segment, batch: PacketBatch, columns: IpColumns, i: number): void {
    const { protocol, from, to, payload } = segment;
    const isStream = protocol === Transport.TCP;
    const hasPorts = isStream || protocol === Transport.UDP;
    if (hasPorts && columns.ports[i] >>> 16 === DNS_PORT) this.#readAnswers(segment, batch, columns, i);
    const payloads = this.#payloads;
    const earlier = payloads[2 * slot] + payloads[2 * slot + 1];
    if (earlier >= HELLO_PACKETS) return;
    const ordinal = payloads[2 * slot + side]++;
    if (earlier < PAYLOAD_PACKETS && this.signatures[slot] === 0) {
      const { payloadMatcher } = this.#appPorts;
      this.signatures[slot] = payloadMatcher.match(
        protocol,
        batch.bytes,
        from,
        to,
        payload,
        ordinal,
        this.#signatureStates,
        slot,
      );
    }
    if (!hasPorts || this.#has[slot] & Has.SETTLED) return;

    this.#has[slot] |= Has.FINDER;
    // Data in a SYN begins after the number that the SYN takes.
    const seq = isStream ? (segment.seq + ((segment.flags >> 1) & 1)) | 0 : 0;
    const hello = this.finder.offer(slot, side as 0 | 1, isStream, batch.bytes, from, to, seq, payload - (to - from));
    if (hello) this.#keep(slot, hello);
    if (earlier + 1 < HELLO_PACKETS && !(hello && this.finder.isSettled(slot))) return;
    const partial = this.finder.finish(slot);
    if (partial) this.#keep(slot, partial);
    this.#has[slot] |= Has.SETTLED;
  }

  /** It may be one that is only partly there. */
  helloOf(slot: number): Hello | undefined {
    const has = this.#has[slot];
    const known = has & Has.HELLO ? this.#hellos[slot] : undefined;
    const partial = (has & (Has.FINDER | Has.SETTLED)) === Has.FINDER ? this.finder.peek(slot) : undefined;
    return partial ? joined(known, partial) : known;
  }

  dnsNameOf(slot: number): string | undefined {
    const has = this.#has[slot];
    if ((has & Has.DNS_NAME) === 0) return undefined;
    const asker = has & Has.ASKED_BY_SECOND ? 1 : 0;
    return (this.helloOf(slot)?.side ?? asker) === asker ? this.#dnsNames[slot] : undefined;
  }

  /** Whether anything would be lost with the slot. */
  knowsOf(slot: number): boolean {
    return this.signatures[slot] !== 0 || (this.#has[slot] & Has.DNS_NAME) !== 0 || this.helloOf(slot) !== undefined;
  }

  release(slot: number): void {
    const has = this.#has[slot];
    if (has & Has.FINDER) this.finder.forget(slot);
    if (has & Has.HELLO) this.#hellos[slot] = undefined;
    if (has & Has.DNS_NAME) this.#dnsNames[slot] = undefined;
    this.#has[slot] = this.signatures[slot] = this.#signatureStates[slot] = 0;
    this.#payloads[2 * slot] = this.#payloads[2 * slot + 1] = 0;
  }

  #keep(slot: number, hello: Hello): void {
    setAt(this.#hellos, slot, joined(this.#has[slot] & Has.HELLO ? this.#hellos[slot] : undefined, hello));
    this.#has[slot] |= Has.HELLO;
  }

  #readAnswers({ protocol, from, to }: Segment, { bytes, view }: PacketBatch, columns: IpColumns, i: number): void {
    const isIpv6 = (columns.kind[i] as PacketKind) === PacketKind.IPV6;
    const client = columns.ipOffset[i] + (isIpv6 ? 24 : 16);
    const visit = (name: string, _: Uint8Array, at: number, length: number): void => {
      this.answers.add(name, view, client, isIpv6 ? 16 : 4, at, length);
    };
    // On TCP a message follows its length, which some servers send by itself. Where a length would put the flags, a
    // message with none has its count of questions, whose top bit is clear.
    if (protocol !== Transport.TCP || bytes[from + 4] < 0x80) return readDnsAnswers(bytes, from, to, visit);
    for (let at = from, end; at + 2 < to; at = end) {
      end = Math.min(to, at + 2 + view.getUint16(at));
      readDnsAnswers(bytes, at + 2, end, visit);
    }
  }
}

/** A hello in a proxy's tunnel says more than the CONNECT before it, unless it names no server. */
function joined(earlier: Hello | undefined, later: Hello): Hello {
  return later.serverName || !earlier?.serverName
    ? later
    : { ...later, serverName: earlier.serverName, from: earlier.from };
}

/** V8 would turn an array with a long run of holes into a slow dictionary. */
function setAt<Item>(items: (Item | undefined)[], slot: number, item: Item): void {
  while (items.length < slot) items.push(undefined);
  items[slot] = item;
}
