import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { CoralError } from '@coral/base';
import { ioError } from '@coral/base/internal';
import { tableColumns, type SqlColumn } from '@coral/query/internal';
import { ParquetFile, type ParquetColumn } from '@coral/sql/internal';
import { makeFolder, remove, syncFolder } from '../../backends/files.ts';
import { BATCH_ROWS } from '../flow-piece.ts';
import type { RowBatch, ShelfLayout } from '../shelf.ts';
import { withTrailer, type Contents } from './trailer.ts';

/** A search for one host reads each row group that may have it, so these are small. */
const GROUP_ROWS = BATCH_ROWS;

/** Rows are in the order of their sources, so it is the destinations that need a filter. */
function parquetColumn({ name, type }: SqlColumn): ParquetColumn {
  return type === 'time' ? { name, type: 'timestamp', decimals: 6 } : { name, type, bloom: name === 'dst' };
}

async function writeRows(
  write: (bytes: Uint8Array) => Promise<void>,
  layout: ShelfLayout,
  contents: Contents,
  batches: AsyncIterable<RowBatch> | Iterable<RowBatch>,
): Promise<void> {
  const columns = tableColumns(layout.fields).map(parquetColumn);
  let waiting: Uint8Array[] = [];
  let checksum = 0;
  const file = new ParquetFile({ write: async (bytes) => void waiting.push(bytes) }, columns, GROUP_ROWS);
  let room = Buffer.alloc(0);
  const flush = async (): Promise<void> => {
    const length = waiting.reduce((sum, bytes) => sum + bytes.length, 0);
    if (length === 0) return;
    if (room.length < length) room = Buffer.allocUnsafe(2 * length);
    waiting.reduce((at, bytes) => (room.set(bytes, at), at + bytes.length), 0);
    [waiting, checksum] = [[], crc32(room.subarray(0, length), checksum)];
    await write(room.subarray(0, length));
  };
  for await (const { count, columns: values } of batches) {
    // A full batch is one range of sources, and gets a group to itself.
    if (count === GROUP_ROWS) await file.endGroup();
    await file.write({ count, values: columns.map(({ name }) => values.get(name)) });
    await flush();
  }
  await file.end();
  await write(withTrailer(Buffer.concat(waiting), contents, checksum));
}

/** Writes a draft, and unless it is temporary flushes it to the disk. One that fails is removed. */
export async function writeDraft(
  draft: string,
  layout: ShelfLayout,
  contents: Contents,
  batches: AsyncIterable<RowBatch> | Iterable<RowBatch>,
  isTemporary = false,
): Promise<void> {
  makeFolder(dirname(draft));
  try {
    writeFileSync(draft, '');
    const handle = await open(draft, 'a');
    try {
      await writeRows((bytes) => handle.appendFile(bytes), layout, contents, batches);
      if (!isTemporary) await handle.sync();
    } finally {
      await handle.close();
    }
  } catch (error) {
    try {
      remove(draft);
    } catch {
      // The first failure is the one to report, and the next draft takes this one's place.
    }
    throw error instanceof CoralError ? error : ioError(draft, 'write', error);
  }
}

/** From this moment its rows count. */
export function publish(draft: string, path: string, isTemporary = false): void {
  if (!isTemporary) makeFolder(dirname(path));
  try {
    if (isTemporary) mkdirSync(dirname(path), { recursive: true });
    renameSync(draft, path);
    if (!isTemporary) syncFolder(dirname(path));
  } catch (error) {
    throw ioError(path, 'write', error);
  }
}
