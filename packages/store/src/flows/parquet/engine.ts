import { openDatabase, type Database } from '@coral/sql';
import type { Limits } from '../shelf.ts';

/** Each query takes one of Node's four threads for background work, and writers need one too. */
const QUERIES_AT_ONCE = 3;

/** With less, DuckDB could not even be told to take more. */
const LEAST_BYTES = 1e6;

/** The DuckDB that reads a store's shelves. It is apart from the summaries', whose writer a query must not starve. */
export class Engine {
  #opening: Promise<Database> | undefined;
  #memory = 0;
  #running = 0;
  readonly #waiting = new Set<() => void>();

  database(): Promise<Database> {
    return (this.#opening ??= openDatabase().then(async (database) => {
      // The system caches files already, and this cache would take the queries' memory.
      await database.run('SET GLOBAL enable_external_file_cache = false');
      return database;
    }));
  }

  /** The queries that run at once share the memory. */
  async rows(sql: string, { signal, bytes }: Limits): Promise<unknown[][]> {
    await this.#turn(signal);
    try {
      const database = await this.database();
      if (bytes !== this.#memory) await database.rows(`SET GLOBAL memory_limit = '${Math.max(bytes, LEAST_BYTES)}B'`);
      this.#memory = bytes;
      return await database.rows(sql, signal);
    } finally {
      const [next] = this.#waiting;
      if (next) next();
      else this.#running--;
    }
  }

  async close(): Promise<void> {
    (await this.#opening?.catch(() => undefined))?.close();
    [this.#opening, this.#memory] = [undefined, 0];
  }

  async #turn(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.#running < QUERIES_AT_ONCE) return void this.#running++;
    await new Promise<void>((resolve, reject) => {
      const giveUp = (): void => (this.#waiting.delete(start), reject(signal.reason as Error));
      const start = (): void => (this.#waiting.delete(start), signal.removeEventListener('abort', giveUp), resolve());
      signal.addEventListener('abort', giveUp, { once: true });
      this.#waiting.add(start);
    });
  }
}
