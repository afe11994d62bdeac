import { parsePrefix, type Family, type Prefix } from '@coral/ipmap';
import { prefixContains } from '@coral/ipmap/internal';
import { portRange, type Rule } from './rule.ts';

/** One end of a flow, as a rule wants it. An absent list takes anything. */
class End {
  readonly ports: readonly [number, number][] | undefined;
  readonly nets: readonly Prefix[] | undefined;

  constructor(ports: readonly string[], nets: readonly string[]) {
    const prefixes = nets.flatMap((net) => parsePrefix(net) ?? []);
    // 0.0.0.0/0 is how a rule spells out the default, so it takes IPv6 too.
    const isAll = nets.length === 0 || prefixes.some(({ address, length }) => length === 0 && address.length === 4);
    this.nets = isAll ? undefined : prefixes;
    this.ports = ports.includes('*') ? undefined : ports.map((item) => portRange(item) ?? [1, 0]);
  }

  hasPort(port: number): boolean {
    const ports = this.ports;
    if (!ports) return true;
    for (let i = 0; i < ports.length; i++) if (port >= ports[i][0] && port <= ports[i][1]) return true;
    return false;
  }

  hasAddress(addresses: Uint8Array | undefined, at: number, family: Family): boolean {
    const nets = this.nets;
    if (!nets) return true;
    for (let i = 0; addresses && i < nets.length; i++) if (prefixContains(nets[i], addresses, at, family)) return true;
    return false;
  }
}

/** A rule in one direction. */
export class Matcher {
  readonly rule: Rule;
  /** The rule's place in order of priority. */
  readonly rank: number;
  readonly src: End;
  readonly dst: End;
  /** Absent for every protocol. */
  readonly #protocols: readonly number[] | undefined;
  // Copied, because rules come in many shapes and are slow to read.
  readonly #noPorts: boolean;
  readonly #checkPorts: boolean;

  static of(rule: Rule, rank: number): Matcher[] {
    const [src, dst] = [new End(rule.srcPorts, rule.srcNets), new End(rule.dstPorts, rule.dstNets)];
    return [new Matcher(rule, rank, src, dst), ...(rule.symmetric ? [new Matcher(rule, rank, dst, src)] : [])];
  }

  private constructor(rule: Rule, rank: number, src: End, dst: End) {
    this.rule = rule;
    this.rank = rank;
    this.src = src;
    this.dst = dst;
    this.#noPorts = rule.noPorts;
    this.#checkPorts = rule.checkPorts;
    this.#protocols = rule.protocols.includes('*') ? undefined : rule.protocols.map(Number);
  }

  hasProtocol(protocol: number): boolean {
    return !this.#protocols || this.#protocols.includes(protocol);
  }

  /** Tests all but the protocol. */
  matches(
    ok: number,
    sport: number,
    dport: number,
    addresses: Uint8Array | undefined,
    at: number,
    family: Family,
  ): boolean {
    if (this.#noPorts) {
      if (ok !== 0) return false;
    } else if (this.#checkPorts && !(ok !== 0 && this.src.hasPort(sport) && this.dst.hasPort(dport))) return false;
    return (
      this.src.hasAddress(addresses, at, family) && this.dst.hasAddress(addresses, at + (family === 4 ? 4 : 16), family)
    );
  }
}

/** One protocol's matchers. Those that ask for one port and nothing else, as most do, become two tables. */
export class ProtocolIndex {
  readonly #bySport: Int32Array;
  readonly #byDport: Int32Array;
  readonly #others: Matcher[] = [];
  readonly #none: number;

  /** `matchers` are in order of rank, and `none` is a rank past them all. */
  constructor(matchers: readonly Matcher[], none: number) {
    this.#none = none;
    const size = matchers.some(({ src, dst }) => src.ports ?? dst.ports) ? 0x10000 : 0;
    this.#bySport = new Int32Array(size).fill(none);
    this.#byDport = new Int32Array(size).fill(none);
    for (const matcher of matchers.toReversed()) {
      const { rule, rank, src, dst } = matcher;
      if (rule.noPorts || src.nets || dst.nets || !src.ports === !dst.ports) this.#others.push(matcher);
      else {
        const table = src.ports ? this.#bySport : this.#byDport;
        for (const [low, high] of src.ports ?? dst.ports ?? []) table.fill(rank, low, high + 1);
      }
    }
    this.#others.reverse();
  }

  bestRank(
    ok: number,
    sport: number,
    dport: number,
    addresses: Uint8Array | undefined,
    at: number,
    family: Family,
  ): number {
    const hasPorts = ok !== 0 && this.#bySport.length > 0;
    const best = hasPorts ? Math.min(this.#bySport[sport & 0xffff], this.#byDport[dport & 0xffff]) : this.#none;
    const others = this.#others;
    for (let i = 0; i < others.length && others[i].rank < best; i++) {
      if (others[i].matches(ok, sport, dport, addresses, at, family)) return others[i].rank;
    }
    return best;
  }
}
