// Copies what was measured of connections out of their records, as columns with the client as the source.
import type { ConnectionTable } from '../table/connection-table.ts';
import { At, END_SHIFT, Flag, Side, SideWord, Size, Status, Word } from '../table/layout.ts';
import { Transport } from '../table/segment.ts';
import { State, tcpState, udpState } from '../tcp/connection-state.ts';
import { Stream } from '../tcp/tcp-streams.ts';

/** The most rows of one batch. Their columns and their text should fit in a core's cache. */
export const BATCH_ROWS = 2048;

/** An `ip` of a `ColumnBatch` has its family in its 17th byte. */
export const ADDRESS_STRIDE = 20;

/** Not a power of two, so that the columns do not all fall on the same lines of the cache. */
const column = (): Float64Array => new Float64Array(BATCH_ROWS + 24);

/** By the names of the fields. */
class DirectedColumns {
  readonly pkts = column();
  readonly bytes = column();
  readonly payload = column();
  readonly tcp_flags = column();
  readonly retrans = column();
  readonly len_mean = column();
  readonly len_sd = column();
  readonly gap_mean = column();
  readonly gap_sd = column();
  readonly rtt_min = column();
  readonly rtt_mean = column();
  readonly rtt_max = column();

  put(row: number, { records, tcp: { streams } }: ConnectionTable, slot: number, side: number): void {
    const { doubles, words } = records;
    const flags = records.flagsOf(slot, side);
    if (flags === 0) return this.#putSilent(row, (words[slot * Size.WORDS + Word.STATUS] & Status.TCP) !== 0);
    const line = records.lineOf(slot, side);
    const packets = doubles[line + Side.PACKETS];
    const mean = doubles[line + Side.BYTES] / packets;
    this.pkts[row] = packets;
    this.bytes[row] = doubles[line + Side.BYTES];
    this.payload[row] = doubles[line + Side.PAYLOAD];
    this.tcp_flags[row] = flags & Flag.HAS_FLAGS ? flags & 0xff : NaN;
    this.retrans[row] = flags & Flag.HAS_FLAGS ? words[2 * line + SideWord.RETRANSMITTED] >>> 0 : NaN;
    this.len_mean[row] = mean;
    this.len_sd[row] = Math.sqrt(Math.max(0, doubles[line + Side.SQUARES] / packets - mean * mean));
    this.gap_mean[row] = packets > 1 ? doubles[line + Side.GAP_MEAN] / 1e9 : NaN;
    this.gap_sd[row] =
      packets > 1 ? Math.sqrt(Math.max(0, doubles[line + Side.GAP_SQUARES]) / (packets - 1)) / 1e9 : NaN;

    const stream = streams.streamOf(slot, side);
    const samples = stream < 0 ? 0 : streams.doubles[stream + Stream.RTT_COUNT];
    this.rtt_min[row] = samples > 0 ? streams.doubles[stream + Stream.RTT_MIN] / 1e9 : NaN;
    this.rtt_mean[row] = samples > 0 ? streams.doubles[stream + Stream.RTT_SUM] / samples / 1e9 : NaN;
    this.rtt_max[row] = samples > 0 ? streams.doubles[stream + Stream.RTT_MAX] / 1e9 : NaN;
  }

  #putSilent(row: number, isTcp: boolean): void {
    this.pkts[row] = this.bytes[row] = this.payload[row] = 0;
    this.retrans[row] = isTcp ? 0 : NaN;
    this.tcp_flags[row] = this.len_mean[row] = this.len_sd[row] = this.gap_mean[row] = this.gap_sd[row] = NaN;
    this.rtt_min[row] = this.rtt_mean[row] = this.rtt_max[row] = NaN;
  }
}

export class MeasuredRows {
  readonly forward = new DirectedColumns();
  readonly reverse = new DirectedColumns();
  readonly numbers = { pro: column(), sport: column(), dport: column(), rtt: column() };
  readonly first = { seconds: column(), nanos: column() };
  readonly latest = { seconds: column(), nanos: column() };
  /** Places in `STATES`, and `End`s. */
  readonly state = column();
  readonly end = column();
  readonly src = new DataView(new ArrayBuffer(BATCH_ROWS * ADDRESS_STRIDE));
  readonly dst = new DataView(new ArrayBuffer(BATCH_ROWS * ADDRESS_STRIDE));
  readonly #table: ConnectionTable;

  constructor(table: ConnectionTable) {
    this.#table = table;
  }

  /** Also writes the connection's key, as a flow table has it, at `at` in `key`. */
  put(row: number, slot: number, client: number, key: DataView, at: number): void {
    const { doubles, words } = this.#table.records;
    const status = words[slot * Size.WORDS + Word.STATUS];
    const protocol = this.#putKey(row, slot, client, status & Status.IPV6 ? 16 : 4, key, at);
    this.forward.put(row, this.#table, slot, client);
    this.reverse.put(row, this.#table, slot, client ^ 1);

    const second = words[slot * Size.WORDS + Word.SECOND] >>> 0;
    const [earliest, latest] = [doubles[slot * Size.DOUBLES + At.EARLIEST], doubles[slot * Size.DOUBLES + At.LATEST]];
    this.first.seconds[row] = second + Math.floor(earliest / 1e9);
    this.first.nanos[row] = earliest - 1e9 * Math.floor(earliest / 1e9);
    this.latest.seconds[row] = second + Math.floor(latest / 1e9);
    this.latest.nanos[row] = Math.max(0, latest - 1e9 * Math.floor(latest / 1e9));
    this.numbers.rtt[row] = this.#table.tcp.rttOf(slot);
    this.end[row] = status >> END_SHIFT;
    if (protocol === Transport.TCP) {
      const { records } = this.#table;
      this.state[row] = tcpState(records.flagsOf(slot, client), records.flagsOf(slot, client ^ 1));
    } else {
      this.state[row] =
        protocol === Transport.UDP ? udpState(this.forward.pkts[row] > 0, this.reverse.pkts[row] > 0) : State.OTH;
    }
  }

  #putKey(row: number, slot: number, client: number, length: number, key: DataView, at: number): Transport {
    const { tuples } = this.#table.records;
    const [tuple, cell] = [slot * Size.TUPLE_BYTES, row * ADDRESS_STRIDE];
    for (let n = 0; n < length; n += 4) {
      const src = tuples.getInt32(tuple + client * length + n, true);
      const dst = tuples.getInt32(tuple + (client ^ 1) * length + n, true);
      this.src.setInt32(cell + n, src, true);
      this.dst.setInt32(cell + n, dst, true);
      key.setInt32(at + n, src, true);
      key.setInt32(at + length + n, dst, true);
    }
    const family = length === 4 ? 4 : 6;
    this.src.setUint8(cell + 16, family);
    this.dst.setUint8(cell + 16, family);

    const kind = tuples.getUint16(tuple + 2 * length);
    const given = tuples.getInt32(tuple + 2 * length + 2);
    const ports = client ? (given << 16) | (given >>> 16) : given;
    key.setUint16(at + 2 * length, kind);
    key.setInt32(at + 2 * length + 2, ports);
    this.numbers.pro[row] = kind >> 8;
    this.numbers.sport[row] = kind & 1 ? ports >>> 16 : NaN;
    this.numbers.dport[row] = kind & 1 ? ports & 0xffff : NaN;
    return kind >> 8;
  }
}
