import type { Socket } from 'node:dgram';
import { setTimeout } from 'node:timers/promises';
import type { Log } from '@coral/base';
import { countOf, ioError, silentLog, usageError } from '@coral/base/internal';
import type { Interval } from '@coral/table';
import { formatEndpoint, parseEndpoint, resolveEndpoint, type Endpoint } from '../endpoint.ts';
import { FlowEncoder, type Datagram } from './encoder.ts';
import type { ExportVersion } from './layouts.ts';

export const DEFAULT_EXPORT_RATE = 50_000;

const SCHEMES: Record<string, [ExportVersion, number] | undefined> = {
  ipfix: [10, 4739],
  netflow9: [9, 2055],
  netflow5: [5, 2055],
};
/** A collector that starts late, or misses the templates, can decode again after this many datagrams. */
const TEMPLATE_PERIOD = 64;
/** After a pause, no more is sent at once than is due in this time. */
const MAX_BURST_MS = 5;
/** Beyond this much, `send` waits for the queue to shrink. */
const MAX_QUEUED_BYTES = 256 << 20;

/** A collector's address, and the version to send it. */
export interface ExportTarget extends Endpoint {
  readonly version: ExportVersion;
}

/** The options of a `FlowSender`. */
export interface SenderOptions {
  /** Flow records a second. */
  readonly rate?: number;
  /** The observation domain. By default it is the socket's own port, which no other sender on the host has. */
  readonly domain?: number;
  readonly log?: Log;
}

/** Reads `ipfix://HOST:PORT`, `netflow9://HOST:PORT` or `netflow5://HOST:PORT`. Without a port it takes the usual one. */
export function parseExportTarget(text: string): ExportTarget {
  const match = /^(ipfix|netflow9|netflow5):\/\/(\[[^\]]+\]|[^:/]+)(?::0*([1-9]\d*))?\/?$/.exec(text);
  const scheme = match && SCHEMES[match[1]];
  if (!scheme) throw usageError('expected ipfix://HOST:PORT, netflow9://HOST:PORT or netflow5://HOST:PORT');
  return { ...parseEndpoint(`${match[2]}:${match[3] ?? scheme[1]}`), version: scheme[0] };
}

/** Sends flows to a collector at an even pace, in the background, so that a live capture can go on meanwhile. */
export class FlowSender {
  readonly #socket: Socket;
  readonly #name: string;
  readonly #encoder: FlowEncoder;
  readonly #msPerRecord: number;
  readonly #log: Log;
  #sending: Promise<void> = Promise.resolve();
  #queuedBytes = 0;
  #due = 0;
  #failures = 0;

  static async open(target: ExportTarget, options: SenderOptions = {}): Promise<FlowSender> {
    const { host, port } = await resolveEndpoint(target);
    const socket = (await import('node:dgram')).createSocket(host.includes(':') ? 'udp6' : 'udp4');
    const error = await new Promise<Error | void>((resolve) =>
      socket.once('error', resolve).connect(port, host, resolve),
    );
    if (!error) return new FlowSender(socket, target, options);
    socket.close();
    throw ioError(formatEndpoint(target), 'send', error);
  }

  private constructor(
    socket: Socket,
    target: ExportTarget,
    { rate = DEFAULT_EXPORT_RATE, log = silentLog, domain = socket.address().port }: SenderOptions,
  ) {
    this.#socket = socket.on('error', (error) => this.#fail(error));
    this.#name = formatEndpoint(target);
    this.#encoder = new FlowEncoder(target.version, { domain });
    this.#msPerRecord = 1000 / rate;
    this.#log = log;
  }

  /** Queues templates, and then every row of the interval. Its rows are free for reuse once this settles. */
  async send(interval: Interval): Promise<void> {
    let datagrams: Datagram[] = [];
    const start = (): void => void (datagrams = [this.#encoder.templates() ?? []].flat());
    this.#encoder.setTime(interval);
    start();
    for (const datagram of this.#encoder.encode(interval)) {
      if (datagrams.push(datagram) < TEMPLATE_PERIOD) continue;
      await this.#enqueue(datagrams);
      start();
    }
    await this.#enqueue(datagrams);
  }

  /** Waits until all is sent, and says what could not be. */
  async close(): Promise<void> {
    await this.#sending;
    // A refusal of the last datagram takes a moment to come back.
    await setTimeout(1);
    this.#socket.close();
    if (this.#failures > 1)
      this.#log.warn(`${this.#name}: at least ${countOf(this.#failures, 'datagram')} did not arrive`);
    const { flows, packets, bytes } = this.#encoder.leftOut;
    if (flows === 0) return;
    const amount = `${countOf(flows, 'IPv6 flow')} (${countOf(packets, 'packet')}, ${countOf(bytes, 'byte')})`;
    this.#log.warn(`NetFlow 5 carries IPv4 only: left out ${amount}`);
  }

  async #enqueue(datagrams: readonly Datagram[]): Promise<void> {
    const before = this.#sending;
    this.#queuedBytes += datagrams.reduce((sum, { bytes }) => sum + bytes.length, 0);
    this.#sending = before.then(() => this.#transmit(datagrams));
    if (this.#queuedBytes > MAX_QUEUED_BYTES) await before;
  }

  async #transmit(datagrams: readonly Datagram[]): Promise<void> {
    for (const { bytes, records } of datagrams) {
      const now = performance.now();
      if (this.#due > now) await setTimeout(this.#due - now);
      // A datagram takes room in the collector's buffer however little it holds.
      this.#due = Math.max(this.#due, now - MAX_BURST_MS) + Math.max(records, 10) * this.#msPerRecord;
      const error = await new Promise<Error | null>((resolve) => this.#socket.send(bytes, resolve));
      if (error) this.#fail(error);
      this.#queuedBytes -= bytes.length;
    }
  }

  /** The collector may come back, so the export goes on. */
  #fail(error: Error): void {
    if (this.#failures++ === 0) this.#log.warn(ioError(this.#name, 'send', error).message);
  }
}
