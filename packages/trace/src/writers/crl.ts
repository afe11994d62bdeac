import { nanosOf, secondsOf } from '@coral/base/internal';
import { LinkType, type PacketBatch } from '@coral/proto';
import { headerOfSubinterface } from '../atm/cell.ts';
import { BlockGatherer, type Block } from '../blocks.ts';
import { copyBytes } from '../copy-bytes.ts';
import { putDagTime } from '../dag-time.ts';
import {
  BLOCK_HEADER,
  CELLS_PER_BLOCK,
  CRL_RECORD,
  formatCrlHeader,
  MAX_CRL_INTERFACES,
} from '../formats/crl-header.ts';
import type { Output, RecordEncoder, WriterOptions } from './encoder.ts';
import { Framing, framingOf } from './framing.ts';

const CELLS = -1;

/** A link type, or CELLS. */
function contentOf(batch: PacketBatch, i: number): number {
  return framingOf(batch, i) >= Framing.CELL ? CELLS : batch.linkType[i];
}

/** Writes cells as they are, an ATM packet as its first cell, and the first 48 bytes of any other. */
export class CrlEncoder implements RecordEncoder {
  readonly #out: Output;
  readonly #options: WriterOptions;
  readonly #blocks = new BlockGatherer();
  /** By interface, whose first record decides it. */
  readonly #contents: number[] = [];
  #header: Uint8Array | undefined;

  constructor(out: Output, options: WriterOptions) {
    this.#out = out;
    this.#options = options;
  }

  encode(batch: PacketBatch): void {
    for (let i = 0; i < batch.count; i++) this.#contents[batch.iface[i]] ??= contentOf(batch, i);
    for (const block of this.#blocks.add(batch)) this.#block(block);
  }

  finish(): void {
    for (const block of this.#blocks.finish()) this.#block(block);
    if (!this.#header) this.#fileHeader();
  }

  /** An interface that comes up after the first block is declared by another header, between blocks. */
  #fileHeader(): void {
    const { comment = '', interfaces = [] } = this.#options;
    const count = Math.min(Math.max(this.#contents.length, interfaces.length), MAX_CRL_INTERFACES);
    const listed = Array.from({ length: count }, (_, n) => {
      const declared: LinkType = interfaces[n]?.linkType ?? LinkType.NONE;
      const content = this.#contents[n] ?? (declared === LinkType.NONE ? CELLS : declared);
      return { info: interfaces[n], frameLinkType: content === CELLS ? undefined : content };
    });
    const header = formatCrlHeader(comment, listed);
    if (!this.#header || Buffer.compare(header, this.#header) !== 0) this.#out.append((this.#header = header));
  }

  #block({ iface, cells, lost, begin, end }: Block): void {
    const out = this.#out;
    this.#fileHeader();
    const start = out.allocate(BLOCK_HEADER + CELLS_PER_BLOCK * CRL_RECORD);
    let count = 0;
    for (let i = 0; i < cells.count; i++) {
      if (contentOf(cells, i) === this.#contents[iface])
        putRecord(out.view, start + BLOCK_HEADER + CRL_RECORD * count++, cells, i);
    }
    const times = [begin, end].flatMap((time) => [secondsOf(time), nanosOf(time)]);
    [iface, CELLS_PER_BLOCK, count, Math.min(lost, 0xffffffff), 0, ...times].forEach((word, n) =>
      out.view.setUint32(start + 4 * n, word),
    );
    out.written += count;
    out.skipped += cells.count - count;
  }
}

function putRecord(view: DataView, at: number, cells: PacketBatch, i: number): void {
  const framing = framingOf(cells, i);
  const length = cells.captured[i];
  const hasHeader = framing === Framing.CELL || framing === Framing.AAL5;
  putDagTime(view, at, cells, i);
  if (framing === Framing.LLC) view.setInt32(at + 8, headerOfSubinterface(cells.subinterface[i]));
  else if (!hasHeader) view.setInt32(at + 8, (length << 24) | Math.min(cells.wire[i], 0xffffff));
  copyBytes(cells.view, cells.offset[i], view, at + (hasHeader ? 8 : 12), length);
}
