import { formatIpv4, formatIpv6 } from '@coral/base/internal';
import type { Counts } from './exporters/connections.ts';
import type { Exporter } from './exporters/exporter.ts';
import { isIcmp, SCTP, TCP, UDP } from './protocols.ts';
import type { RecordValues } from './values/record-values.ts';

/** One flow. A decoder has one record and writes over it, so copy what must outlive the call that passed it. */
export class FlowRecord {
  exporter!: Exporter;
  family: 4 | 6 = 4;
  /** The source and then the destination, of 4 or 16 bytes each. */
  readonly addresses = new Uint8Array(32);
  /** The bytes of `addresses`, as 32-bit words. */
  readonly words = new Int32Array(this.addresses.buffer);
  protocol = 0;
  /** As in a t2 tuple: 1 where there are ports, which for ICMP are the type and the code. */
  ok = 0;
  sport = 0;
  dport = 0;
  /** As exported: not scaled. */
  packets = 0;
  bytes = 0;
  /** One packet in this many was counted; 0 where the exporter has not said. */
  rate = 0;
  /** It names a sampler, so it was sampled even if the rate is unknown. */
  namesSampler = false;
  /** Times are whole milliseconds since 1970, and the nanoseconds past them. */
  first = 0;
  firstNanos = 0;
  last = 0;
  lastNanos = 0;
  /** When the exporter sent it, by its own clock. */
  exported = 0;
  /** How many milliseconds it waited for its template. */
  waited = 0;
  /** An earlier collector has multiplied its counts, by a rate that is not known. */
  wasScaled = false;
  /** The optional fields, where the decoder was asked for any. */
  values: RecordValues | undefined = undefined;

  get src(): string {
    return (this.family === 4 ? formatIpv4 : formatIpv6)(this.addresses, 0);
  }

  get dst(): string {
    return this.family === 4 ? formatIpv4(this.addresses, 4) : formatIpv6(this.addresses, 16);
  }

  /** Copies the addresses from where they lie in a datagram. A negative place stands for the zero address. */
  setAddresses(family: 4 | 6, view: DataView, src: number, dst: number): void {
    const count = family === 4 ? 1 : 4;
    this.family = family;
    for (let n = 0; n < count; n++) {
      this.words[n] = src < 0 ? 0 : view.getInt32(src + 4 * n, true);
      this.words[count + n] = dst < 0 ? 0 : view.getInt32(dst + 4 * n, true);
    }
  }

  /** Takes the port fields as exporters fill them. */
  setTransport(protocol: number, sport: number, dport: number): void {
    if (isIcmp(protocol)) {
      // Most put 256 × type + code in the destination port. Some use the source port, or a port for each.
      if (dport === 0 && sport > 0xff) this.setIcmp(protocol, sport);
      else this.setIcmp(protocol, sport > 0 && (sport | dport) <= 0xff ? (sport << 8) | dport : dport);
      return;
    }
    // Two zero ports are how a later fragment is exported.
    const hasPorts = (protocol === TCP || protocol === UDP || protocol === SCTP) && (sport | dport) !== 0;
    this.protocol = protocol;
    this.ok = hasPorts ? 1 : 0;
    this.sport = hasPorts ? sport : 0;
    this.dport = hasPorts ? dport : 0;
  }

  setIcmp(protocol: number, typeAndCode: number): void {
    this.protocol = protocol;
    this.ok = 1;
    this.sport = (typeAndCode >> 8) & 0xff;
    this.dport = typeAndCode & 0xff;
  }

  setTimes(first: number, last: number, nanos = 0): void {
    this.first = first;
    this.last = last;
    this.firstNanos = this.lastNanos = nanos;
  }

  /** Turns it into the conversation's other direction, with these counts. */
  reverse(packets: number, bytes: number): void {
    const { words } = this;
    const count = this.family === 4 ? 1 : 4;
    for (let n = 0; n < count; n++) [words[n], words[count + n]] = [words[count + n], words[n]];
    if (!isIcmp(this.protocol)) [this.sport, this.dport] = [this.dport, this.sport];
    this.packets = packets;
    this.bytes = bytes;
    this.values?.reverse();
  }
}

export type RecordSink = (record: FlowRecord) => void;

/** Passes the record on with these counts, and again with its ends exchanged if the other direction has any. */
export function passBothDirections(record: FlowRecord, counts: Counts, sink: RecordSink): void {
  [record.packets, record.bytes] = counts;
  sink(record);
  if (counts[2] + counts[3] === 0) return;
  record.reverse(counts[2], counts[3]);
  sink(record);
}
