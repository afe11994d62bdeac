import type { Log } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import type { Backend } from './backend.ts';
import { openClickHouse, type ClickHouseOptions } from './backends/clickhouse.ts';
import { MemoryBackend } from './backends/memory.ts';
import { openParquet } from './backends/parquet.ts';
import { retentionDays, type Retention } from './settings.ts';
import { Store } from './store.ts';
import { checkTop } from './top.ts';

/** The options of `openStore`. With neither `directory` nor `clickhouse`, the store lives in memory. */
export interface StoreOptions {
  readonly directory?: string;
  /** Used in place of the directory. */
  readonly clickhouse?: ClickHouseOptions;
  /** Creates nothing, and refuses to add. */
  readonly readOnly?: boolean;
  /** How many keys a summary keeps by each counter. Like the retention, it stays as the store has it unless given. */
  readonly top?: number;
  readonly retention?: Partial<Retention>;
  readonly log?: Log;
  /** The host's clock, in milliseconds. The default is `Date.now`. */
  readonly now?: () => number;
}

export async function openBackend({
  directory,
  clickhouse,
  readOnly = false,
  log = silentLog,
}: StoreOptions): Promise<Backend> {
  if (directory === '') throw usageError("expected a name for the store's directory");
  if (clickhouse) return openClickHouse(clickhouse, readOnly);
  return directory ? openParquet(directory, readOnly, log) : new MemoryBackend();
}

/** Opens a store in memory, in a folder of Parquet files, or in ClickHouse. */
export async function openStore(options: StoreOptions = {}): Promise<Store> {
  const { top, retention, readOnly = false, log = silentLog, now = () => Date.now() } = options;
  checkTop(top);
  retentionDays(retention);
  return new Store(await openBackend(options), { top, retention, readOnly, log, now });
}
