import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import type { Counter } from './counter.ts';
import { IpProtocol, isFragment } from './ip-fields.ts';
import { PortHistograms, USUAL_LENGTHS, type HistogramRow } from './port-histograms.ts';
import { Sums, totalOf } from './sums.ts';

/** IP packets by protocol, length and port. Each row names its table. */
export class HistogramCounter implements Counter<HistogramRow> {
  readonly #ip = new IpColumns();
  readonly #lengths = new Sums(USUAL_LENGTHS);
  readonly #lengthsByProtocol: Sums[] = [];
  readonly #fragments = new Sums(256);
  readonly #tcp = new PortHistograms(IpProtocol.TCP);
  readonly #udp = new PortHistograms(IpProtocol.UDP);

  add(batch: PacketBatch): void {
    const ip = this.#ip;
    decodeIp(batch, ip);
    for (let i = 0; i < batch.count; i++) {
      if (ip.kind[i] < PacketKind.IPV4) continue;
      const protocol = ip.protocol[i];
      const length = ip.ipLength[i];
      this.#lengths.add(length, length);
      (this.#lengthsByProtocol[protocol] ??= new Sums(USUAL_LENGTHS)).add(length, length);
      if (isFragment(batch, ip, i)) this.#fragments.add(protocol, length);
      if (ip.portsOk[i] === 0 || (protocol !== IpProtocol.TCP && protocol !== IpProtocol.UDP)) continue;
      (protocol === IpProtocol.TCP ? this.#tcp : this.#udp).add(ip.ports[i] >>> 16, ip.ports[i] & 0xffff, length);
    }
  }

  take(): HistogramRow[] {
    const lengths = this.#lengths.take();
    const protocols = this.#lengthsByProtocol
      .map((sums, protocol) => ({ protocol, entries: sums.take() }))
      .filter(({ entries }) => entries.length > 0);
    return [
      { table: 'total', ...totalOf(lengths) },
      ...protocols.map(({ protocol, entries }): HistogramRow => ({ table: 'protocol', protocol, ...totalOf(entries) })),
      ...this.#fragments
        .take()
        .map(([protocol, amount]): HistogramRow => ({ table: 'fragments', protocol, ...amount })),
      ...lengths.map(([length, amount]): HistogramRow => ({ table: 'length', length, ...amount })),
      ...protocols.flatMap(({ protocol, entries }) =>
        entries.map(([length, amount]): HistogramRow => ({ table: 'protocol_length', protocol, length, ...amount })),
      ),
      ...this.#tcp.take(),
      ...this.#udp.take(),
    ];
  }
}
