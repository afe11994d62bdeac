import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { queryAt } from './clickhouse.ts';
import { root } from './requirements.ts';

export interface ClickHouseEngine {
  readonly urls: readonly string[];
  /** The answer as tab-separated text. */
  query(sql: string): Promise<string>;
  stop(): Promise<void>;
}

/** A current ClickHouse engine on loopback, with no cluster and no users. It needs `CORAL_CHDB`. */
export async function startChdb(folder: string): Promise<ClickHouseEngine> {
  const program = join(root, 'tooling/testing/programs/chdb-server.mjs');
  const child = spawn(process.execPath, [program, folder], { stdio: ['pipe', 'pipe', 'inherit'], env: process.env });
  const ended = once(child, 'exit');
  const port = await Promise.race([once(child.stdout, 'data'), ended.then(() => undefined)]);
  if (!port) throw new Error(`chdb does not start from ${process.env.CORAL_CHDB}`);
  const url = `http://127.0.0.1:${Number(port)}`;
  return {
    urls: [url],
    query: (sql) => queryAt(url, sql),
    async stop() {
      child.kill('SIGKILL');
      await ended;
    },
  };
}
