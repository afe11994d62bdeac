import { createReadStream } from 'node:fs';
import type { Output } from '@coral/t2';
import type { Database } from './database.ts';
import { quoteText } from './quote.ts';
import { ScratchFolder } from './scratch-folder.ts';

/** DuckDB writes a temporary file, which is then copied, so that the output may be a pipe or a rotating file. */
export async function copyAsParquet(database: Database, query: string, output: Output): Promise<void> {
  const scratch = new ScratchFolder();
  try {
    const path = scratch.path('rows.parquet');
    await database.run(`COPY (${query}\n) TO ${quoteText(path)} (FORMAT parquet, COMPRESSION zstd)`);
    for await (const bytes of createReadStream(path, { highWaterMark: 1 << 20 })) await output.write(bytes as Buffer);
  } finally {
    scratch.remove();
  }
}
