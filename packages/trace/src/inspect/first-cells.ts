import { CoralError } from '@coral/base';
import { decodeIp, internetChecksum, IpColumns, PacketKind, Proto, type PacketBatch } from '@coral/proto';
import { atmSubinterface, Layers, Stop } from '@coral/proto/internal';
import { CELL_HEADER, isIdle, OAM_OR_RM } from '../atm/cell.ts';
import { CellClassifier } from '../atm/classifier.ts';
import type { InterfaceInfo } from '../format.ts';

/** What a cell is. From IP on, it is the first of a PDU. */
export enum CellKind {
  IDLE,
  /** OAM or resource management. */
  CONTROL,
  /** A later cell of a PDU. */
  CONTINUATION,
  IP,
  BAD_CHECKSUM,
  /** The encapsulation says IP, and the version or the lengths are impossible. */
  BAD_HEADER,
  /** A known protocol, such as ARP. */
  NON_IP,
  UNKNOWN,
}

/** Idle cells and first cells that hold no IP header fail. A wrong checksum does not. */
export function failsIpChecks(kind: CellKind): boolean {
  return kind === CellKind.IDLE || kind >= CellKind.BAD_HEADER;
}

export interface CheckedCells {
  /** Row for row, the payloads. */
  readonly payloads: PacketBatch;
  readonly kinds: Uint8Array;
}

const OF_ATM = [Proto.ATM, Proto.ATM_AAL5, Proto.SUNATM, Proto.ATM_RFC1483];
const SUN_HEADER = 4;

/** Checks each cell alone, with no reassembly to hide a damaged one. A reassembled PDU counts as its first cell. */
export class CellChecker {
  readonly #classifier: CellClassifier;
  readonly #columns = new IpColumns();
  readonly #layers = new Layers();

  constructor(interfaces: readonly (InterfaceInfo | undefined)[]) {
    this.#classifier = new CellClassifier(interfaces);
  }

  /** Give it every batch of records in order. The payloads are valid until the next call. */
  check(records: PacketBatch): CheckedCells {
    const { packets: payloads, isFirst } = this.#classifier.classify(records);
    const kinds = new Uint8Array(records.count);
    decodeIp(payloads, this.#columns);
    for (let i = 0; i < records.count; i++) {
      const stored: Proto = records.protocol[i];
      if (!OF_ATM.includes(stored)) {
        throw new CoralError('CORAL_UNSUPPORTED', `interface ${records.iface[i]} is not an ATM link`);
      }
      kinds[i] = isFirst[i] ? this.#checkFirst(payloads, i) : kindOfOther(records, i);
      if (stored === Proto.SUNATM && records.captured[i] >= SUN_HEADER) skipSunHeader(payloads, i);
    }
    return { payloads, kinds };
  }

  #checkFirst(payloads: PacketBatch, i: number): CellKind {
    const kind: PacketKind = this.#columns.kind[i];
    if (kind === PacketKind.NON_IP) return CellKind.NON_IP;
    if (kind === PacketKind.IPV6) return CellKind.IP;
    if (kind === PacketKind.IPV4) {
      const start = this.#columns.ipOffset[i];
      const end = start + 4 * (payloads.bytes[start] & 15);
      const isWhole = end <= payloads.offset[i] + payloads.captured[i];
      return isWhole && internetChecksum(payloads.bytes.subarray(start, end)) !== 0
        ? CellKind.BAD_CHECKSUM
        : CellKind.IP;
    }
    const layers = this.#layers.walk(payloads, i);
    if (layers.indexOf(Proto.IPv4) < 0 && layers.indexOf(Proto.IPv6) < 0) return CellKind.UNKNOWN;
    // After a long encapsulation, a good header runs on into the second cell.
    return layers.stop === Stop.TRUNCATED ? CellKind.IP : CellKind.BAD_HEADER;
  }
}

function kindOfOther({ view, offset, captured }: PacketBatch, i: number): CellKind {
  const header = captured[i] < CELL_HEADER ? 0 : view.getInt32(offset[i]);
  return isIdle(header) ? CellKind.IDLE : header & OAM_OR_RM ? CellKind.CONTROL : CellKind.CONTINUATION;
}

function skipSunHeader({ view, offset, captured, subinterface }: PacketBatch, i: number): void {
  subinterface[i] = atmSubinterface(view.getUint8(offset[i] + 1), view.getUint16(offset[i] + 2));
  offset[i] += SUN_HEADER;
  captured[i] -= SUN_HEADER;
}

/** A payload's first eight bytes, in hex: the LLC header, the organization's code and the type. */
export function llcSnapOf({ bytes, offset, captured }: PacketBatch, i: number): [string, string, string] {
  const hex = Buffer.from(bytes.buffer, bytes.byteOffset + offset[i], Math.min(captured[i], 8)).toString('hex');
  return [hex.slice(0, 6), hex.slice(6, 12), hex.slice(12)];
}
