import type { ClickHouseClient, ClickHouseSettings } from '@clickhouse/client';
import { CoralError } from '@coral/base';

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

  /** Returns once the rows are on their shard. */
  async insert(table: string, values: readonly object[]): Promise<void> {
    // Current servers buffer inserts unless told not to, and old ones refuse a setting that they do not know.
    this.#hasAsyncInsert ??=
      (await this.rows("SELECT name FROM system.settings WHERE name = 'async_insert'")).length > 0;
    const clickhouse_settings: ClickHouseSettings = { insert_distributed_sync: 1 };
    if (this.#hasAsyncInsert) clickhouse_settings.async_insert = 0;
    await this.#try(() => this.#client.insert({ table, values, format: 'JSONEachRow', clickhouse_settings }));
  }

  close(): Promise<void> {
    return this.#client.close();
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
