// Each write makes a file, and a quiet monitor's are tiny. This chooses those that are worth making one.
import type { ShelfFile } from './catalog.ts';

/** A file of this size costs a query little more than its rows do. */
const LARGE_BYTES = 4 << 20;
/** A merge sorts its rows in memory. */
const MOST_BYTES = 4 * LARGE_BYTES;
/** Making two files one costs more than it will ever save. */
const FEWEST_FILES = 3;
const MOST_FILES = 200;
/** While a period is being written, so many files become one, and so many of those again. */
const FAN_IN = 12;

const tierOf = ({ firstWrite, lastWrite }: ShelfFile): number =>
  Math.floor(Math.log(lastWrite - firstWrite + 1.5) / Math.log(FAN_IN));

/**
 * The next files to merge, from one monitor's of one period in the order of their writes. They are always neighbours,
 * so that the numbers in the new file's name say what it replaces.
 */
export function nextMerge<File extends ShelfFile>(
  files: readonly File[],
  { isOver, canMerge }: { isOver: boolean; canMerge(file: File): boolean },
): File[] | undefined {
  if (files.length < FEWEST_FILES) return undefined;
  let run: File[] = [];
  let bytes = 0;
  for (const file of files) {
    const isSmall = file.bytes < LARGE_BYTES && canMerge(file);
    const goesOn = isSmall && (isOver || run.length === 0 || tierOf(file) === tierOf(run[0]));
    if (isOver && !goesOn && run.length >= FEWEST_FILES) return run;
    if (!goesOn) [run, bytes] = [[], 0];
    if (!isSmall) continue;
    run.push(file);
    bytes += file.bytes;
    if (bytes >= MOST_BYTES || run.length >= (isOver ? MOST_FILES : FAN_IN)) return run;
  }
  return isOver && run.length >= FEWEST_FILES ? run : undefined;
}
