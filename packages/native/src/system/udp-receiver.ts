import type { Socket } from 'node:dgram';
import { parseAddress } from '@coral/base';
import { addon, type Implementation } from '../addon.ts';

/**
 * Before each datagram: its length and its sender's port (2 bytes each, little-endian), and its sender as 16 bytes,
 * with IPv4 mapped. The port is 0 unless `withPorts` was asked for.
 */
export const DATAGRAM_HEADER = 20;
/** The size of the array that `read` takes. */
export const RECEIVE_BYTES = 1 << 18;

const SOCKET_BUFFER = 32 << 20;

/** A bound UDP socket and a queue behind it. The addon fills the queue on a thread of its own. */
export interface UdpReceiver {
  readonly port: number;
  /** The datagrams that found the queue full. */
  readonly dropped: number;
  /** Moves whole datagrams from the queue, and returns how many bytes that took. It never waits. */
  read(into: Uint8Array): number;
  /** Queues what the socket still holds, and closes it. The queue can be read afterwards. */
  stop(): Promise<void> | void;
}

class UdpReceiverTwin implements UdpReceiver {
  readonly port: number;
  dropped = 0;
  readonly #socket: Socket;
  #queue: [sender: Uint8Array, port: number, datagram: Uint8Array][] = [];
  #next = 0;
  #queued = 0;
  #received = 0;
  #stopping: Promise<void> | undefined;

  constructor(socket: Socket, limit: number, withPorts: boolean) {
    this.port = socket.address().port;
    this.#socket = socket;
    let [name, sender] = ['', new Uint8Array(0) as Uint8Array];
    socket.on('message', (datagram, { address, family, port }) => {
      this.#received++;
      if (this.#queued + DATAGRAM_HEADER + datagram.length > limit) return void this.dropped++;
      if (address !== name) sender = parseAddress(family === 'IPv4' ? `::ffff:${address}` : address.split('%')[0])!;
      name = address;
      this.#queue.push([sender, withPorts ? port : 0, datagram]);
      this.#queued += DATAGRAM_HEADER + datagram.length;
    });
  }

  read(into: Uint8Array): number {
    const view = new DataView(into.buffer, into.byteOffset, into.length);
    let end = 0;
    for (; this.#next < this.#queue.length; this.#next++) {
      const [sender, port, datagram] = this.#queue[this.#next];
      if (end + DATAGRAM_HEADER + datagram.length > into.length) break;
      view.setUint16(end, datagram.length, true);
      view.setUint16(end + 2, port, true);
      into.set(sender, end + 4);
      into.set(datagram, end + DATAGRAM_HEADER);
      end += DATAGRAM_HEADER + datagram.length;
    }
    if (2 * this.#next >= this.#queue.length) [this.#queue, this.#next] = [this.#queue.slice(this.#next), 0];
    this.#queued -= end;
    return end;
  }

  stop(): Promise<void> {
    return (this.#stopping ??= this.#drain());
  }

  /** Each turn of the event loop reads a few datagrams. A flood must not keep us here. */
  async #drain(): Promise<void> {
    for (let turn = 0, before = -1; turn < 1000 && this.#received > before; turn++) {
      before = this.#received;
      await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    }
    this.#socket.close();
  }
}

/** `host` is numeric. A failure to bind is thrown with its `errno`. */
export async function openUdpReceiver(
  host: string,
  port: number,
  {
    queueBytes = 64 << 20,
    implementation,
    withPorts = false,
  }: { queueBytes?: number; implementation?: Implementation; withPorts?: boolean } = {},
): Promise<UdpReceiver> {
  const binding = addon<{
    UdpReceiver: new (host: string, port: number, limit: number, withPorts: boolean) => UdpReceiver;
  }>(implementation);
  if (binding) return new binding.UdpReceiver(host, port, queueBytes, withPorts);
  const socket = (await import('node:dgram')).createSocket(host.includes(':') ? 'udp6' : 'udp4');
  const error = await new Promise<Error | void>((resolve) => socket.on('error', resolve).bind(port, host, resolve));
  if (error) {
    socket.close();
    throw error;
  }
  for (let size = SOCKET_BUFFER; size > 65_536; size /= 2) {
    try {
      socket.setRecvBufferSize(size);
      break;
    } catch {
      // Linux cuts the size down to what it allows; other systems refuse it.
    }
  }
  return new UdpReceiverTwin(socket, queueBytes, withPorts);
}
