import type { Log } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { ScratchFolder } from '@coral/sql/internal';
import type { Backend } from './backend.ts';
import { openClickHouse, type ClickHouseOptions } from './backends/clickhouse.ts';
import { MemoryBackend } from './backends/memory.ts';
import { openParquet } from './backends/parquet.ts';
import { ParquetShelves } from './flows/parquet/open-shelves.ts';
import type { RouterSettings } from './routers.ts';
import { checkFlowBounds, retentionDays, type FlowBounds, type Retention } from './settings.ts';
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
  /**
   * How many flows to keep: by default 14 days and 10 gigabytes. A store of format 1 keeps none until this is given,
   * and nor does one in memory, which then keeps them in a temporary folder until it is closed.
   */
  readonly flows?: Partial<FlowBounds>;
  /** They replace those that the store has. */
  readonly routers?: readonly RouterSettings[];
  readonly log?: Log;
  /** The host's clock, in milliseconds. The default is `Date.now`. */
  readonly now?: () => number;
}

/** Flows are personal data, so the folder goes even if the process ends without closing the store. */
function temporaryShelves(log: Log): ParquetShelves {
  const folder = new ScratchFolder();
  const remove = (): void => (process.off('exit', remove), folder.remove());
  process.once('exit', remove);
  return new ParquetShelves(folder.path('store'), log, remove);
}

export async function openBackend({
  directory,
  clickhouse,
  flows,
  readOnly = false,
  log = silentLog,
}: StoreOptions): Promise<Backend> {
  if (directory === '') throw usageError("expected a name for the store's directory");
  if (clickhouse) return openClickHouse(clickhouse, readOnly);
  return directory ? openParquet(directory, readOnly, log) : new MemoryBackend(flows && temporaryShelves(log));
}

/** Opens a store in memory, in a folder of Parquet files, or in ClickHouse. */
export async function openStore(options: StoreOptions = {}): Promise<Store> {
  const { top, retention, flows, routers, readOnly = false, log = silentLog, now = () => Date.now() } = options;
  checkTop(top);
  retentionDays(retention);
  checkFlowBounds(flows);
  return new Store(await openBackend(options), { top, retention, flows, routers, readOnly, log, now });
}
