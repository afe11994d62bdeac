import { CoralError } from '@coral/base';

/** @coral/sql brings DuckDB with it, so it is an optional peer that is loaded only to write Parquet. */
export async function loadParquet(): Promise<typeof import('./parquet.ts')> {
  try {
    return await import('./parquet.ts');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== 'ERR_MODULE_NOT_FOUND' || !message.includes("'@coral/sql'")) throw cause;
    throw new CoralError('CORAL_UNSUPPORTED', 'writing Parquet needs the package @coral/sql; install it', { cause });
  }
}
