import { formatIpv4, formatIpv6 } from '@coral/base/internal';
import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { dnsQuestions } from '@coral/proto/internal';
import type { Counter } from './counter.ts';

export interface DnsQueryCount {
  readonly opcode: number;
  readonly type: number;
  readonly class: number;
  queries: number;
}

/** The queries from one host or network to another. A query is one question of a message. */
export interface DnsRow {
  readonly src: string | undefined;
  readonly dst: string | undefined;
  queries: number;
  messages: number;
  /** The messages with several questions, with none, and with questions that could not all be read. */
  multiple: number;
  zero: number;
  unknown: number;
  readonly kinds: Map<number, DnsQueryCount>;
}

/** The options of a `DnsCounter`. */
export interface DnsOptions {
  /** Keep only this many bits of IPv4 addresses. */
  readonly prefixLength?: number;
  readonly ignoreSource?: boolean;
  readonly ignoreDestination?: boolean;
  /** Leave out messages that ask for recursion. */
  readonly withoutRecursion?: boolean;
  /** Told of each message that does not have exactly one question. The text holds no name. */
  readonly onUnusual?: (description: string) => void;
}

const [UDP, DNS_PORT, HEADER] = [17, 53, 12];
const [RESPONSE, RECURSION_DESIRED] = [0x80, 0x01];

/** Counts the DNS queries that are sent to UDP port 53. It never reads a name. Rows are in the order of first sight. */
export class DnsCounter implements Counter<DnsRow> {
  readonly #options: DnsOptions;
  readonly #columns = new IpColumns();
  readonly #masked = new DataView(new ArrayBuffer(4));
  readonly #maskedBytes = new Uint8Array(this.#masked.buffer);
  #rows = new Map<string, DnsRow>();

  constructor(options: DnsOptions = {}) {
    this.#options = options;
  }

  add(batch: PacketBatch): void {
    const { kind, protocol, portsOk, ports, transportOffset, ipOffset, ipLength } = this.#columns;
    decodeIp(batch, this.#columns);
    for (let i = 0; i < batch.count; i++) {
      if (kind[i] < PacketKind.IPV4 || protocol[i] !== UDP || !portsOk[i] || (ports[i] & 0xffff) !== DNS_PORT) continue;
      const end = Math.min(batch.offset[i] + batch.captured[i], ipOffset[i] + ipLength[i]);
      const message = batch.bytes.subarray(transportOffset[i] + 8, end);
      const flags = message.length > 2 ? message[2] : 0;
      if (flags & RESPONSE || (flags & RECURSION_DESIRED && this.#options.withoutRecursion)) continue;
      this.#count(this.#rowOf(batch, i), message, (flags >> 3) & 15);
    }
  }

  take(): DnsRow[] {
    const rows = [...this.#rows.values()];
    this.#rows = new Map();
    return rows;
  }

  #count(row: DnsRow, message: Uint8Array, opcode: number): void {
    const stated = message.length < HEADER ? undefined : (message[4] << 8) | message[5];
    const questions = stated === undefined ? [] : dnsQuestions(message);
    row.messages++;
    row.queries += questions.length;
    for (const question of questions) {
      const key = question.class * 2 ** 20 + question.type * 16 + opcode;
      const known = row.kinds.get(key);
      if (known) known.queries++;
      else row.kinds.set(key, { opcode, ...question, queries: 1 });
    }
    if (stated === 1 && questions.length === 1) return;
    row[stated !== questions.length ? 'unknown' : stated === 0 ? 'zero' : 'multiple']++;
    const read = questions.map((question) => ` type ${question.type} class ${question.class}`).join(',');
    const header = Buffer.from(message.subarray(0, HEADER)).toString('hex') || '-';
    this.#options.onUnusual?.(
      `${row.src ?? '-'} > ${row.dst ?? '-'}: header ${header}, questions stated ${stated ?? '?'}, read ${questions.length}${read && `:${read}`}`,
    );
  }

  #rowOf(batch: PacketBatch, i: number): DnsRow {
    const src = this.#options.ignoreSource ? undefined : this.#address(batch, i, 0);
    const dst = this.#options.ignoreDestination ? undefined : this.#address(batch, i, 1);
    const key = `${src} ${dst}`;
    let row = this.#rows.get(key);
    if (!row)
      this.#rows.set(
        key,
        (row = { src, dst, queries: 0, messages: 0, multiple: 0, zero: 0, unknown: 0, kinds: new Map() }),
      );
    return row;
  }

  #address({ bytes, view }: PacketBatch, i: number, side: 0 | 1): string {
    const ip = this.#columns.ipOffset[i];
    if (this.#columns.kind[i] === PacketKind.IPV6) return formatIpv6(bytes, ip + 8 + 16 * side);
    const { prefixLength = 32 } = this.#options;
    this.#masked.setInt32(0, view.getInt32(ip + 12 + 4 * side) & -(2 ** (32 - prefixLength)));
    return formatIpv4(this.#maskedBytes);
  }
}
