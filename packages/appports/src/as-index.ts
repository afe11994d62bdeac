import { Mistake } from './mistake.ts';

const MAX_AS = 2 ** 32 - 1;
const MAX_REMEMBERED = 1 << 18;

/** The least and greatest AS of `64500` or `64500-64510`, or nothing for `*`. */
export function asRange(item: string): [number, number] | undefined {
  if (item === '*') return undefined;
  const match = /^(\d+)(?:-(\d+))?$/.exec(item);
  const [low, high] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (low >= 1 && low <= high && high <= MAX_AS) return [low, high];
  throw new Mistake(`an AS number from 1 to ${MAX_AS}, a range such as 64500-64510, or *`, item);
}

/** Values by origin AS. An origin is a number, a set `{32,54}`, or several joined by `_`, and any member counts. */
export class AsIndex<Value extends { readonly rank: number }> {
  readonly #single = new Map<number, Value[]>();
  readonly #ranges: { low: number; high: number; value: Value }[] = [];
  readonly #remembered = new Map<string, readonly Value[]>();
  readonly #none: readonly Value[] = [];

  add([low, high]: [number, number], value: Value): void {
    if (low < high) this.#ranges.push({ low, high, value });
    else if (!this.#single.get(low)?.push(value)) this.#single.set(low, [value]);
  }

  /** In order of rank. */
  find(origin: string | undefined): readonly Value[] {
    if (origin === undefined) return this.#none;
    return this.#remembered.get(origin) ?? this.#search(origin);
  }

  #search(origin: string): readonly Value[] {
    const values = (origin.match(/\d+/g) ?? []).map(Number).flatMap((as) => {
      const inRanges = this.#ranges.filter(({ low, high }) => as >= low && as <= high);
      return [...(this.#single.get(as) ?? []), ...inRanges.map(({ value }) => value)];
    });
    const result = values.length > 0 ? values.sort((a, b) => a.rank - b.rank) : this.#none;
    if (this.#remembered.size === MAX_REMEMBERED) this.#remembered.clear();
    this.#remembered.set(origin, result);
    return result;
  }
}
