import { CoralError, makeTime, type Time } from '@coral/base';
import { PacketBatch, Proto } from '@coral/proto';
import { CELL_BYTES, CELL_PAYLOAD } from './atm/cell.ts';
import { CELLS_PER_BLOCK, MAX_CRL_INTERFACES } from './formats/crl-header.ts';

/** A block is closed, full or not, after this many others, so that a reader can sort in bounded memory. */
const MOST_BLOCKS_BEHIND = 8;

/** Up to one crl block's worth of records, all from one interface. It is valid until the next block is asked for. */
export interface Block {
  readonly iface: number;
  /** Cells, or on other links the first 48 bytes of each packet. */
  readonly cells: PacketBatch;
  readonly lost: number;
  readonly begin: Time;
  readonly end: Time;
}

interface OpenBlock {
  readonly cells: PacketBatch;
  /** How many blocks had been closed when it took its first record. */
  since: number;
}

/** Sorts records into blocks by interface, as a crl file holds them. */
export class BlockGatherer {
  readonly #open: (OpenBlock | undefined)[] = [];
  #closed = 0;

  /** Yields each block that these records fill, and each that has waited too long for more. */
  *add(batch: PacketBatch): Generator<Block> {
    for (let i = 0; i < batch.count; i++) {
      const block = (this.#open[batch.iface[i]] ??= allocate(batch.iface[i]));
      const protocol: Proto = batch.protocol[i];
      const captured = batch.captured[i];
      if (block.cells.count === 0) block.since = this.#closed;
      // `append` copies what the column says, so the column says less for a moment.
      batch.captured[i] = Math.min(
        captured,
        protocol === Proto.ATM || protocol === Proto.ATM_AAL5 ? CELL_BYTES : CELL_PAYLOAD,
      );
      block.cells.append(batch, i);
      batch.captured[i] = captured;
      if (block.cells.count < CELLS_PER_BLOCK) continue;
      yield* this.#close(block);
      yield* this.finish(this.#closed - MOST_BLOCKS_BEHIND);
    }
  }

  /** Yields the blocks that are not full. */
  *finish(openSince = Infinity): Generator<Block> {
    for (const block of this.#open) if (block?.cells.count && block.since <= openSince) yield* this.#close(block);
  }

  *#close({ cells }: OpenBlock): Generator<Block> {
    const [begin, end] = [0, cells.count - 1].map((i) => makeTime(cells.seconds[i], cells.nanos[i]));
    const lost = cells.hasLosses ? cells.lost.subarray(0, cells.count).reduce((sum, count) => sum + count, 0) : 0;
    this.#closed++;
    yield { iface: cells.iface[0], cells, lost, begin, end };
    cells.reset(cells.bytes);
  }
}

function allocate(iface: number): OpenBlock {
  if (iface >= MAX_CRL_INTERFACES) {
    throw new CoralError('CORAL_LIMIT', `blocks are kept for ${MAX_CRL_INTERFACES} interfaces, and the input has more`);
  }
  const cells = new PacketBatch(CELLS_PER_BLOCK);
  cells.reset(new Uint8Array(CELLS_PER_BLOCK * CELL_BYTES));
  return { cells, since: 0 };
}
