import { CoralError } from '@coral/base';
import { LinkType, type PacketBatch } from '@coral/proto';
import { CELL_BYTES, CELL_PAYLOAD, headerOfSubinterface } from '../atm/cell.ts';
import { copyBytes, viewOf } from '../copy-bytes.ts';
import { putDagTime } from '../dag-time.ts';
import { BLOCK_HEADER, CELLS_PER_BLOCK, CRL_RECORD, formatCrlHeader } from '../formats/crl-header.ts';
import type { Output, RecordEncoder, WriterOptions } from './encoder.ts';
import { Framing, framingOf } from './framing.ts';

export const MAX_CRL_INTERFACES = 256;
/** A block is written, full or not, after this many others, so that a reader can sort in bounded memory. */
const MOST_BLOCKS_BEHIND = 8;
const CELLS = -1;

interface OpenBlock {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  /** A link type, or CELLS. */
  readonly content: number;
  count: number;
  /** How many blocks had been written when it took its first record. */
  since: number;
}

/** Gathers each interface's cells, or the first 48 bytes of its frames, into blocks. */
export class CrlEncoder implements RecordEncoder {
  readonly #out: Output;
  readonly #options: WriterOptions;
  readonly #blocks: (OpenBlock | undefined)[] = [];
  #written = 0;
  #header: Uint8Array | undefined;

  constructor(out: Output, options: WriterOptions) {
    this.#out = out;
    this.#options = options;
  }

  encode(batch: PacketBatch): void {
    for (let i = 0; i < batch.count; i++) {
      const framing = framingOf(batch, i);
      const content = framing >= Framing.CELL ? CELLS : batch.linkType[i];
      const block = this.#blocks[batch.iface[i]] ?? this.#open(batch.iface[i], content);
      if (content !== block.content) {
        this.#out.skipped++;
        continue;
      }
      if (block.count === 0) block.since = this.#written;
      putRecord(block, batch, i, framing);
      this.#out.written++;
      if (block.count < CELLS_PER_BLOCK) continue;
      this.#emit(batch.iface[i]);
      this.#emitOpenSince(this.#written - MOST_BLOCKS_BEHIND);
    }
  }

  finish(): void {
    this.#emitOpenSince(Infinity);
    if (!this.#header) this.#emitHeader();
  }

  #open(iface: number, content: number): OpenBlock {
    if (iface >= MAX_CRL_INTERFACES) {
      throw new CoralError('CORAL_LIMIT', `a crl file holds ${MAX_CRL_INTERFACES} interfaces, and the input has more`);
    }
    const bytes = new Uint8Array(BLOCK_HEADER + CELLS_PER_BLOCK * CRL_RECORD);
    return (this.#blocks[iface] = { bytes, view: viewOf(bytes), content, count: 0, since: 0 });
  }

  #emitOpenSince(limit: number): void {
    this.#blocks.forEach((block, iface) => block?.count && block.since <= limit && this.#emit(iface));
  }

  #emit(iface: number): void {
    const block = this.#blocks[iface] as OpenBlock;
    this.#emitHeader();
    [iface, CELLS_PER_BLOCK, block.count].forEach((word, n) => block.view.setUint32(4 * n, word));
    this.#out.append(block.bytes);
    block.bytes.fill(0);
    block.count = 0;
    this.#written++;
  }

  /** An interface that comes up after the first block is declared by another header, between blocks. */
  #emitHeader(): void {
    const { comment = '', interfaces = [], rules = [] } = this.#options;
    const count = Math.min(Math.max(this.#blocks.length, interfaces.length), MAX_CRL_INTERFACES);
    const listed = Array.from({ length: count }, (_, n) => {
      const declared: LinkType = interfaces[n]?.linkType ?? LinkType.NONE;
      const content = this.#blocks[n]?.content ?? (declared === LinkType.NONE ? CELLS : declared);
      return { info: interfaces[n], frameLinkType: content === CELLS ? undefined : content };
    });
    const header = formatCrlHeader(comment, listed, rules);
    if (!this.#header || Buffer.compare(header, this.#header) !== 0) this.#out.append((this.#header = header));
  }
}

function putRecord(block: OpenBlock, batch: PacketBatch, i: number, framing: Framing): void {
  const { view } = block;
  const at = BLOCK_HEADER + CRL_RECORD * block.count++;
  // The block's begin and end: its first record sets both.
  for (let field = block.count === 1 ? 20 : 28; field <= 28; field += 8) {
    view.setUint32(field, batch.seconds[i]);
    view.setInt32(field + 4, batch.nanos[i]);
  }
  if (batch.lost[i] > 0) view.setUint32(12, Math.min(view.getUint32(12) + batch.lost[i], 0xffffffff));
  putDagTime(view, at, batch, i);
  if (framing === Framing.CELL || framing === Framing.AAL5) {
    return copyBytes(batch.view, batch.offset[i], view, at + 8, Math.min(batch.captured[i], CELL_BYTES));
  }
  const length = Math.min(batch.captured[i], CELL_PAYLOAD);
  const lengths = (length << 24) | Math.min(batch.wire[i], 0xffffff);
  view.setInt32(at + 8, framing === Framing.LLC ? headerOfSubinterface(batch.subinterface[i]) : lengths);
  copyBytes(batch.view, batch.offset[i], view, at + 12, length);
}
