import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStore } from '@coral/store';
import type { Bench } from '../bench.ts';
import { quote } from '../measure.ts';
import { timePages } from '../page-times.ts';
import { sparseTrace } from '../sparse-trace.ts';
import { busyDay, DAY_MICROS } from '../stored-day.ts';

const PAGES = {
  overview: '',
  'time series': 'page=series&by=src_address',
  Sankey: 'page=sankey',
  grid: 'page=grid',
};
const RANGES = ['1d', '1w', '30d', '1y'];

async function storeOfDays(bench: Bench, days: number): Promise<string> {
  const path = join(bench.inputs.folder, `store-${days}d`);
  if (existsSync(path)) return path;
  console.error(`making ${path}`);
  const day = await busyDay(bench.inputs);
  const directory = `${path}.${process.pid}`;
  const store = await openStore({ directory });
  const earlier = (n: number): typeof day => day.map((it) => ({ ...it, time: it.time - n * DAY_MICROS }));
  await store.add(Array.from({ length: days }, (_, n) => earlier(n)).flat());
  await store.close();
  renameSync(directory, path);
  return path;
}

async function comparePages(bench: Bench): Promise<void> {
  const nameOf = (page: string): string => `the ${page} page with a year stored, at its slowest range`;
  const wanted = Object.entries(PAGES).filter(([page]) => bench.wants(nameOf(page)));
  if (wanted.length === 0) return;
  const stores = [await storeOfDays(bench, 1), await storeOfDays(bench, 365)];
  for (const [page, query] of wanted) {
    const [peer, ...ours] = await timePages(stores, bench.runs, ([day, year]) => [
      `${day}?${query}&range=1d`,
      ...RANGES.map((range) => `${year}?${query}&range=${range}`),
    ]);
    const slowest = Math.max(...ours);
    bench.report({
      name: nameOf(page),
      ours: `${slowest.toFixed(0)} ms (${RANGES[ours.indexOf(slowest)]})`,
      peer: `a day stored: ${peer.toFixed(0)} ms`,
      ratio: `${(slowest / peer).toFixed(2)}×`,
      target: '≤ 3× time',
      met: slowest <= 3 * peer,
    });
  }
}

/** Little traffic over a long time must cost little. */
function compareSparse(bench: Bench, folder: string): void {
  const { inputs } = bench;
  const weekly = (): string => quote(inputs.generated('weekly.pcap', sparseTrace(260, 7 * 86_400)));
  const month = (): string => inputs.generated('month.pcap', sparseTrace(30 * 288, 300));
  const monthOfIntervals = (): string => quote(inputs.derived(month(), '.t2', (trace) => `crl_flow -Ci=300 ${trace}`));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'map.conf'), '[subinterfaces]\n"*" = "uplink"\n');
  writeFileSync(join(folder, 'default.conf'), '[store]\ndirectory = "store"\n');
  writeFileSync(join(folder, '62.conf'), '[store]\ndirectory = "store"\ninterval_days = 62\n');
  const afresh = (command: string): string => `cd ${quote(folder)} && rm -rf out store && ${command}`;
  const rows = {
    '`coral report --out`, 260 packets a week apart': () => `coral report --out out ${weekly()}`,
    '`coral report --out --store`, 260 packets a week apart': () => `coral report --out out --store store ${weekly()}`,
    'storing a month of one packet every five minutes': () =>
      `store_monitor_data default.conf map.conf < ${monthOfIntervals()}`,
    'storing that month with `interval_days = 62`': () => `store_monitor_data 62.conf map.conf < ${monthOfIntervals()}`,
  };
  for (const [name, command] of Object.entries(rows)) {
    bench.compare({
      name,
      ours: () => afresh(command()),
      peer: `cd ${quote(folder)} && coral report --out sample sample:`,
      peerName: 'coral report --out on sample:',
      target: { time: 5, megabytes: 300 },
    });
  }
}

export default async function report(bench: Bench): Promise<void> {
  const trace = quote(bench.inputs.trace);
  const out = join(bench.inputs.folder, `report.${process.pid}`);
  bench.compare({
    name: '`coral report --out`',
    ours: `coral report --out ${quote(out)}/$$ ${trace}`,
    ...bench.tcpdump(),
    target: { time: 6 },
  });
  bench.compare({
    name: 'the same with `--flow-days 0 --ports-only`',
    ours: `coral report --flow-days 0 --ports-only --out ${quote(out)}/$$ ${trace}`,
    ...bench.tcpdump(),
    target: { time: 6 },
  });
  compareSparse(bench, out);
  rmSync(out, { recursive: true, force: true });
  await comparePages(bench);
}
