import type { Iomode } from '@coral/config';
import { copyBytes, viewOf } from '../copy-bytes.ts';
import { CELL_HEADER, CELL_PAYLOAD, END_OF_PDU, hasValidCrc, paddedLength, statedLength } from './cell.ts';
import type { AtmStatistics } from './statistics.ts';

/** How many PDUs of one source may be under reassembly at once. */
export const MAX_OPEN_PDUS = 16_384;
const LONGEST_PDU = paddedLength(0xffff);

/** Which cells of each PDU a trace holds. */
export interface CellMode {
  /** This many from the start. */
  readonly first: number;
  readonly last: boolean;
}

export function cellModeOf({ user, first = CELL_PAYLOAD, last = false }: Iomode = {}): CellMode {
  return user
    ? { first: Infinity, last: false }
    : { first: Math.max(Math.ceil(first / CELL_PAYLOAD), last ? 0 : 1), last };
}

/** Whether a cell is the last that a trace holds of its PDU, given how many it holds up to and with it. */
export function endsPdu(header: number, position: number, mode: CellMode): boolean {
  return (header & END_OF_PDU) !== 0 || (!mode.last && position >= mode.first);
}

/** A finished PDU. It is valid until the next cell is pushed. */
export class Pdu {
  view: DataView = new DataView(new ArrayBuffer(0));
  start = 0;
  captured = 0;
  /** Its payload's length, or -1 where no trailer told it. */
  length = -1;

  set(view: DataView, start: number, captured: number, length: number): this {
    this.view = view;
    this.start = start;
    this.captured = captured;
    this.length = length;
    return this;
  }
}

interface OpenPdu {
  bytes: Uint8Array;
  view: DataView;
  cells: number;
  isWanted: boolean;
}

/** AAL5 reassembly, for any number of interleaved circuits. */
export class Reassembler {
  readonly #statistics: AtmStatistics;
  readonly #open = new Map<number, OpenPdu>();
  readonly #spare: OpenPdu[] = [];
  readonly #pdu = new Pdu();

  constructor(statistics: AtmStatistics) {
    this.#statistics = statistics;
  }

  /** Takes the cell at `at`, and returns the PDU that it ends. `isWanted` counts only for a PDU's first cell. */
  push(circuit: number, view: DataView, at: number, mode: CellMode, isWanted: boolean): Pdu | undefined {
    const header = view.getInt32(at);
    if (mode.first === 1 && !mode.last) return isWanted ? this.#single(view, at + CELL_HEADER, header) : undefined;

    let open = this.#open.get(circuit);
    if (!open && header & END_OF_PDU && mode.first > 0) {
      // A PDU of one cell needs no copy.
      return isWanted ? this.check(view, at + CELL_HEADER, at + CELL_HEADER + CELL_PAYLOAD) : undefined;
    }
    open ??= this.#begin(circuit, isWanted, header);
    if (mode.last && open.cells >= mode.first && (header & END_OF_PDU) === 0) {
      // Only a last cell could come here, so it was lost, and this one begins the next PDU.
      if (open.isWanted) this.#statistics.badLength++;
      open.cells = 0;
      open.isWanted = isWanted;
    }
    if (open.isWanted) this.#store(open, view, at + CELL_HEADER);
    if (!endsPdu(header, ++open.cells, mode)) return undefined;

    this.#open.delete(circuit);
    this.#spare.push(open);
    if (!open.isWanted) return undefined;
    const length = open.cells * CELL_PAYLOAD;
    if ((header & END_OF_PDU) === 0) return this.#pdu.set(open.view, 0, length, -1);
    const stated = statedLength(open.view, length);
    const lacksMiddle = mode.last && open.cells === mode.first + 1 && paddedLength(stated) > length;
    return lacksMiddle ? this.#pdu.set(open.view, 0, length - CELL_PAYLOAD, stated) : this.check(open.view, 0, length);
  }

  /** Returns the payload of cells that end in a trailer, if the trailer bears them out. */
  check(view: DataView, start: number, end: number): Pdu | undefined {
    const stated = statedLength(view, end);
    const begin = end - paddedLength(stated);
    if (begin !== start || stated === 0) {
      this.#statistics.badLength++;
      // When a last cell is lost, the next PDU runs on from the spoiled one, and is still good.
      const isGood = stated > 0 && begin > start && hasValidCrc(view, begin, end);
      return isGood ? this.#pdu.set(view, begin, stated, stated) : undefined;
    }
    // Anonymizers zero a CRC that they have made wrong.
    if (view.getInt32(end - 4) === 0 || hasValidCrc(view, start, end))
      return this.#pdu.set(view, start, stated, stated);
    this.#statistics.badCrc++;
    return undefined;
  }

  finish(): void {
    for (const open of this.#open.values()) if (open.isWanted) this.#statistics.unfinished++;
    this.#open.clear();
  }

  /** Cards that keep only first cells differ in what they do with the end bit, so each cell is a packet. */
  #single(view: DataView, start: number, header: number): Pdu {
    const end = start + CELL_PAYLOAD;
    const stated = statedLength(view, end);
    const isWhole =
      header & END_OF_PDU && stated > 0 && paddedLength(stated) === CELL_PAYLOAD && hasValidCrc(view, start, end);
    return isWhole ? this.#pdu.set(view, start, stated, stated) : this.#pdu.set(view, start, CELL_PAYLOAD, -1);
  }

  #begin(circuit: number, isWanted: boolean, header: number): OpenPdu {
    if (this.#open.size >= MAX_OPEN_PDUS && (header & END_OF_PDU) === 0) {
      // The oldest makes way, or circuits that a damaged header made up would block all others for good.
      const [[oldest, evicted]] = this.#open;
      this.#open.delete(oldest);
      if (evicted.isWanted) this.#statistics.tooManyCircuits++;
    }
    const open = this.#spare.pop() ?? emptyPdu();
    open.cells = 0;
    open.isWanted = isWanted;
    this.#open.set(circuit, open);
    return open;
  }

  #store(open: OpenPdu, view: DataView, payload: number): void {
    if (open.cells * CELL_PAYLOAD === 2 * LONGEST_PDU) {
      // The later half is kept, since a good PDU may have begun in it.
      this.#statistics.overflow++;
      open.bytes.copyWithin(0, LONGEST_PDU);
      open.cells /= 2;
    } else if (open.cells * CELL_PAYLOAD === open.bytes.length) {
      const grown = new Uint8Array(Math.min(2 * open.bytes.length, 2 * LONGEST_PDU));
      grown.set(open.bytes);
      open.bytes = grown;
      open.view = viewOf(grown);
    }
    copyBytes(view, payload, open.view, open.cells * CELL_PAYLOAD, CELL_PAYLOAD);
  }
}

function emptyPdu(): OpenPdu {
  const bytes = new Uint8Array(4 * CELL_PAYLOAD);
  return { bytes, view: viewOf(bytes), cells: 0, isWanted: true };
}
