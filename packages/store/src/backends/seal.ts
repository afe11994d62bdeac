// A Parquet file's checksum lies inside it, so that the two are replaced together. It stands between the data and the
// footer, where no reader looks: the footer is found from the file's end, and gives the data's places from its start.
import { crc32 } from 'node:zlib';

const MARK = Buffer.from('CORALCRC');
export const SEAL_BYTES = MARK.length + 4;
const MAGIC = 'PAR1';
/** The footer's length, and the magic. */
const TAIL_BYTES = 8;

/** Where the footer begins, or -1 if the file does not end as Parquet does. */
export function footerOf(file: Buffer): number {
  const tail = file.length - TAIL_BYTES;
  if (tail < MAGIC.length || file.toString('latin1', tail + 4) !== MAGIC) return -1;
  return Math.max(-1, tail - file.readUInt32LE(tail));
}

/** Given the checksum of a file's earlier bytes, it takes only the last ones, which must hold the footer. */
export function sealed(file: Buffer, earlier = 0): Buffer {
  const footer = footerOf(file);
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32LE(crc32(file, earlier));
  return Buffer.concat([file.subarray(0, footer), MARK, checksum, file.subarray(footer)]);
}

export function sealOf(file: Buffer): 'sound' | 'none' | 'broken' | 'cut' {
  const footer = footerOf(file);
  if (footer < 0) return 'cut';
  const seal = footer - SEAL_BYTES;
  if (seal < 0 || !file.subarray(seal, seal + MARK.length).equals(MARK)) return 'none';
  const checksum = crc32(file.subarray(footer), crc32(file.subarray(0, seal)));
  return checksum === file.readUInt32LE(footer - 4) ? 'sound' : 'broken';
}
