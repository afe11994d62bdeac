/** Above this, making a subarray costs less than copying word by word. */
const LONG = 160;

export function copyBytes(from: DataView, start: number, to: DataView, at: number, length: number): void {
  if (length < 8 || length > LONG) return copyUnusual(from, start, to, at, length);
  const last = length - 8;
  for (let done = 0; done < last; done += 8) {
    to.setInt32(at + done, from.getInt32(start + done, true), true);
    to.setInt32(at + done + 4, from.getInt32(start + done + 4, true), true);
  }
  // The last step overlaps the one before, so there are no odd bytes to finish.
  to.setInt32(at + last, from.getInt32(start + last, true), true);
  to.setInt32(at + last + 4, from.getInt32(start + last + 4, true), true);
}

function copyUnusual(from: DataView, start: number, to: DataView, at: number, length: number): void {
  if (length > LONG) bytesOf(to, at, length).set(bytesOf(from, start, length));
  else for (let done = 0; done < length; done++) to.setUint8(at + done, from.getUint8(start + done));
}

export function bytesOf(view: DataView, at: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + at, length);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
