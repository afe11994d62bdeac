import type { Iomode } from '@coral/config';
import { Proto, type PacketBatch } from '@coral/proto';
import { circuitOf } from '@coral/proto/internal';
import { CELL_HEADER, CELL_PAYLOAD, END_OF_PDU, isIdle, OAM_OR_RM, paddedLength, statedLength } from '../atm/cell.ts';
import { recognize, SIGNATURE_BYTES } from './encapsulation.ts';

/** How many circuits are told apart. */
const MAX_GUESSED_CIRCUITS = 4096;
const LAST_SIGNALLING_CIRCUIT = 15;
/** The share of a circuit's PDUs that must show an encapsulation. */
const ENOUGH = 0.25;

export interface GuessedCircuit {
  readonly vpi: number;
  readonly vci: number;
  /** UNKNOWN where none fits. */
  readonly protocol: Proto;
  readonly records: number;
  /** How many records looked like the beginning of each encapsulation. */
  readonly votes: ReadonlyMap<Proto, number>;
}

interface Circuit {
  records: number;
  ends: number;
  readonly votes: Map<Proto, number>;
  /** By interface: the cells that its last recognized PDU takes, those seen, and whether the latest had its trailer. */
  readonly open: ({ needed: number; seen: number; hasTrailer: boolean } | undefined)[];
}

function count<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function commonest<Key>(counts: ReadonlyMap<Key, number>): [Key, number] | undefined {
  return [...counts].sort((a, b) => b[1] - a[1]).at(0);
}

/** Works out, from ATM records alone, each circuit's encapsulation and which cells of a PDU were captured. */
export class CircuitSurvey {
  /** Records on circuits past the limit. */
  unsurveyed = 0;
  readonly #circuits = new Map<number, Circuit>();
  readonly #signature = Buffer.alloc(SIGNATURE_BYTES);
  /** PDUs of several cells that were seen whole, by how many cells they had. */
  readonly #whole = new Map<number, number>();
  /** Those that were not, by the cells seen: negative where the last of them had the trailer. */
  readonly #partial = new Map<number, number>();
  #hasCells = false;
  #idle = false;
  #ctrl = false;

  /** Rows that are not cells or AAL5 records are passed over. */
  add(batch: PacketBatch): void {
    for (let i = 0; i < batch.count; i++) {
      const protocol: Proto = batch.protocol[i];
      const isCell = protocol === Proto.ATM && batch.captured[i] === CELL_HEADER + CELL_PAYLOAD;
      if (isCell || (protocol === Proto.ATM_AAL5 && batch.captured[i] >= CELL_HEADER)) this.#take(batch, i, isCell);
    }
  }

  /** Nothing unless there were cells. */
  get iomode(): Iomode {
    if (!this.#hasCells) return {};
    const others = { ...(this.#ctrl && { ctrl: true }), ...(this.#idle && { idle: true }) };
    const [kept, partial] = commonest(this.#partial) ?? [1, 0];
    // Lost cells make a few PDUs partial in any trace, but a limit leaves none whole that is longer than it.
    const longer = [...this.#whole].reduce((sum, [cells, pdus]) => sum + (cells > Math.abs(kept) ? pdus : 0), 0);
    if (longer > partial) return { user: true, ...others };
    return { first: CELL_PAYLOAD * (kept < 0 ? -kept - 1 : kept), ...(kept < 0 && { last: true }), ...others };
  }

  get circuits(): GuessedCircuit[] {
    const { user, last, first = CELL_PAYLOAD } = this.iomode;
    const sorted = [...this.#circuits].sort(([a], [b]) => a - b);
    return sorted.map(([number, { records, ends, votes }]) => {
      const pdus = user || last ? ends : (records * CELL_PAYLOAD) / first;
      const [best, support] = commonest(votes) ?? [Proto.UNKNOWN, 0];
      const hasBothVersions =
        votes.has(Proto.IPv4) && votes.has(Proto.IPv6) && (best === Proto.IPv4 || best === Proto.IPv6);
      const isKnown = number > LAST_SIGNALLING_CIRCUIT && support >= ENOUGH * pdus;
      const protocol = !isKnown ? Proto.UNKNOWN : hasBothVersions ? Proto.RAW_IP : best;
      return { vpi: number >> 16, vci: number & 0xffff, protocol, records, votes };
    });
  }

  #take(batch: PacketBatch, i: number, isCell: boolean): void {
    const header = batch.view.getInt32(batch.offset[i]);
    this.#hasCells ||= isCell;
    if (isIdle(header)) return void (this.#idle = true);
    if (header & OAM_OR_RM) return void (this.#ctrl = true);
    const number = circuitOf(batch.subinterface[i]);
    let circuit = this.#circuits.get(number);
    if (!circuit && this.#circuits.size === MAX_GUESSED_CIRCUITS) return void this.unsurveyed++;
    if (!circuit) this.#circuits.set(number, (circuit = { records: 0, ends: 0, votes: new Map(), open: [] }));
    circuit.records++;
    if (header & END_OF_PDU) circuit.ends++;

    const payload = batch.offset[i] + CELL_HEADER;
    const length = Math.min(batch.captured[i] - CELL_HEADER, SIGNATURE_BYTES);
    this.#signature.fill(0, length).set(batch.bytes.subarray(payload, payload + length));
    const found = recognize(this.#signature);
    if (found) count(circuit.votes, found.protocol);
    if (!isCell) return;

    const open = circuit.open[batch.iface[i]];
    if (found) {
      if (open && open.seen < open.needed) count(this.#partial, open.hasTrailer ? -open.seen : open.seen);
      circuit.open[batch.iface[i]] = { needed: paddedLength(found.length) / CELL_PAYLOAD, seen: 1, hasTrailer: false };
    } else if (open) {
      const stated = paddedLength(statedLength(batch.view, payload + CELL_PAYLOAD)) / CELL_PAYLOAD;
      // An FCS after a bridged frame may take one more cell.
      open.hasTrailer = (header & END_OF_PDU) !== 0 && (stated === open.needed || stated === open.needed + 1);
      if (++open.seen === open.needed) count(this.#whole, open.needed);
    }
  }
}
