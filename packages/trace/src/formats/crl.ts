import { makeTime } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { Proto, type PacketBatch } from '@coral/proto';
import { CELL_BYTES, CELL_PAYLOAD, subinterfaceOfHeader } from '../atm/cell.ts';
import { CardClock } from '../reading/card-clock.ts';
import { storeDagTime } from '../dag-time.ts';
import { RecordError, type ParserContext, type RecordParser, type TraceFormat } from '../format.ts';
import { tooLong } from '../reading/parsing.ts';
import {
  BLOCK_HEADER,
  CRL_MAGIC,
  CRL_RECORD,
  CRL_VERSION,
  MAX_CRL_INTERFACES,
  parseCrlHeader,
  type CrlInterface,
} from './crl-header.ts';

const [SHORTEST_HEADER, LONGEST_HEADER] = [332, 4 << 20];

function hasMagic(view: DataView, at = 0): boolean {
  return view.getUint32(at) === CRL_MAGIC || view.getUint32(at, true) === CRL_MAGIC;
}

class CrlParser implements RecordParser {
  readonly interfaces: CrlInterface[] = [];
  readonly declaresInterfaces = true;
  comment: string | undefined;
  at = 0;
  needed = BLOCK_HEADER;
  readonly #context: ParserContext;
  /** As the latest file header describes them. */
  #current: readonly CrlInterface[] = [];
  #clocks: CardClock[] = [];
  #littleEndian = false;
  #blocks = 0;
  #iface = 0;
  #cellsLeft = 0;
  /** The unused cells at the end of the block. */
  #paddingLeft = 0;
  readonly #lost: number[] = [];

  constructor(context: ParserContext) {
    this.#context = context;
  }

  get pending(): string | undefined {
    if (this.comment === undefined) return 'the file header';
    return this.#cellsLeft > 0 ? undefined : `block ${groupDigits(this.#blocks + (this.#paddingLeft > 0 ? 0 : 1))}`;
  }

  get isMidRecord(): boolean {
    return this.#cellsLeft + this.#paddingLeft > 0;
  }

  /** A batch holds cells of one block. */
  parse(batch: PacketBatch, start: number, end: number): void {
    this.at = start;
    if (this.#cellsLeft > 0) {
      this.#readCells(batch, end);
    } else if (this.#paddingLeft > 0) {
      const count = Math.min(this.#paddingLeft, Math.floor((end - start) / CRL_RECORD));
      this.#paddingLeft -= count;
      this.at += count * CRL_RECORD;
    } else if (start + BLOCK_HEADER <= end) {
      if (!hasMagic(batch.view, start)) this.#readBlockHeader(batch.view);
      else if (!this.#readFileHeader(batch.view, end)) return;
    }
    this.needed = this.isMidRecord ? CRL_RECORD : BLOCK_HEADER;
  }

  /** False if it is not all there yet. */
  #readFileHeader(view: DataView, end: number): boolean {
    const littleEndian = view.getUint32(this.at, true) === CRL_MAGIC;
    const [size, version] = [4, 8].map((offset) => view.getUint32(this.at + offset, littleEndian));
    if (version !== CRL_VERSION)
      throw new RecordError(`has version ${version & 0xffff}, and only 9 can be read`, 'CORAL_UNSUPPORTED');
    if (size > LONGEST_HEADER) throw tooLong(size, LONGEST_HEADER);
    if (size < SHORTEST_HEADER) throw new RecordError(`claims only ${size} bytes`);
    this.needed = size;
    if (this.at + size > end) return false;

    const { comment, interfaces } = parseCrlHeader(
      new DataView(view.buffer, view.byteOffset + this.at, size),
      littleEndian,
    );
    if (interfaces.length > MAX_CRL_INTERFACES) {
      throw new RecordError(
        `lists ${interfaces.length} interfaces, over the limit of ${MAX_CRL_INTERFACES}`,
        'CORAL_LIMIT',
      );
    }
    if (this.comment === undefined && interfaces.some(({ isOurs }) => !isOurs)) {
      this.#context.log.warn(
        'was not written by Coral: its records are read as ATM cells with DAG times, and its iomode and rules are not read',
      );
    }
    if (interfaces.some(({ protocol }) => protocol === Proto.ATM)) this.#context.onAtm();
    interfaces.forEach((info, n) => (this.interfaces[n] ??= info));
    this.comment ??= comment;
    this.#current = interfaces;
    this.#clocks = interfaces.map(({ captureTime }) => new CardClock(this.#context, captureTime));
    this.#littleEndian = littleEndian;
    this.at += size;
    return true;
  }

  #readBlockHeader(view: DataView): void {
    const word = (offset: number): number => view.getUint32(this.at + offset, this.#littleEndian);
    const [iface, allocated, count, lost, unknownCircuits] = [0, 4, 8, 12, 16].map(word);
    if (iface >= this.#current.length)
      throw new RecordError(`is for interface ${iface}, which the file header does not list`);
    if (count > allocated)
      throw new RecordError(`has ${groupDigits(count)} cells in room for ${groupDigits(allocated)}`);
    const [begin, end] = [20, 28].map((offset) => makeTime(word(offset), word(offset + 4)));
    this.#context.onBlock?.({ iface, count, lost, unknownCircuits, begin, end });
    this.#blocks++;
    this.#iface = iface;
    this.#cellsLeft = count;
    this.#paddingLeft = allocated - count;
    this.#lost[iface] = Math.min((this.#lost[iface] ?? 0) + lost, 0xffffffff);
    this.at += BLOCK_HEADER;
  }

  #readCells(batch: PacketBatch, end: number): void {
    const { view } = batch;
    const iface = this.#iface;
    const { protocol, linkType, isTimeLittleEndian } = this.#current[iface];
    const isCell = protocol === Proto.ATM;
    for (; this.#cellsLeft > 0 && batch.count < batch.capacity && this.at + CRL_RECORD <= end; this.at += CRL_RECORD) {
      const i = batch.count;
      const header = view.getInt32(this.at + 8);
      storeDagTime(batch, i, view, this.at, isTimeLittleEndian);
      this.#clocks[iface].correct(batch, i);
      // In place of a cell header, a frame has a byte of captured length and three of wire length.
      batch.offset[i] = this.at + (isCell ? 8 : 12);
      batch.captured[i] = isCell ? CELL_BYTES : Math.min(header >>> 24, CELL_PAYLOAD);
      batch.wire[i] = isCell ? CELL_BYTES : header & 0xffffff;
      batch.subinterface[i] = isCell ? subinterfaceOfHeader(header) : 0;
      batch.iface[i] = iface;
      batch.linkType[i] = linkType;
      batch.protocol[i] = protocol;
      batch.lost[i] = this.#lost[iface];
      batch.hasLosses ||= this.#lost[iface] > 0;
      batch.count++;
      this.#lost[iface] = 0;
      this.#cellsLeft--;
    }
  }
}

export const crl: TraceFormat = {
  name: 'crl',
  prefix: 'crl',
  suffixes: ['.crl'],
  iomodeOptions: ['first', 'last', 'user', 'ctrl', 'idle'],
  hasMagic,
  createParser: (context) => new CrlParser(context),
};
