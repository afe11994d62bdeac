import { CounterTable } from '@coral/native/internal';
import { decodeIp, IpColumns, PacketKind, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import type { Counter } from './counter.ts';

/** A row of a `PortSummaryCounter`. */
export interface PortRow {
  readonly iface: number;
  readonly protocol: number;
  readonly ok: number;
  readonly sport: number;
  readonly dport: number;
  readonly length: number;
  readonly packets: number;
}

/** A sample is four words of key and three of counts, of which the table's own packet count is all that we use. */
const KEY_WORDS = 4;
const STRIDE = KEY_WORDS + 3;

/** Packets by interface, protocol, ports and IP length, in the order first seen. */
export class PortSummaryCounter implements Counter<PortRow> {
  readonly #ip = new IpColumns();
  readonly #table = new CounterTable({ keyBytes: 4 * KEY_WORDS });
  readonly #samples = new Uint32Array(BATCH_CAPACITY * STRIDE);

  add(batch: PacketBatch): void {
    decodeIp(batch, this.#ip);
    const { kind, protocol, portsOk, ports, ipLength } = this.#ip;
    const samples = this.#samples;
    let at = 0;
    for (let i = 0; i < batch.count; i++) {
      if (kind[i] < PacketKind.IPV4) continue;
      samples[at] = (batch.iface[i] << 9) | (portsOk[i] << 8) | protocol[i];
      samples[at + 1] = ports[i];
      samples[at + 2] = ipLength[i];
      at += STRIDE;
    }
    this.#table.add(samples, at / STRIDE);
  }

  take(): Iterable<PortRow> {
    const rows = this.#table.endPeriod({ now: 0n, expireAll: true })[0]?.expired;
    return rows ? portRows(new Uint32Array(rows.keys.buffer, rows.keys.byteOffset), rows.packets) : [];
  }

  close(): void {
    this.#table.close();
  }
}

function* portRows(keys: Uint32Array, counts: Float64Array): Generator<PortRow> {
  for (let row = 0, at = 0; row < counts.length; row++, at += KEY_WORDS) {
    yield {
      iface: keys[at] >>> 9,
      protocol: keys[at] & 0xff,
      ok: (keys[at] >> 8) & 1,
      sport: keys[at + 1] >>> 16,
      dport: keys[at + 1] & 0xffff,
      length: keys[at + 2],
      packets: counts[row],
    };
  }
}
