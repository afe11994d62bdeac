import { packedRun, repeatedRun, withRoom } from './pages.ts';

/** Parquet's definition levels. In a column of lists, `VALUE` is a list with no item. */
enum Level {
  NULL,
  VALUE,
  ITEM,
}

function withLength(pieces: Uint8Array[]): Uint8Array[] {
  const length = Buffer.alloc(4);
  length.writeUInt32LE(pieces.reduce((sum, piece) => sum + piece.length, 0));
  return [length, ...pieces];
}

function markPresent(numbers: Float64Array, definitions: Int32Array): void {
  for (let n = 0; n < numbers.length; n++) definitions[n] = Number(!Number.isNaN(numbers[n]));
}

/** Which of a column's rows are null, and where its lists begin. */
export class Levels {
  rows = 0;
  /** One for each row, or for each item where a list has several. */
  count = 0;
  nulls = 0;
  /** Without lists, they are kept only from the first null on. */
  #definitions: Int32Array = new Int32Array(0);
  /** 1 for an item that is not the first of its list. */
  #repetitions: Int32Array = new Int32Array(0);
  readonly #hasLists: boolean;

  constructor(hasLists: boolean) {
    this.#hasLists = hasLists;
  }

  addValues(count: number): void {
    if (this.nulls > 0) this.#append(Level.VALUE, count);
    else this.count += count;
    this.rows += count;
  }

  addNulls(count: number): void {
    if (count === 0) return;
    this.#keepDefinitions();
    this.#append(Level.NULL, count);
    this.nulls += count;
    this.rows += count;
  }

  /** A row for each number, which is null where that is NaN. `present` is how many are not. */
  addNumbers(numbers: Float64Array, present: number): void {
    if (present === numbers.length) return this.addValues(present);
    this.#keepDefinitions();
    const start = this.count;
    this.#definitions = withRoom(this.#definitions, start + numbers.length);
    markPresent(numbers, this.#definitions.subarray(start));
    this.count += numbers.length;
    this.rows += numbers.length;
    this.nulls += numbers.length - present;
  }

  addList(items: number): void {
    const start = this.count;
    this.#append(items > 0 ? Level.ITEM : Level.VALUE, Math.max(items, 1));
    this.#repetitions.fill(1, start + 1, this.count);
    if (items === 0) this.nulls++;
    this.rows++;
  }

  encoded(): Uint8Array[] {
    const { count, nulls } = this;
    const definitions = this.#definitions.subarray(0, count);
    if (this.#hasLists) {
      const repetitions = this.#repetitions.subarray(0, count);
      return [...withLength(packedRun(repetitions, 1)), ...withLength(packedRun(definitions, 2))];
    }
    if (nulls === 0 || nulls === count) return withLength(repeatedRun(nulls ? Level.NULL : Level.VALUE, count));
    return withLength(packedRun(definitions, 1));
  }

  clear(): void {
    this.rows = this.count = this.nulls = 0;
  }

  #keepDefinitions(): void {
    if (this.nulls > 0 || this.#hasLists) return;
    this.#definitions = withRoom(this.#definitions, this.count).fill(Level.VALUE, 0, this.count);
  }

  #append(level: Level, count: number): void {
    const end = this.count + count;
    this.#definitions = withRoom(this.#definitions, end).fill(level, this.count, end);
    if (this.#hasLists) this.#repetitions = withRoom(this.#repetitions, end).fill(0, this.count, end);
    this.count = end;
  }
}
