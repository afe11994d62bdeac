const MOST_BUFFER_BYTES = 256 << 20;

/** The last call's buffer, which the next one takes: thousands of tables would otherwise outrun the collector. */
let spare: Buffer | undefined;

/** Has `format` write up to `mostRows` at a time. It returns where in `out` each piece of its text starts and ends. */
export function* inPieces(
  count: number,
  mostRows: number,
  rowRoom: number,
  format: (from: number, to: number, out: Buffer) => ArrayLike<number>,
): Generator<Buffer> {
  const step = Math.min(count, mostRows, Math.ceil(MOST_BUFFER_BYTES / rowRoom));
  const out = spare && spare.length >= step * rowRoom ? spare : Buffer.allocUnsafe(step * rowRoom);
  spare = undefined;
  for (let from = 0; from < count; from += step) {
    const spans = format(from, Math.min(count, from + step), out);
    for (let at = 0; at < spans.length; at += 2) yield out.subarray(spans[at], spans[at + 1]);
  }
  spare = out;
}
