import { decodeIp, IpColumns, PacketBatch, PacketKind, Proto } from '@coral/proto';
import { atmSubinterface, BATCH_CAPACITY, MAX_PACKET_BYTES } from '@coral/proto/internal';
import { copyBytes } from '../copy-bytes.ts';
import { carriesUserData, CELL_BYTES, CELL_HEADER, CELL_PAYLOAD } from './cell.ts';
import type { Verdict } from './circuit-rules.ts';
import { circuitKey, type CellClassifier } from './classifier.ts';
import { Pdu, Reassembler } from './reassembler.ts';
import type { AtmStatistics } from './statistics.ts';

/** Sets `keep` to 0 for each packet that it rejects. */
export type Prefilter = (firstCells: PacketBatch, keep: Uint8Array) => void;

const SUN_HEADER = 4;

/** Turns a batch's cells, AAL5 records and SunATM frames into packets. Its other rows pass through. */
export class AtmPackets {
  readonly #statistics: AtmStatistics;
  readonly #prefilter: Prefilter | undefined;
  readonly #reassembler: Reassembler;
  readonly #out = new PacketBatch();
  readonly #bytes = new Uint8Array(3 * MAX_PACKET_BYTES);
  readonly #wanted = new Uint8Array(BATCH_CAPACITY).fill(1);
  /** Rows of `#out` whose length no trailer told. */
  readonly #unmeasured: number[] = [];
  readonly #columns = new IpColumns();
  readonly #pdu = new Pdu();
  #used = 0;
  /** Lost cells that wait for a packet to carry their count. */
  #lost = 0;

  constructor(statistics: AtmStatistics, prefilter?: Prefilter) {
    this.#statistics = statistics;
    this.#prefilter = prefilter;
    this.#reassembler = new Reassembler(statistics);
  }

  *convert(batch: PacketBatch, classifier: CellClassifier): Generator<PacketBatch> {
    this.#prefilter?.(classifier.payloads(batch), this.#wanted.fill(1));
    for (let i = 0; i < batch.count;) {
      this.#out.reset(this.#bytes);
      this.#used = 0;
      for (; i < batch.count && this.#used + MAX_PACKET_BYTES <= this.#bytes.length; i++)
        this.#take(batch, i, classifier);
      this.#measure();
      if (this.#out.count > 0) yield this.#out;
    }
  }

  finish(): void {
    this.#reassembler.finish();
  }

  #take(batch: PacketBatch, i: number, classifier: CellClassifier): void {
    const { view } = batch;
    const protocol: Proto = batch.protocol[i];
    const at = batch.offset[i];
    const captured = batch.captured[i];
    const isSun = protocol === Proto.SUNATM && captured >= SUN_HEADER;
    if (protocol !== Proto.ATM && protocol !== Proto.ATM_AAL5 && !isSun) {
      return this.#copy(batch, i, this.#pdu.set(view, at, captured, batch.wire[i]));
    }
    this.#lost += batch.lost[i];
    this.#statistics.lostCells += batch.lost[i];
    if (isSun) batch.subinterface[i] = atmSubinterface(view.getUint8(at + 1), view.getUint16(at + 2));
    if (captured < (protocol === Proto.ATM ? CELL_BYTES : CELL_HEADER)) return void this.#statistics.corruptCells++;
    this.#statistics.cells +=
      protocol === Proto.ATM ? 1 : Math.ceil(Math.max(batch.wire[i] - CELL_HEADER, 0) / CELL_PAYLOAD);

    const { rules, mode } = classifier.interfaceOf(batch.iface[i]);
    const verdict = rules.verdictOn(batch.subinterface[i]);
    if (!verdict.allow) return;
    const isWanted = this.#wanted[i] !== 0;
    if (protocol === Proto.ATM) {
      if (!carriesUserData(view.getInt32(at))) return;
      const pdu = this.#reassembler.push(circuitKey(batch, i), view, at, mode, isWanted);
      if (pdu) this.#deliver(batch, i, pdu, verdict);
    } else if (isWanted && isSun) {
      // SunATM's header names the encapsulation, and stays unless a rule overrides it.
      const skip = verdict.isDefault ? 0 : SUN_HEADER;
      const pdu = this.#pdu.set(view, at + skip, captured - skip, Math.max(batch.wire[i] - skip, 0));
      this.#deliver(batch, i, pdu, verdict.isDefault ? undefined : verdict);
    } else if (isWanted) {
      this.#record(batch, i, verdict);
    }
  }

  /** A PDU that the card reassembled. Its trailer is there if it was captured whole. */
  #record(batch: PacketBatch, i: number, verdict: Verdict): void {
    const start = batch.offset[i] + CELL_HEADER;
    const captured = batch.captured[i] - CELL_HEADER;
    const hasTrailer = batch.captured[i] === batch.wire[i] && captured > 0 && captured % CELL_PAYLOAD === 0;
    const pdu = hasTrailer
      ? this.#reassembler.check(batch.view, start, start + captured)
      : this.#pdu.set(batch.view, start, captured, -1);
    if (pdu) this.#deliver(batch, i, pdu, verdict, batch.wire[i] - CELL_HEADER);
  }

  #deliver(batch: PacketBatch, i: number, pdu: Pdu, verdict: Verdict | undefined, likelyLength = pdu.captured): void {
    const out = this.#out;
    const row = out.count;
    this.#copy(batch, i, pdu);
    if (verdict) {
      out.protocol[row] = verdict.protocol;
      out.linkType[row] = verdict.linkType;
    }
    out.lost[row] = Math.min(this.#lost, 0xffffffff);
    out.hasLosses ||= this.#lost > 0;
    this.#lost = 0;
    this.#statistics.packets++;
    if (pdu.length > pdu.captured) this.#statistics.truncated++;
    if (pdu.length >= 0) return;
    out.wire[row] = likelyLength;
    this.#unmeasured.push(row);
  }

  #copy(batch: PacketBatch, i: number, pdu: Pdu): void {
    const out = this.#out;
    const row = out.count++;
    out.copyColumns(row, batch, i);
    copyBytes(pdu.view, pdu.start, out.view, this.#used, pdu.captured);
    out.offset[row] = this.#used;
    out.captured[row] = pdu.captured;
    out.wire[row] = pdu.length;
    out.hasLosses ||= batch.lost[i] > 0;
    this.#used += pdu.captured;
  }

  /** Takes from its IP header the length of each packet that has no trailer. */
  #measure(): void {
    const out = this.#out;
    const { kind, ipOffset, ipLength } = this.#columns;
    if (this.#unmeasured.length > 0) decodeIp(out, this.#columns);
    for (const row of this.#unmeasured) {
      const found: PacketKind = kind[row];
      if (found >= PacketKind.IPV4)
        out.wire[row] = Math.min(ipOffset[row] - out.offset[row] + ipLength[row], 0xffffffff);
      if (out.wire[row] > out.captured[row]) this.#statistics.truncated++;
      else out.captured[row] = out.wire[row];
    }
    this.#unmeasured.length = 0;
  }
}
