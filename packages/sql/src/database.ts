import { CoralError } from '@coral/base';
import type { DuckDBConnection, DuckDBInstance } from '@duckdb/node-api';

/** Nothing is fetched from the network, and nothing spills into the current folder. */
const SETTINGS = {
  autoinstall_known_extensions: 'false',
  autoload_known_extensions: 'false',
  temp_directory: '',
};

const INTERRUPT_MS = 20;

/** DuckDB's own words, as an error that a command prints without a stack trace. */
export function sqlError(error: unknown): CoralError {
  if (error instanceof CoralError) return error;
  const message = (error as Error).message;
  return new CoralError(/^IO Error/.test(message) ? 'CORAL_IO' : 'CORAL_MALFORMED', message, { cause: error });
}

/** A DuckDB database in memory. */
export class Database {
  /** For appenders and streamed results. */
  readonly connection: DuckDBConnection;
  readonly #instance: DuckDBInstance;

  /** @internal A program calls `openDatabase`. */
  constructor(instance: DuckDBInstance, connection: DuckDBConnection) {
    this.#instance = instance;
    this.connection = connection;
  }

  async run(sql: string): Promise<void> {
    try {
      await this.connection.run(sql);
    } catch (error) {
      throw sqlError(error);
    }
  }

  /** Has a connection of its own, so that several may run at once. A BIGINT comes as a bigint. */
  rows(sql: string, signal?: AbortSignal): Promise<unknown[][]> {
    return this.withConnection(async (connection) => (await connection.runAndReadAll(sql)).getRowsJS(), signal);
  }

  /** Lends a connection. The signal makes its statement fail. */
  async withConnection<Result>(
    work: (connection: DuckDBConnection) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    const connection = await this.#instance.connect();
    // An interrupt that comes just before the statement begins is forgotten, so it is repeated.
    const watch = signal && setInterval(() => signal.aborted && connection.interrupt(), INTERRUPT_MS);
    try {
      return await work(connection);
    } catch (error) {
      throw sqlError(error);
    } finally {
      clearInterval(watch);
      connection.closeSync();
    }
  }

  close(): void {
    this.connection.closeSync();
    this.#instance.closeSync();
  }
}

/** Opens an empty database in memory. DuckDB is loaded by the first call, not when this package is imported. */
export async function openDatabase(): Promise<Database> {
  const { DuckDBInstance } = await import('@duckdb/node-api').catch((cause: Error) => {
    const reason = cause.message.split('\n')[0];
    throw new CoralError('CORAL_UNSUPPORTED', `DuckDB does not load on this system: ${reason}`, { cause });
  });
  const instance = await DuckDBInstance.create(':memory:', SETTINGS);
  const database = new Database(instance, await instance.connect());
  await database.run("SET GLOBAL TimeZone = 'UTC'");
  return database;
}
