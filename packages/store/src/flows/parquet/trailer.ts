// A file's list of pieces lies inside it, before its checksum and its footer, so that one rename stores both.
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { ioError } from '@coral/base/internal';
import { footerOf, SEAL_BYTES, sealed } from '../../backends/seal.ts';
import type { PieceHead } from '../shelf.ts';

export interface Contents {
  readonly monitor: string;
  readonly pieces: readonly PieceHead[];
}

type PieceRow = [id: string, fields: number, ...numbers: number[]];

/** The list's length, and a checksum of the list and the footer. */
const LENGTH_AND_SUM = 8;
const TAIL_BYTES = 8;
const READ_BYTES = 4 << 20;

function contentsText({ monitor, pieces }: Contents): string {
  const lists = [...new Set(pieces.map(({ fields }) => fields.join()))];
  const rows = pieces.map(({ id, fields, time, ends, rows, packets, first, latest }): PieceRow => {
    return [id, lists.indexOf(fields.join()), time, ends, rows, packets, first, latest];
  });
  return JSON.stringify({ monitor, fields: lists, pieces: rows });
}

function parseContents(text: string): Contents {
  const { monitor, fields, pieces } = JSON.parse(text) as { monitor: string; fields: string[]; pieces: PieceRow[] };
  const lists = fields.map((list) => list.split(',').filter(Boolean));
  const heads = pieces.map(([id, list, time, ends, rows, packets, first, latest]) => {
    return { id, fields: lists[list], time, ends, rows, packets, first, latest };
  });
  return { monitor, pieces: heads };
}

/** A file's last bytes, which hold its footer, with the trailer put in. `checksum` is that of all bytes before them. */
export function withTrailer(last: Buffer, contents: Contents, checksum: number): Buffer {
  const [list, footer] = [Buffer.from(contentsText(contents)), last.subarray(footerOf(last))];
  const numbers = Buffer.alloc(LENGTH_AND_SUM);
  numbers.writeUInt32LE(list.length);
  numbers.writeUInt32LE(crc32(footer, crc32(list)), 4);
  return sealed(Buffer.concat([last.subarray(0, -footer.length), list, numbers, footer]), checksum);
}

type Read = (from: number, to: number) => Buffer;

function withFile<Result>(path: string, use: (read: Read, size: number) => Result): Result | 'gone' {
  let fd: number | undefined;
  try {
    const open = (fd = openSync(path, 'r'));
    const read: Read = (from, to) => {
      const bytes = Buffer.allocUnsafe(to - from);
      return bytes.subarray(0, readSync(open, bytes, 0, bytes.length, from));
    };
    return use(read, Number(fstatSync(open, { bigint: true }).size));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return 'gone';
    throw ioError(path, 'read', error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** Where the footer begins, if there is room before it for a trailer. */
function findFooter(read: Read, size: number): number | undefined {
  const footer = size > TAIL_BYTES ? size - TAIL_BYTES - read(size - TAIL_BYTES, size).readUInt32LE() : 0;
  return footer > SEAL_BYTES + LENGTH_AND_SUM ? footer : undefined;
}

/** It checks the list and the footer. Each page of rows has a checksum of its own, which a query checks. */
export function readContents(path: string): Contents | 'gone' | 'damaged' {
  return withFile(path, (read, size) => {
    const footer = findFooter(read, size);
    if (footer === undefined) return 'damaged';
    const end = footer - SEAL_BYTES - LENGTH_AND_SUM;
    const numbers = read(end, end + LENGTH_AND_SUM);
    if (numbers.readUInt32LE() > end) return 'damaged';
    const list = read(end - numbers.readUInt32LE(), end);
    return crc32(read(footer, size), crc32(list)) === numbers.readUInt32LE(4) ? parseContents(String(list)) : 'damaged';
  });
}

/** It reads the whole file. */
export function soundnessOf(path: string): 'sound' | 'gone' | 'damaged' {
  return withFile(path, (read, size) => {
    const footer = findFooter(read, size);
    if (footer === undefined) return 'damaged';
    let checksum = 0;
    const seal = footer - SEAL_BYTES;
    for (let at = 0; at < seal; at += READ_BYTES) checksum = crc32(read(at, Math.min(seal, at + READ_BYTES)), checksum);
    return crc32(read(footer, size), checksum) === read(footer - 4, footer).readUInt32LE() ? 'sound' : 'damaged';
  });
}
