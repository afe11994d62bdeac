// The figures behind docs/sizing.md. They have no peer and no target.
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DIMENSIONS, openStore, type Store } from '@coral/store';
import type { Summary } from '@coral/store/internal';
import { startClickHouse } from '../../../testing/src/clickhouse.ts';
import type { Bench } from '../bench.ts';
import { median } from '../measure.ts';
import { busyDay } from '../stored-day.ts';

const MONITORS = 5;
/** These come one at a time, as from a live link, into a day that is otherwise full. */
const LAST_HOUR = 12;

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}

/** `levelBytes` gives the bytes of all intervals, hours and days. */
async function measure(
  bench: Bench,
  store: Store,
  day: Summary[],
  levelBytes: () => Promise<number[]>,
): Promise<string[][]> {
  const names = Array.from({ length: MONITORS }, (_, n) => `monitor ${n}`);
  const named = (some: Summary[], monitor: string): Summary[] => some.map((summary) => ({ ...summary, monitor }));
  const rows = day.flatMap(({ parts }) => DIMENSIONS.flatMap((part) => parts[part].keys)).length / day.length;
  const rate = (count: number, time: number): string =>
    `${(count / time).toFixed(1)} intervals/s, ${((count * rows) / time).toFixed(0)} rows/s`;
  // Of one monitor, since the others repeat its data, which would compress.
  await store.add(day);
  const bytes = (await levelBytes()).map((all, level) => all / [day.length, 24, 1][level]);
  const backlog = await seconds(() => store.add(names.flatMap((name) => named(day.slice(0, -LAST_HOUR), name))));
  const live = await seconds(async () => {
    for (const summary of day.slice(-LAST_HOUR)) for (const name of names) await store.add(named([summary], name));
  });
  const question = { from: -Infinity, to: Infinity, dimension: 'src_as', keys: ['0', '7018', '3356'] } as const;
  const reads = [];
  for (let run = 0; run <= bench.runs; run++) reads.push(await seconds(() => store.series(question)));
  return [
    ['rows in an interval', rows.toFixed(0)],
    ['bytes in an interval, an hour and a day', bytes.map((each) => each.toFixed(0)).join(', ')],
    ['storing one interval at a time', rate(MONITORS * LAST_HOUR, live)],
    ['storing a backlog', rate(MONITORS * (day.length - LAST_HOUR), backlog)],
    [
      'reading a time series over all monitors',
      `${(((MONITORS + 1) * day.length) / median(reads.slice(1))).toFixed(0)} intervals/s`,
    ],
  ];
}

async function inParquet(bench: Bench, directory: string): Promise<string[][]> {
  const store = await openStore({ directory });
  const bytesIn = (folder: string): number =>
    readdirSync(directory, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.includes(`/${folder}/`))
      .reduce((sum, path) => sum + statSync(join(directory, path)).size, 0);
  const levelBytes = async (): Promise<number[]> => ['intervals', 'hours', 'days'].map(bytesIn);
  return measure(bench, store, await busyDay(bench.inputs), levelBytes).finally(() => store.close());
}

async function inClickHouse(bench: Bench, folder: string): Promise<string[][]> {
  const { shards, urls, stop } = await startClickHouse(1, folder);
  const levelBytes = async (): Promise<number[]> => {
    await shards[0].query('OPTIMIZE TABLE coral.summaries FINAL');
    const parts = "system.parts WHERE active AND table = 'summaries' GROUP BY partition ORDER BY partition";
    return (await shards[0].query(`SELECT sum(bytes_on_disk) FROM ${parts}`)).split('\n').map(Number);
  };
  try {
    const store = await openStore({ clickhouse: { urls } });
    return await measure(bench, store, await busyDay(bench.inputs), levelBytes).finally(() => store.close());
  } finally {
    await stop();
  }
}

export default async function store(bench: Bench): Promise<void> {
  for (const [backEnd, needs, run] of [
    ['Parquet', [], inParquet],
    ['ClickHouse', ['clickhouse-server'], inClickHouse],
  ] as const) {
    if (!bench.wants(`sizing: ${backEnd}`, needs)) continue;
    const folder = mkdtempSync(join(bench.inputs.folder, 'sizing-'));
    const rows = await run(bench, folder).finally(() => rmSync(folder, { recursive: true }));
    for (const [what, ours] of rows) {
      bench.report({ name: `${backEnd}: ${what}`, ours, peer: '', ratio: '', target: '', met: true });
    }
  }
}
