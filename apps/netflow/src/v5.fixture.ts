/** A NetFlow 5 datagram whose records are each one packet of 100 bytes to port 80. */
export function v5({ seconds = 1_700_000_100, records = 1, rate = 0, sequence = 0 }) {
  const bytes = Buffer.alloc(24 + 48 * records);
  [0x50000 + records, 0, seconds, 0, sequence, rate].forEach((word, n) => bytes.writeUInt32BE(word, 4 * n));
  const record = [0x0a000001, 0x0a000002, 0, 0, 1, 100, 0, 0, (1024 << 16) + 80, 6 << 8, 0, 0];
  for (let n = 0; n < 12 * records; n++) bytes.writeUInt32BE(record[n % 12], 24 + 4 * n);
  return bytes;
}
