import { makeTime, type Time } from '@coral/base';
import { formatIpv4, formatIpv6, usageError } from '@coral/base/internal';
import { PacketBatch, type DecodedAhead } from './batch.ts';
import { decodeIp, IpColumns, PacketKind } from './decode/decode-ip.ts';
import { describeLayer, type Header } from './describe/describe.ts';
import type { FieldValue } from './describe/header-reader.ts';
import { Proto } from './ids.ts';
import { Layers, type Truncation } from './layers.ts';
import { LinkType } from './link-types.ts';
import { protocolByName } from './table.ts';

// Outside a bundle an enum's member is a property to load, and a branch between the families is often mispredicted.
const FIRST_IP = PacketKind.IPV4;
const IP_VERSIONS = Uint8Array.of(0, 0, 4, 6);

/**
 * A cursor over the packets of a batch. Make one and reuse it: moving it allocates nothing, and nothing is
 * decoded until it is asked for. What it gives is valid as long as the batch is; copy what you keep.
 */
export class Packet implements Iterable<Packet> {
  batch = new PacketBatch(0);
  index = -1;
  #columns = new IpColumns(0);
  #kinds = this.#columns.kind;
  #isDecoded = false;
  #ahead: DecodedAhead | undefined;
  #layers: Layers | undefined;
  #walked = -1;

  /** A packet on its own. */
  static of(bytes: Uint8Array, protocol = Proto.ETHER, wire = bytes.length): Packet {
    const batch = new PacketBatch(1);
    batch.reset(bytes);
    batch.count = 1;
    batch.captured[0] = bytes.length;
    batch.wire[0] = wire;
    batch.protocol[0] = protocol;
    batch.linkType[0] = LinkType.NONE;
    return new Packet().over(batch).seek(0);
  }

  /** Moves the cursor to just before a batch's first packet. Call it again whenever the batch has changed. */
  over(batch: PacketBatch): this {
    this.batch = batch;
    this.index = this.#walked = -1;
    this.#isDecoded = false;
    this.#ahead = undefined;
    return this;
  }

  /** @internal Like `over`, and keeps what the fast lane decoded to itself, since a program may change the batch. */
  claim(batch: PacketBatch): this {
    this.over(batch);
    this.#ahead = batch.decoded;
    batch.decoded = undefined;
    return this;
  }

  /** Moves to the next packet. False after the last. */
  advance(): boolean {
    return ++this.index < this.batch.count;
  }

  seek(index: number): this {
    if (!(index >= 0 && index < this.batch.count)) throw new RangeError(`the batch has no packet ${index}`);
    this.index = index;
    return this;
  }

  /** Yields this same cursor at each of the remaining packets. */
  [Symbol.iterator](): Iterator<Packet> {
    const result = { done: false, value: this };
    return { next: () => ((result.done = !this.advance()), result) };
  }

  get captured(): number {
    return this.batch.captured[this.index];
  }

  /** Its length on the link. */
  get wire(): number {
    return this.batch.wire[this.index];
  }

  get seconds(): number {
    return this.batch.seconds[this.index];
  }

  get nanos(): number {
    return this.batch.nanos[this.index];
  }

  get time(): Time {
    return makeTime(this.seconds, this.nanos);
  }

  get iface(): number {
    return this.batch.iface[this.index];
  }

  /** The ATM circuit, else the outer VLAN ID, else 0. */
  get subinterface(): number {
    if (!this.#isDecoded) this.#decode();
    return this.#columns.subinterface[this.index];
  }

  get linkType(): number {
    return this.batch.linkType[this.index];
  }

  get linkProtocol(): Proto {
    return this.batch.protocol[this.index];
  }

  /** A view of the captured bytes. */
  get bytes(): Uint8Array {
    const start = this.batch.offset[this.index];
    return this.batch.bytes.subarray(start, start + this.captured);
  }

  get kind(): PacketKind {
    if (!this.#isDecoded) this.#decode();
    return this.#kinds[this.index];
  }

  /** This and the properties below describe the outermost IP header. */
  get ipVersion(): 0 | 4 | 6 {
    return IP_VERSIONS[this.kind] as 0 | 4 | 6;
  }

  /** The protocol after any IPv6 extension headers, or -1 where there is no IP. */
  get ipProtocol(): number {
    return this.kind >= FIRST_IP ? this.#columns.protocol[this.index] : -1;
  }

  /** As the header states it, or 0 where there is no IP. */
  get ipLength(): number {
    return this.kind >= FIRST_IP ? this.#columns.ipLength[this.index] : 0;
  }

  get source(): string | undefined {
    return this.#address(12, 8);
  }

  get destination(): string | undefined {
    return this.#address(16, 24);
  }

  get hasPorts(): boolean {
    return this.kind >= FIRST_IP && this.#columns.portsOk[this.index] === 1;
  }

  /** For ICMP, the type. 0 without ports. */
  get sourcePort(): number {
    return this.hasPorts ? this.#columns.ports[this.index] >>> 16 : 0;
  }

  /** For ICMP, the code. 0 without ports. */
  get destinationPort(): number {
    return this.hasPorts ? this.#columns.ports[this.index] & 0xffff : 0;
  }

  /** Valid until the cursor moves. */
  get layers(): Layers {
    this.#layers ??= new Layers();
    if (this.#walked !== this.index) this.#layers.walk(this.batch, (this.#walked = this.index));
    return this.#layers;
  }

  /** The outermost packet of a protocol, header included. */
  payload(protocol: Proto): Uint8Array | undefined {
    return this.#bytesOf(this.layers.indexOf(protocol));
  }

  /** The outermost packet of an OSI layer, header included. */
  payloadAtLayer(osiLayer: number): Uint8Array | undefined {
    return this.#bytesOf(this.layers.indexOfLayer(osiLayer));
  }

  /** Every header with its fields, from the outside in. These are copies, which outlive the batch. */
  headers(): Header[] {
    return Array.from({ length: this.layers.count }, (_, n) => describeLayer(this.batch, this.index, this.layers, n));
  }

  /** A field of a protocol's outermost header, by a name such as `tcp.window` or `ip.ttl`. */
  field(name: string): FieldValue | undefined {
    const [prefix, field] = name.split('.');
    const protocol = protocolByName(prefix);
    if (protocol === undefined || !field) throw usageError(`${name}: expected a protocol and a field, such as ip.ttl`);
    const n = this.layers.indexOf(protocol);
    const fields = n < 0 ? {} : describeLayer(this.batch, this.index, this.layers, n).fields;
    return Object.hasOwn(fields, field) ? fields[field] : undefined;
  }

  /** Lowers the captured length in the batch. IP properties that were read before keep their values. */
  truncate(truncation: Truncation): void {
    this.batch.captured[this.index] = this.layers.truncatedEnd(truncation) - this.batch.offset[this.index];
    this.#walked = -1;
    this.#ahead = this.batch.decoded = undefined;
  }

  #bytesOf(n: number): Uint8Array | undefined {
    return n < 0 ? undefined : this.batch.bytes.subarray(this.layers.offset[n], this.layers.end[n]);
  }

  #address(inIpv4: number, inIpv6: number): string | undefined {
    const version = this.ipVersion;
    const ip = this.#columns.ipOffset[this.index];
    if (version === 4) return formatIpv4(this.batch.bytes, ip + inIpv4);
    return version === 6 ? formatIpv6(this.batch.bytes, ip + inIpv6) : undefined;
  }

  #decode(): void {
    if (this.#columns.kind.length < this.batch.count) this.#columns = new IpColumns(this.batch.capacity);
    this.batch.decoded ??= this.#ahead;
    decodeIp(this.batch, this.#columns);
    if (this.#ahead) this.batch.decoded = undefined;
    this.#kinds = this.#columns.kind;
    this.#isDecoded = true;
  }
}
