// Numbers in network order, for parsers that read bytes where they lie. The caller has checked the bounds.

export const u16 = (bytes: Uint8Array, at: number): number => (bytes[at] << 8) | bytes[at + 1];
export const u24 = (bytes: Uint8Array, at: number): number => (bytes[at] << 16) | u16(bytes, at + 1);
/** Signed, so that it stays a small integer. */
export const i32 = (bytes: Uint8Array, at: number): number => (bytes[at] << 24) | u24(bytes, at + 1);

/** Whether an ASCII text lies at `at`, and ends by `to`. */
export function hasText(bytes: Uint8Array, at: number, to: number, text: string): boolean {
  if (at + text.length > to) return false;
  for (let n = 0; n < text.length; n++) if (bytes[at + n] !== text.charCodeAt(n)) return false;
  return true;
}
