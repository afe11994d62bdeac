import { countOf, groupDigits } from '@coral/base/internal';

/** What was read from ATM interfaces, and what became of it. */
export class AtmStatistics {
  cells = 0;
  /** As the capture card counted them. */
  lostCells = 0;
  /** Records too short to hold a cell. */
  corruptCells = 0;
  /** Packets delivered. */
  packets = 0;
  /** Those of them that were not captured whole. */
  truncated = 0;

  // Each of the rest counts PDUs that were discarded.
  /** The trailer's length disagrees with the number of cells, as after a lost cell. */
  badLength = 0;
  badCrc = 0;
  /** More cells than AAL5 allows came with no end. */
  overflow = 0;
  /** Too many others were being reassembled at the time. */
  tooManyCircuits = 0;
  /** The input ended first. */
  unfinished = 0;

  get discarded(): number {
    return this.badLength + this.badCrc + this.overflow + this.tooManyCircuits + this.unfinished;
  }

  /** A sentence for each kind of loss that occurred. */
  warnings(): string[] {
    const reasons = Object.entries({
      'with a wrong length': this.badLength,
      'with a wrong CRC': this.badCrc,
      'too long': this.overflow,
      'on one circuit too many': this.tooManyCircuits,
      'unfinished at the end': this.unfinished,
    }).flatMap(([reason, count]) => (count > 0 ? `${groupDigits(count)} ${reason}` : []));
    return [
      ...(this.discarded > 0 ? [`discarded ${countOf(this.discarded, 'AAL5 PDU')}: ${reasons.join(', ')}`] : []),
      ...(this.corruptCells > 0 ? [`skipped ${countOf(this.corruptCells, 'ATM record')} too short for a cell`] : []),
    ];
  }
}
