import type { LaneLink } from '@coral/native/internal';
import type { PacketBatch, Proto } from '@coral/proto';
import { RecordError, type InterfaceInfo } from '../format.ts';
import { CLOSED_LINK, laneLink } from '../lane/links.ts';
import type { TimeKeeper } from '../reading/parsing.ts';
import { PcapngLosses } from './pcapng-losses.ts';

const [END_OF_OPTIONS, IF_NAME, IF_TSRESOL, IF_FCSLEN, IF_TSOFFSET] = [0, 2, 9, 13, 14];

/** The specification says bits, and its example gives bytes. Files have both. */
function fcsBytesOf(stated: number): number {
  return stated < 8 ? stated : stated >> 3;
}

/** An interface description block, and the clock that it describes. */
export class PcapngInterface {
  readonly info: InterfaceInfo;
  readonly losses = new PcapngLosses();
  /** Looked up at the first packet, so that an unused link type gets no warning. */
  protocol: Proto | undefined;
  readonly #exactUnits: bigint = 1_000_000n;
  readonly #unitsPerSecond: number;
  readonly #offsetSeconds: number = 0;

  constructor(view: DataView, body: number, end: number, littleEndian: boolean) {
    if (body + 8 > end) throw new RecordError('is too short to describe an interface');
    let name: string | undefined;
    let fcsBytes: number | undefined;
    for (let at = body + 8; at + 4 <= end;) {
      const code = view.getUint16(at, littleEndian);
      const length = view.getUint16(at + 2, littleEndian);
      at += 4;
      if (code === END_OF_OPTIONS || at + length > end) break;
      if (code === IF_NAME)
        name = Buffer.from(view.buffer, view.byteOffset + at, length)
          .toString()
          .replace(/\0+$/, '');
      if (code === IF_FCSLEN && length === 1) fcsBytes = fcsBytesOf(view.getUint8(at));
      if (code === IF_TSOFFSET && length === 8) this.#offsetSeconds = Number(view.getBigInt64(at, littleEndian));
      if (code === IF_TSRESOL && length === 1) {
        this.#exactUnits = (view.getUint8(at) & 0x80 ? 2n : 10n) ** BigInt(view.getUint8(at) & 0x7f);
      }
      at += (length + 3) & ~3;
    }
    this.#unitsPerSecond = Number(this.#exactUnits);
    this.info = {
      name,
      linkType: view.getUint16(body, littleEndian),
      snapLength: view.getUint32(body + 4, littleEndian),
      clock: 1_000_000n % this.#exactUnits === 0n ? 'microsecond' : 'nanosecond',
      fcsBytes,
    };
  }

  /** The lane takes its packets once the first has been read, while their clock is plain and no loss awaits one. */
  laneLink(iface: number): LaneLink {
    const tick = 1e9 / this.#unitsPerSecond;
    const hasPlainClock = (tick === 1 || tick === 1000) && this.#offsetSeconds === 0;
    if (this.protocol === undefined || !hasPlainClock || this.losses.waiting > 0) return CLOSED_LINK;
    return { ...laneLink(this.protocol, this.info.linkType), iface, tick };
  }

  storeTime(times: TimeKeeper, batch: PacketBatch, i: number, high: number, low: number): void {
    const units = this.#unitsPerSecond;
    let seconds = Math.floor((high * 2 ** 32 + low) / units);
    if (units > 1e9 || seconds > 2 ** 48) {
      const ticks = (BigInt(high) << 32n) | BigInt(low);
      const nanos = ((ticks % this.#exactUnits) * 1_000_000_000n) / this.#exactUnits;
      return times.store(batch, i, Number(ticks / this.#exactUnits) + this.#offsetSeconds, Number(nanos));
    }
    // The quotient may be off by one. The remainder is small, so its low 32 bits are all of it.
    let rest = (low - Math.imul(seconds, units)) | 0;
    const correction = rest < 0 ? -1 : rest >= units ? 1 : 0;
    seconds += correction;
    rest -= correction * units;
    times.store(batch, i, seconds + this.#offsetSeconds, Math.floor(rest * (1e9 / units)));
  }
}
