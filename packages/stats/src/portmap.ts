import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import { addressOffset, addressText, TcpFlag, tcpFlags } from './ip-fields.ts';

const PORTMAP = 111;

/** Follows each host from the moment that it opens a connection to a portmap port. */
export class PortmapWatch {
  /** In the order that they were found. */
  readonly hosts = new Set<string>();
  /** Some bits of each of those, so that most packets are turned away without making a string. */
  readonly #hints = new Set<number>();
  readonly #ip = new IpColumns();
  readonly #keep = new Uint8Array(BATCH_CAPACITY);
  readonly #onHost: ((host: string) => void) | undefined;

  /** `onHost` is told of each host once. */
  constructor(onHost?: (host: string) => void) {
    this.#onHost = onHost;
  }

  /** Drops, in place, each packet that is neither from nor to a watched host. */
  retain(batch: PacketBatch): void {
    const ip = this.#ip;
    decodeIp(batch, ip);
    for (let i = 0; i < batch.count; i++) {
      this.#keep[i] = 0;
      if (ip.kind[i] < PacketKind.IPV4) continue;
      if (
        (ip.ports[i] & 0xffff) === PORTMAP &&
        (tcpFlags(batch, ip, i) & (TcpFlag.SYN | TcpFlag.ACK)) === TcpFlag.SYN
      ) {
        const host = addressText(batch, ip, i, 0);
        if (!this.hosts.has(host)) this.#onHost?.(host);
        this.hosts.add(host);
        this.#hints.add(this.#hint(batch, i, 0));
      }
      if (this.#isWatched(batch, i, 0) || this.#isWatched(batch, i, 1)) this.#keep[i] = 1;
    }
    batch.retain(this.#keep);
  }

  #hint(batch: PacketBatch, i: number, end: number): number {
    const lastWord = addressOffset(this.#ip, i, end) + (this.#ip.kind[i] === PacketKind.IPV6 ? 12 : 0);
    return batch.view.getInt32(lastWord) & 0x3fffffff;
  }

  #isWatched(batch: PacketBatch, i: number, end: number): boolean {
    return this.#hints.has(this.#hint(batch, i, end)) && this.hosts.has(addressText(batch, this.#ip, i, end));
  }
}
