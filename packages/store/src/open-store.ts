import { silentLog, usageError, type Log } from '@coral/base';
import { openClickHouse, type ClickHouseOptions } from './backends/clickhouse.ts';
import { MemoryBackend } from './backends/memory.ts';
import { openParquet } from './backends/parquet.ts';
import { retentionDays, type Retention } from './retention.ts';
import { Store } from './store.ts';
import { checkTop } from './top.ts';

/** With neither `directory` nor `clickhouse`, the store lives in memory. */
export interface StoreOptions {
  readonly directory?: string;
  /** Used in place of the directory. */
  readonly clickhouse?: ClickHouseOptions;
  /** Creates nothing, and refuses to add. */
  readonly readOnly?: boolean;
  /** How many keys a roll-up keeps by each counter. */
  readonly top?: number;
  readonly retention?: Partial<Retention>;
  readonly log?: Log;
}

export async function openStore(options: StoreOptions = {}): Promise<Store> {
  const { directory, clickhouse, readOnly = false, log = silentLog } = options;
  const policy = { top: checkTop(options.top), days: retentionDays(options.retention), log };
  if (directory === '') throw usageError("expected a name for the store's directory");
  const backend = clickhouse
    ? await openClickHouse(clickhouse, readOnly)
    : directory
      ? openParquet(directory, readOnly)
      : new MemoryBackend();
  return new Store(backend, readOnly ? undefined : policy);
}
