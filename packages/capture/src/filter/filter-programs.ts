import type { Log } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { requireLibpcap, type Libpcap, type PcapFilter } from '@coral/native/internal';
import { LinkType } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import { translateBpf, type RunFilter } from './translate-bpf.ts';

/** Beside a link type: the packets are to be taken as VLAN-tagged. */
export const TAGGED = 1 << 16;
/** Beside a link type: the header is in the byte order of a big-endian host. */
export const BIG_ENDIAN = 1 << 17;

/** The messages that hold for every link type. */
const ALWAYS_WRONG = /syntax error|^illegal (char|token)|^unknown (host|network|port|(ip|ether) proto)/;
const NEVER_MATCHES = 'expression rejects all packets';

export function underVlan(expression: string): string {
  return /^[\s(]*vlan\b/.test(expression) ? expression : `vlan and (${expression})`;
}

/** One expression's programs, by a link type and its flags. */
export class FilterPrograms {
  readonly #label: string;
  readonly #expression: string;
  readonly #log: Log;
  readonly #libpcap: Libpcap;
  readonly #onEthernet: PcapFilter | string;
  readonly #programs = new Map<number, RunFilter | undefined>();
  readonly #parsed = new Map<number, boolean>([[LinkType.NONE, false]]);

  /** Throws for an expression that is wrong whatever the link. */
  constructor(command: string, expression: string, log: Log) {
    this.#label = `-C${command}=${expression}`;
    this.#expression = expression;
    this.#log = log;
    this.#libpcap = requireLibpcap(`-C${command}`);
    const program = (this.#onEthernet = this.#compile(expression, LinkType.ETHERNET));
    if (typeof program === 'string' && ALWAYS_WRONG.test(program)) throw usageError(`${this.#label}: ${program}`);
  }

  /** Whether libpcap can find its way through this link type's header. */
  parses(linkType: number): boolean {
    if (!this.#parsed.has(linkType)) {
      this.#parsed.set(linkType, typeof this.#compile('ip or ip6', linkType) !== 'string');
    }
    return this.#parsed.get(linkType) === true;
  }

  /** Undefined where no packet can match. */
  get(choice: number): RunFilter | undefined {
    if (!this.#programs.has(choice)) this.#programs.set(choice, this.#make(choice));
    return this.#programs.get(choice);
  }

  #make(choice: number): RunFilter | undefined {
    const expression = choice & TAGGED ? underVlan(this.#expression) : this.#expression;
    const program = choice === LinkType.ETHERNET ? this.#onEthernet : this.#compile(expression, choice);
    if (typeof program !== 'string') return translateBpf(program.instructions()) ?? program.run.bind(program);
    if (program === NEVER_MATCHES && this.#onEthernet !== NEVER_MATCHES) return undefined;
    if (this.#programs.size === 0) throw usageError(`${this.#label}: ${program}`);
    this.#log.warn(`${this.#label}: ${program}; no packet of link type ${choice & 0xffff} passes`);
    return undefined;
  }

  /** Returns libpcap's message for a failure. */
  #compile(expression: string, choice: number): PcapFilter | string {
    const header = new DataView(new ArrayBuffer(24));
    const littleEndian = !(choice & BIG_ENDIAN);
    header.setUint32(0, 0xa1b2c3d4, littleEndian);
    header.setUint16(4, 2, littleEndian);
    header.setUint16(6, 4, littleEndian);
    header.setUint32(16, MAX_PACKET_BYTES, littleEndian);
    header.setUint32(20, choice & 0xffff, littleEndian);
    try {
      return new this.#libpcap.PcapFilter(expression, new Uint8Array(header.buffer));
    } catch (error) {
      return (error as Error).message;
    }
  }
}
