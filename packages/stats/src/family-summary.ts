import type { TupleSamples } from '@coral/flow/internal';
import { Distinct, RoleCounts } from './distinct.ts';
import { IpProtocol } from './ip-fields.ts';

/** All but `packets` and `bytes` count distinct values. */
export interface FamilySummary {
  readonly packets: number;
  readonly bytes: number;
  readonly flows: number | undefined;
  /** Ordered pairs of a source and a destination. */
  readonly hostPairs: number | undefined;
  readonly addresses: number;
  readonly sources: number;
  readonly destinations: number;
  readonly tcpSourcePorts: number;
  readonly tcpDestinationPorts: number;
  readonly udpSourcePorts: number;
  readonly udpDestinationPorts: number;
  readonly icmpTypeCodes: number;
}

/** Which distinct things a `SummaryCounter` counts beside addresses and ports. */
export interface SummaryOptions {
  /** False saves the memory that the five-tuples take. */
  readonly flows?: boolean;
  readonly hostPairs?: boolean;
}

/** Summarizes the tuples of IPv4 or of IPv6. */
export class FamilySummarizer {
  readonly #samples: TupleSamples;
  readonly #addressWords: number;
  readonly #stride: number;
  readonly #icmp: IpProtocol;
  readonly #flows: Distinct | undefined;
  readonly #pairs: Distinct | undefined;
  readonly #addresses: Distinct;
  readonly #hosts = new RoleCounts();
  readonly #tcp = new RoleCounts();
  readonly #udp = new RoleCounts();
  readonly #typeCodes = new RoleCounts();
  #packets = 0;
  #bytes = 0;

  constructor(samples: TupleSamples, { flows = true, hostPairs }: SummaryOptions) {
    const keyWords = samples.keyBytes / 4;
    this.#samples = samples;
    this.#stride = keyWords + 3;
    this.#addressWords = keyWords / 2 - 1;
    this.#icmp = this.#addressWords === 1 ? IpProtocol.ICMP : IpProtocol.ICMP6;
    this.#flows = flows ? new Distinct(keyWords) : undefined;
    this.#pairs = hostPairs ? new Distinct(2 * this.#addressWords) : undefined;
    this.#addresses = new Distinct(this.#addressWords);
  }

  /** Takes in the samples as they now stand, and spoils them. */
  add(): void {
    const { words } = this.#samples;
    const stride = this.#stride;
    let { count } = this.#samples;
    let bytes = 0;
    for (let i = 0; i < count; i++) bytes += words[i * stride + stride - 3];
    this.#bytes += bytes;
    this.#packets += count;
    // Only a flow's first packet can bring a new address or port.
    if (this.#flows) count = this.#keepNew(this.#flows, count);
    this.#pairs?.add(words, count, stride, 0);
    for (let role = 0; role < 2; role++) {
      this.#addresses.add(words, count, stride, role * this.#addressWords);
      for (let i = 0; i < count; i++) this.#hosts.mark(this.#addresses.numbers[i], role);
    }
    this.#markPorts(count);
  }

  get summary(): FamilySummary {
    return {
      packets: this.#packets,
      bytes: this.#bytes,
      flows: this.#flows?.size,
      hostPairs: this.#pairs?.size,
      addresses: this.#hosts.all,
      sources: this.#hosts.byRole[0],
      destinations: this.#hosts.byRole[1],
      tcpSourcePorts: this.#tcp.byRole[0],
      tcpDestinationPorts: this.#tcp.byRole[1],
      udpSourcePorts: this.#udp.byRole[0],
      udpDestinationPorts: this.#udp.byRole[1],
      icmpTypeCodes: this.#typeCodes.all,
    };
  }

  clear(): void {
    this.#packets = this.#bytes = 0;
    const sets = [this.#flows, this.#pairs, this.#addresses, this.#hosts, this.#tcp, this.#udp, this.#typeCodes];
    for (const set of sets) set?.clear();
  }

  close(): void {
    for (const set of [this.#flows, this.#pairs, this.#addresses]) set?.close();
  }

  /** Moves the first sample of each new flow to the front, and returns how many those are. */
  #keepNew(flows: Distinct, count: number): number {
    const { words } = this.#samples;
    const stride = this.#stride;
    const known = flows.size;
    flows.add(words, count, stride, 0);
    const { numbers } = flows;
    // Which packet begins a flow cannot be predicted, so those are listed without a branch, over the numbers just read.
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const isNew = +(numbers[i] === known + kept);
      numbers[kept] = i;
      kept += isNew;
    }
    for (let n = 0; n < kept; n++) {
      const from = numbers[n] * stride;
      for (let word = 0; word < stride - 3; word++) words[n * stride + word] = words[from + word];
    }
    return kept;
  }

  /** Ports stay in network order, which is as good for telling them apart. */
  #markPorts(count: number): void {
    const { words } = this.#samples;
    for (let i = 0, at = 2 * this.#addressWords; i < count; i++, at += this.#stride) {
      if ((words[at] & 0xff00) === 0) continue;
      const protocol = words[at] & 0xff;
      const source = words[at] >>> 16;
      const destination = words[at + 1] & 0xffff;
      if (protocol === this.#icmp) this.#typeCodes.mark(source | (destination >> 8), 0);
      if (protocol !== IpProtocol.TCP && protocol !== IpProtocol.UDP) continue;
      const ports = protocol === IpProtocol.TCP ? this.#tcp : this.#udp;
      ports.mark(source, 0);
      ports.mark(destination, 1);
    }
  }
}
