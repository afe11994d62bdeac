import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { CELL_BYTES, CELL_HEADER, END_OF_PDU, headerOfSubinterface, paddedLength, putTrailer } from '../atm/cell.ts';
import { bytesOf, copyBytes } from '../copy-bytes.ts';
import { putDagTime } from '../dag-time.ts';
import { flagsOfPort } from '../formats/erf.ts';
import type { Output, RecordEncoder, WriterOptions } from './encoder.ts';
import { ethernetFcs, FCS_BYTES, FCS_RESIDUE, Framing, framingOf } from './framing.ts';

const HEADER = 16;
const VARIABLE_LENGTH = 4;
const MAX_FIELD = 0xffff;
const DEFAULT_FIXED_LENGTH = 48;
/** What a record's 16-bit length leaves for a packet. */
const LONGEST = MAX_FIELD - HEADER - CELL_HEADER;
const [HDLC, ETHERNET, CELL, AAL5, IPV4, IPV6] = [1, 2, 3, 4, 22, 23];

export class ErfEncoder implements RecordEncoder {
  readonly #out: Output;
  readonly #interfaces: WriterOptions['interfaces'];
  readonly #fixed: boolean;
  readonly #snapLength: number;
  #columns: IpColumns | undefined;
  #isDecoded = false;
  /** Losses that a record's 16 bits could not hold, and that the next ones take. */
  #unwritten = 0;

  constructor(out: Output, { interfaces, fixedLength = false, snapLength }: WriterOptions) {
    this.#out = out;
    this.#interfaces = interfaces;
    this.#fixed = fixedLength;
    this.#snapLength = Math.min(snapLength || (fixedLength ? DEFAULT_FIXED_LENGTH : LONGEST), LONGEST);
  }

  encode(batch: PacketBatch): void {
    this.#isDecoded = false;
    for (let i = 0; i < batch.count; i++) {
      const framing = framingOf(batch, i);
      // Room for the longest record, so that nothing below needs to ask.
      this.#out.reserve(2 * MAX_FIELD);
      if (framing === Framing.ETHERNET) this.#ethernet(batch, i);
      else if (framing === Framing.POS) this.#copy(batch, i, HDLC, 0);
      else if (framing === Framing.CELL) this.#copy(batch, i, CELL, 0, CELL_BYTES);
      else if (framing === Framing.AAL5) this.#copy(batch, i, AAL5, 0);
      else if (framing === Framing.LLC && batch.wire[i] <= LONGEST - 64) this.#aal5(batch, i);
      else this.#ip(batch, i);
    }
  }

  #copy(batch: PacketBatch, i: number, type: number, skip: number, limit = this.#snapLength): void {
    const length = Math.min(batch.captured[i] - skip, limit);
    copyBytes(batch.view, batch.offset[i] + skip, this.#out.view, this.#out.length + HEADER, length);
    this.#close(batch, i, type, length, limit, Math.max(batch.wire[i] - skip, 0));
  }

  /** ERF counts the FCS, so a frame that was captured without one is given one. */
  #ethernet(batch: PacketBatch, i: number): void {
    const { view } = this.#out;
    const frame = this.#out.length + HEADER + 2;
    let length = Math.min(batch.captured[i], this.#snapLength);
    let wire = batch.wire[i];
    view.setUint16(frame - 2, 0);
    copyBytes(batch.view, batch.offset[i], view, frame, length);
    const info = this.#interfaces?.[batch.iface[i]];
    if (info?.clock !== 'dag' && !info?.fcsBytes) {
      const fcs = length === wire ? ethernetFcs(bytesOf(view, frame, length)) : undefined;
      // Many a file does not say that its frames have one.
      if (fcs !== FCS_RESIDUE) wire += FCS_BYTES;
      if (fcs !== FCS_RESIDUE && fcs !== undefined) {
        view.setUint32(frame + length, fcs, true);
        length = Math.min(length + FCS_BYTES, this.#snapLength);
      }
    }
    this.#close(batch, i, ETHERNET, 2 + length, 2 + this.#snapLength, wire);
  }

  #aal5(batch: PacketBatch, i: number): void {
    const { view, bytes } = this.#out;
    const pdu = this.#out.length + HEADER + CELL_HEADER;
    const wire = batch.wire[i];
    let length = Math.min(batch.captured[i], wire);
    view.setInt32(pdu - CELL_HEADER, headerOfSubinterface(batch.subinterface[i]) | END_OF_PDU);
    copyBytes(batch.view, batch.offset[i], view, pdu, length);
    if (length === wire) {
      length = paddedLength(wire);
      bytes.fill(0, pdu + wire, pdu + length);
      putTrailer(view, pdu, wire);
    }
    const limit = CELL_HEADER + this.#snapLength;
    this.#close(batch, i, AAL5, Math.min(CELL_HEADER + length, limit), limit, CELL_HEADER + paddedLength(wire));
  }

  #ip(batch: PacketBatch, i: number): void {
    const columns = (this.#columns ??= new IpColumns());
    if (!this.#isDecoded) decodeIp(batch, columns);
    this.#isDecoded = true;
    const kind: PacketKind = columns.kind[i];
    if (kind < PacketKind.IPV4) this.#out.skipped++;
    else this.#copy(batch, i, kind === PacketKind.IPV4 ? IPV4 : IPV6, columns.ipOffset[i] - batch.offset[i]);
  }

  /** Puts the header before a body that is in place. */
  #close(batch: PacketBatch, i: number, type: number, body: number, fixedBody: number, wire: number): void {
    const out = this.#out;
    const { view, length: at } = out;
    const length = HEADER + (this.#fixed ? fixedBody : body);
    if (length > HEADER + body) out.bytes.fill(0, at + HEADER + body, at + length);
    const lost = Math.min(this.#unwritten + batch.lost[i], MAX_FIELD);
    this.#unwritten += batch.lost[i] - lost;
    out.losses += lost;
    putDagTime(view, at, batch, i);
    view.setUint8(at + 8, type);
    view.setUint8(at + 9, flagsOfPort(batch.iface[i]) | (this.#fixed ? 0 : VARIABLE_LENGTH));
    view.setUint16(at + 10, length);
    view.setUint16(at + 12, lost);
    view.setUint16(at + 14, Math.min(wire, MAX_FIELD));
    out.length += length;
    out.written++;
  }
}
