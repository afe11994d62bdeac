import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { waitFor } from './run.ts';

const CLUSTER = 'traffic';
const USERS = `<yandex><profiles><default/></profiles><quotas><default/></quotas><users>
  <default><password/><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota></default>
  <coral><password>s3cret</password><networks><ip>127.0.0.1</ip></networks><profile>default</profile><quota>default</quota></coral>
</users></yandex>`;

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** The answer as tab-separated text. */
export async function queryAt(url: string, sql: string): Promise<string> {
  const response = await fetch(url, { method: 'POST', body: sql });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text.trimEnd();
}

/** One clickhouse-server on loopback. Besides `default`, it has the user `coral` with the password `s3cret`. */
export class ClickHouseShard {
  readonly url: string;
  readonly #folder: string;
  #child: ChildProcess | undefined;

  constructor(folder: string, httpPort: number, tcpPort: number, allTcpPorts: readonly number[]) {
    this.#folder = folder;
    mkdirSync(folder);
    this.url = `http://127.0.0.1:${httpPort}`;
    const shards = allTcpPorts.map(
      (port) => `<shard><replica><host>127.0.0.1</host><port>${port}</port></replica></shard>`,
    );
    writeFileSync(join(this.#folder, 'users.xml'), USERS);
    writeFileSync(
      join(this.#folder, 'config.xml'),
      `<yandex><logger><level>error</level><console>1</console></logger><listen_host>127.0.0.1</listen_host>
      <http_port>${httpPort}</http_port><tcp_port>${tcpPort}</tcp_port><path>${this.#folder}/data/</path>
      <users_config>users.xml</users_config><mark_cache_size>67108864</mark_cache_size><timezone>UTC</timezone>
      <remote_servers><${CLUSTER}>${shards.join('')}</${CLUSTER}></remote_servers></yandex>`,
    );
  }

  async start(): Promise<void> {
    const config = `--config-file=${join(this.#folder, 'config.xml')}`;
    this.#child = spawn('clickhouse-server', [config], { cwd: this.#folder, stdio: 'ignore' });
    await waitFor(() => this.query('SELECT 1').catch(() => false));
  }

  async stop(): Promise<void> {
    const child = this.#child;
    this.#child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  query(sql: string): Promise<string> {
    return queryAt(this.url, sql);
  }
}

export interface ClickHouseCluster {
  readonly cluster: string;
  readonly shards: readonly ClickHouseShard[];
  readonly urls: readonly string[];
  stop(): Promise<void>;
}

export async function startClickHouse(count: number, folder: string): Promise<ClickHouseCluster> {
  const ports = await freePorts(2 * count);
  const tcpPorts = ports.slice(count);
  const shards = tcpPorts.map((port, n) => new ClickHouseShard(join(folder, `shard-${n}`), ports[n], port, tcpPorts));
  await Promise.all(shards.map((shard) => shard.start()));
  const stop = async (): Promise<void> => void (await Promise.all(shards.map((shard) => shard.stop())));
  return { cluster: CLUSTER, shards, urls: shards.map(({ url }) => url), stop };
}
