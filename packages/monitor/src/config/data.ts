// Where the data lies: the part that report.conf and graph.conf share.
import { readLines } from '@coral/io';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { openStore, type Retention, type Store, type StoreOptions } from '@coral/store';
import { MAX_TOP, retentionDays } from '@coral/store/internal';
import { readRouters } from './routers.ts';
import type { Table } from './table.ts';
import { tomlText } from './toml.ts';

const MAX_DAYS = 100_000;

export interface LookupFiles {
  readonly routes?: string;
  readonly countries?: string;
  readonly ports?: string;
  readonly networks?: string;
}

export interface DataConfig {
  readonly store: Pick<StoreOptions, 'top' | 'flows' | 'routers'> & {
    readonly directory: string;
    readonly retention: Partial<Retention>;
  };
  readonly clickhouse?: {
    readonly urls: readonly string[];
    readonly database?: string;
    readonly cluster?: string;
    readonly user?: string;
    readonly passwordFile?: string;
  };
  readonly lookups: LookupFiles;
}

function parseUrl(text: string): string {
  if (/^https?:\/\/[^@]+$/.test(text) && URL.canParse(text)) return text;
  throw usageError('expected http://HOST:PORT or https://HOST:PORT, with any user in a setting of its own');
}

function readClickHouse(table: Table): DataConfig['clickhouse'] {
  if (!table.isGiven) return undefined;
  const urls = table.list('urls', parseUrl) ?? table.missing('urls', '["http://127.0.0.1:8123"]');
  const cluster = table.text('cluster') ?? (urls.length > 1 ? table.missing('cluster', '"traffic"') : undefined);
  const [database, user] = [table.text('database'), table.text('user')];
  return { urls, cluster, database, user, passwordFile: table.path('password_file') };
}

export function readData(top: Table): DataConfig {
  const [store, lookups] = [top.table('store'), top.table('lookups')];
  const retention = {
    intervalDays: store.integer('interval_days', 1, MAX_DAYS),
    hourlyDays: store.integer('hourly_days', 1, MAX_DAYS),
    dailyDays: store.integer('daily_days', 1, MAX_DAYS),
  };
  store.at(undefined, () => retentionDays(retention));
  const flows = { days: store.integer('flow_days', 0, MAX_DAYS), gigabytes: store.number('flow_gigabytes', 0, 1e9) };
  const routers = readRouters(top);
  return {
    store: {
      directory: store.path('directory') ?? store.missing('directory', '"store", under [store]'),
      top: store.integer('top', 1, MAX_TOP),
      retention,
      ...((flows.days ?? flows.gigabytes) !== undefined && { flows }),
      ...(routers && { routers }),
    },
    clickhouse: readClickHouse(top.table('clickhouse')),
    lookups: {
      routes: lookups.path('routes'),
      countries: lookups.path('countries'),
      ports: lookups.path('ports'),
      networks: lookups.path('networks'),
    },
  };
}

/** What a reader needs of it. */
export function dataText({ store, clickhouse, lookups }: DataConfig): string {
  const { passwordFile, ...server } = clickhouse ?? {};
  return (
    tomlText('[store]', { directory: store.directory }) +
    tomlText('[clickhouse]', { ...server, password_file: passwordFile }) +
    tomlText('[lookups]', { ...lookups })
  );
}

/** A password or a token: the first line of its file. */
export async function readSecret(file: string): Promise<string> {
  for await (const { text } of readLines(file)) if (text !== '') return text.trim();
  throw new CoralError('CORAL_MALFORMED', `${file}: is empty; expected a secret on its first line`);
}

export async function openConfiguredStore(
  { store, clickhouse }: DataConfig,
  options: Pick<StoreOptions, 'readOnly' | 'log' | 'flows' | 'routers'>,
): Promise<Store> {
  const password = clickhouse?.passwordFile && (await readSecret(clickhouse.passwordFile));
  return openStore({ ...store, clickhouse: clickhouse && { ...clickhouse, password }, ...options });
}
