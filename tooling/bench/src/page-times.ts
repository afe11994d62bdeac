// How long a served report's pages take.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { env, median } from './measure.ts';

async function milliseconds(url: string): Promise<number> {
  const started = performance.now();
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: status ${response.status}`);
  await response.text();
  return performance.now() - started;
}

/** Serves each store, and gives the median milliseconds of each of the addresses that `urlsAt` makes of theirs. */
export async function timePages(
  stores: readonly string[],
  runs: number,
  urlsAt: (servers: string[]) => string[],
): Promise<number[]> {
  const servers = stores.map((store) =>
    spawn('coral', ['report', '--port', '0', '--store', store], { env, stdio: ['ignore', 'pipe', 'inherit'] }),
  );
  try {
    const urls = urlsAt(
      await Promise.all(servers.map(async ({ stdout }) => String(await once(stdout, 'data')).trim())),
    );
    const times = urls.map((): number[] => []);
    for (let round = 0; round <= runs; round++) {
      for (const [n, url] of urls.entries()) times[n].push(await milliseconds(url));
    }
    return times.map((each) => median(each.slice(1)));
  } finally {
    for (const server of servers) server.kill();
  }
}
