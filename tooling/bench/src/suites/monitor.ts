// What the rules cost, and `coral serve` under load.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Detector } from '@coral/alert';
import { openLookups } from '@coral/geodata';
import { openStore } from '@coral/store';
import { Ingest } from '@coral/store/internal';
import { readIntervals } from '@coral/t2';
import type { Bench } from '../bench.ts';
import { freePort, sendFlows } from '../flow-load.ts';
import { env, median, quote } from '../measure.ts';

const RATE = 200_000;
/** Long enough for pages to be asked of stored flows while more arrive. */
const SECONDS = 120;

async function inFolder<Result>(bench: Bench, work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(bench.inputs.folder, 'monitor-'));
  return work(folder).finally(() => rmSync(folder, { recursive: true, force: true }));
}

async function compareRules(bench: Bench): Promise<void> {
  const name = 'storing flows, with the built-in rules';
  if (!bench.wants(name)) return;
  const { inputs } = bench;
  const tables = inputs.derived(inputs.trace, '-ip.t2', (trace) => `crl_flow -Ci=30 -b --with ip ${trace}`);
  const lookups = openLookups();
  const secondsWith = (detector?: Detector): Promise<number> =>
    inFolder(bench, async (directory) => {
      const [started, store] = [performance.now(), await openStore({ directory })];
      const ingest = new Ingest(
        { store, monitor: 'm', lookups },
        { onInterval: (interval) => detector?.add(interval) },
      );
      await ingest.run(readIntervals(tables)).finally(() => store.close());
      return (performance.now() - started) / 1000;
    });
  const rounds: number[][] = [];
  for (let round = 0; round <= bench.runs; round++)
    rounds.push([await secondsWith(new Detector()), await secondsWith()]);
  const [ours, peer] = [0, 1].map((side) => median(rounds.slice(1).map((round) => round[side])));
  const [ratio, met] = [`${(ours / peer).toFixed(2)}×`, ours <= 1.3 * peer];
  bench.report({
    name,
    ours: `${ours.toFixed(2)} s`,
    peer: `without: ${peer.toFixed(2)} s`,
    ratio,
    target: '≤ 1.3× time',
    met,
  });
}

async function serveUnderLoad(bench: Bench, cwd: string, name: string): Promise<void> {
  const port = await freePort();
  writeFileSync(
    join(cwd, 'coral.toml'),
    `store.directory = "store"\nserver.port = 0\n[[sources]]\nfrom = "udp:127.0.0.1:${port}"\n`,
  );
  const server = spawn('coral', ['serve', 'coral.toml'], { cwd, env, stdio: ['ignore', 'pipe', 'inherit'] });
  const url = String(await once(server.stdout, 'data')).trim();
  const pages = [url, `${url}?page=top&by=src_address&where=proto+tcp`].map(quote).join(' ');
  const reader = spawn(
    'sh',
    ['-c', `while curl -s -w '%{stderr}%{http_code}\\n' ${pages} 2>> pages >/dev/null; do sleep 1; done`],
    { cwd, stdio: 'ignore' },
  );
  try {
    await setTimeout(1000);
    const sent = await sendFlows('IPFIX', port, RATE, SECONDS);
    await setTimeout(1000);
    const megabytes = Number(/^VmHWM:\s*(\d+)/m.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))![1]) / 1000;
    const served = readFileSync(join(cwd, 'pages'), 'utf8').match(/^200$/gm)?.length ?? 0;
    server.kill();
    await once(server, 'close');
    const store = await openStore({ directory: join(cwd, 'store'), readOnly: true });
    const { total } = await store.totals({ from: 0, to: Infinity }).finally(() => store.close());
    bench.report({
      name,
      ours: `${total.flows} flows stored, ${served} pages, ${megabytes.toFixed(0)} MB`,
      peer: `sent: ${sent}`,
      ratio: `${(total.flows / sent).toFixed(2)}×`,
      target: 'no loss',
      met: total.flows === sent && sent >= 0.98 * RATE * SECONDS && served > 0,
    });
  } finally {
    for (const child of [reader, server]) child.kill('SIGKILL');
  }
}

export default async function monitor(bench: Bench): Promise<void> {
  await compareRules(bench);
  const name = '`coral serve`, 200,000 flows a second while pages are read';
  if (bench.wants(name, ['curl'])) await inFolder(bench, (folder) => serveUnderLoad(bench, folder, name));
}
