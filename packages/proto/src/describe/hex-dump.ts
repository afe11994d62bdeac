/** Lines of 16 bytes: the offset, the bytes in hex, and those that are printable ASCII. */
export function hexDump(bytes: Uint8Array, indent = 0): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < buffer.length; at += 16) {
    const hex = buffer.toString('hex', at, at + 16).replace(/../g, '$& ');
    const ascii = buffer.toString('latin1', at, at + 16).replace(/[^ -~]/g, '.');
    text += `${' '.repeat(indent)}${at.toString(16).padStart(4, '0')}  ${hex.padEnd(48)} ${ascii}\n`;
  }
  return text;
}
