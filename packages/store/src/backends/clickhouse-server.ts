import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import type { ClickHouseClient, ClickHouseSettings } from '@clickhouse/client';
import { CoralError } from '@coral/base';
import type { Limits } from '../flows/shelf.ts';

/** Room for the longest filter. The server answers only at the end, so that a failure cannot look like fewer rows. */
const QUERY_SETTINGS = { max_query_size: '16777216', max_ast_elements: '1000000', wait_end_of_query: 1 } as const;

export interface Credentials {
  readonly user?: string;
  readonly password?: string;
}

/** One ClickHouse server, whose failures become errors that name it. */
export class Server {
  /** Without any password. */
  readonly name: string;
  readonly #client: ClickHouseClient;
  #hasAsyncInsert: boolean | undefined;

  static async connect(url: string, { user, password }: Credentials): Promise<Server> {
    if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol))
      throw new CoralError('CORAL_USAGE', "expected ClickHouse's address as http://HOST:PORT or https://HOST:PORT");
    const { createClient, ClickHouseLogLevel } = await import('@clickhouse/client');
    const log = { level: ClickHouseLogLevel.OFF };
    return new Server(
      new URL(url).origin,
      createClient({ url, username: user, password, log, request_timeout: 120_000 }),
    );
  }

  private constructor(name: string, client: ClickHouseClient) {
    this.name = name;
    this.#client = client;
  }

  async run(query: string): Promise<void> {
    await this.#try(() => this.#client.command({ query }));
  }

  rows(query: string): Promise<unknown[][]> {
    return this.#try(
      async () => (await (await this.#client.query({ query, format: 'JSONCompact' })).json<unknown[]>()).data,
    );
  }

  /** The server itself enforces the limits, and is told if the query is given up. */
  async limitedRows(sql: string, { signal, seconds, bytes }: Limits): Promise<unknown[][]> {
    const query_id = randomUUID();
    const kill = (): void => void this.run(`KILL QUERY WHERE query_id = '${query_id}' ASYNC`).catch(() => {});
    const limits = `max_execution_time = ${Math.ceil(Math.min(seconds, 1e6))}, max_memory_usage = ${bytes}`;
    const options = { query_id, abort_signal: signal, clickhouse_settings: QUERY_SETTINGS };
    signal.throwIfAborted();
    signal.addEventListener('abort', kill);
    return this.#try(async () => {
      const result = await this.#client.query({
        query: `${sql} SETTINGS ${limits}`,
        format: 'JSONCompact',
        ...options,
      });
      return (await result.json<unknown[]>()).data;
    }).finally(() => signal.removeEventListener('abort', kill));
  }

  /** Returns once the rows are on their shard. */
  async insert(table: string, values: readonly object[]): Promise<void> {
    const clickhouse_settings = await this.#insertSettings();
    await this.#try(() => this.#client.insert({ table, values, format: 'JSONEachRow', clickhouse_settings }));
  }

  /** The same for blocks of the Native format that have every column. */
  async insertNative(table: string, blocks: Iterable<Uint8Array>): Promise<void> {
    const [query, clickhouse_settings] = [`INSERT INTO ${table} FORMAT Native`, await this.#insertSettings()];
    await this.#try(async () => {
      const values = Readable.from(blocks, { objectMode: false });
      await (await this.#client.exec({ query, values, clickhouse_settings })).stream.toArray();
    });
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  /** Current servers buffer inserts unless told not to, and old ones refuse a setting that they do not know. */
  async #insertSettings(): Promise<ClickHouseSettings> {
    this.#hasAsyncInsert ??=
      (await this.rows("SELECT name FROM system.settings WHERE name = 'async_insert'")).length > 0;
    return { insert_distributed_sync: 1, ...(this.#hasAsyncInsert && { async_insert: 0 }) };
  }

  async #try<Result>(request: () => Promise<Result>): Promise<Result> {
    try {
      return await request();
    } catch (cause) {
      const { message, code } = cause as NodeJS.ErrnoException;
      const reason = (message || code || 'no answer').trim().split('\n')[0].slice(0, 500);
      throw new CoralError('CORAL_IO', `ClickHouse at ${this.name}: ${reason}`, { cause });
    }
  }
}
