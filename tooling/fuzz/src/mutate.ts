const MAX_LENGTH = 1 << 20;
const NUMBERS = [
  0, 1, 2, 3, 4, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x10000, 0x7fffffff, 0x80000000, 0xffffffff,
];
const WORDS = [
  '\n',
  '\r\n',
  '\t',
  ' ',
  '#',
  ',',
  ':',
  '-1',
  '1e999',
  '99999999999999999999',
  '__proto__',
  'constructor',
  '\0',
  '"',
  '[',
  '{',
  '\ufeff',
];

/** The input of one case. It depends on nothing but the arguments, so that a case can be made again from its number. */
export function mutation(seeds: readonly Uint8Array[], seed: number, number: number): Buffer {
  let state = Math.imul(seed, 0x85ebca6b) ^ Math.imul(number + 1, 0xc2b2ae35);
  const below = (limit: number): number => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return ((z ^ (z >>> 15)) >>> 0) % Math.max(limit, 1);
  };
  const pick = <Item>(items: readonly Item[]): Item => items[below(items.length)];
  const piece = (from: Uint8Array): Uint8Array => from.subarray(below(from.length)).subarray(0, 1 + below(64));

  let bytes = Buffer.from(pick(seeds));
  for (let edits = 1 + below(1 << below(4)); edits > 0; edits--) {
    // Headers lie at the start, and a long seed would otherwise hide them.
    const at = below(below(3) === 0 ? Math.min(bytes.length, 1024) : bytes.length);
    const splice = (removed: number, ...added: Uint8Array[]): void => {
      bytes = Buffer.concat([bytes.subarray(0, at), ...added, bytes.subarray(at + removed)]);
    };
    const overwrite = (): void => {
      const width = pick([1, 2, 4]);
      if (at + width <= bytes.length)
        bytes[pick(['writeUIntBE', 'writeUIntLE'] as const)](pick(NUMBERS) % 256 ** width, at, width);
    };
    pick([
      () => void (bytes[at] ^= 1 << below(8)),
      () => void (bytes[at] = below(256)),
      () => void (bytes[at] += below(9) - 4),
      overwrite,
      overwrite,
      () => splice(1 + below(16)),
      () => splice(below(2) * bytes.length),
      () => splice(below(32), piece(pick(seeds))),
      () => splice(0, ...Array<Uint8Array>(1 << below(9)).fill(piece(bytes.subarray(at, at + 32)))),
      () => splice(below(4), Buffer.from(pick(WORDS))),
    ])();
  }
  return bytes.subarray(0, Math.max(MAX_LENGTH, ...seeds.map(({ length }) => length)));
}
