import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import type { Counter } from './counter.ts';
import { IpProtocol, TcpFlag, tcpFlags } from './ip-fields.ts';
import { Sums, totalOf, type Amount } from './sums.ts';

/** A row of a `ProtocolCounter`. */
export interface ProtocolRow extends Amount {
  readonly counter: 'ip' | 'tcp' | 'tcp_ack' | 'tcp_push' | 'protocol';
  readonly protocol?: number;
}

/** IP traffic as a whole and by protocol, and the TCP packets that have ACK or PSH set. */
export class ProtocolCounter implements Counter<ProtocolRow> {
  readonly #ip = new IpColumns();
  readonly #protocols = new Sums(256);
  readonly #flags = new Sums(256);

  add(batch: PacketBatch): void {
    const ip = this.#ip;
    decodeIp(batch, ip);
    for (let i = 0; i < batch.count; i++) {
      if (ip.kind[i] < PacketKind.IPV4) continue;
      this.#protocols.add(ip.protocol[i], ip.ipLength[i]);
      this.#flags.add(tcpFlags(batch, ip, i), ip.ipLength[i]);
    }
  }

  take(): ProtocolRow[] {
    const protocols = this.#protocols.take();
    const flags = this.#flags.take();
    return [
      { counter: 'ip', ...totalOf(protocols) },
      { counter: 'tcp', ...totalOf(protocols.filter(([protocol]) => protocol === IpProtocol.TCP)) },
      { counter: 'tcp_ack', ...totalOf(flags.filter(([set]) => set & TcpFlag.ACK)) },
      { counter: 'tcp_push', ...totalOf(flags.filter(([set]) => set & TcpFlag.PUSH)) },
      ...protocols.map(([protocol, amount]): ProtocolRow => ({ counter: 'protocol', protocol, ...amount })),
    ];
  }
}
