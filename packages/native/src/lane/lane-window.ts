import { addon } from '../addon.ts';
import type { CounterCore } from '../table/counter-core.ts';
import { growing, type CounterTable } from '../table/counter-table.ts';

interface LaneCore {
  readonly memory: ArrayBuffer;
  readonly capacity: number;
  readonly columnsAt: number;
  readRange(fd: number, position: number, size: number, layout: Int32Array): void;
  scan(start: number, limit: number, length: number, layout: Int32Array): void;
  count(
    ipv4: CounterCore | undefined,
    ipv6: CounterCore | undefined,
    from: number,
    to: number,
    mask: number,
    groups: Uint16Array,
    extras: readonly Int32Array[],
  ): void;
  settle(): void;
}

/** These match addon/lane/columns.h. */
const BATCH_CAPACITY = 8192;
const COLUMN_LENGTH = BATCH_CAPACITY + 64 + 16;

/** Places in `LaneWindow.found`. */
export enum Found {
  /** How many bytes `readRange` read. */
  LENGTH,
  /** Where the first record that was taken begins, or -1 where `readRange` found none. */
  START,
  /** Where the first that was not taken begins. */
  STOP,
  COUNT,
  EARLIEST_ROW,
  LATEST_ROW,
  ODD_COUNT,
  GROUP_COUNT,
}

/** How packets become the samples of tuple tables. A family with no table is not counted. */
export interface TuplePlan {
  readonly ipv4?: CounterTable;
  readonly ipv6?: CounterTable;
  /** For IPv4 addresses, read as little-endian words. */
  readonly mask: number;
  /** The tables' number for each value of the `group` column. */
  readonly groups: Uint16Array;
  /** Each gives every sample one more word, and begins with that of the first packet to be counted. */
  readonly extras: readonly Int32Array[];
}

interface Columns extends Record<'oddRows' | 'group' | 'groupRows', Uint16Array> {
  found: Int32Array;
  packets: Record<'offset' | 'captured' | 'nanos' | 'iface' | 'subinterface', Int32Array> &
    Record<'wire' | 'seconds' | 'fraction' | 'lost', Uint32Array> & { linkType: Uint16Array; protocol: Uint8Array };
  ip: Record<'subinterface' | 'ipOffset' | 'transportOffset' | 'ports', Int32Array> &
    Record<'kind' | 'protocol' | 'portsOk', Uint8Array> & { ipLength: Uint32Array };
}

function columnsIn(memory: ArrayBuffer, start: number): Columns {
  let at = start;
  const next = <Column extends ArrayBufferView>(
    Kind: new (memory: ArrayBuffer, at: number, length: number) => Column,
    length = BATCH_CAPACITY,
    room = COLUMN_LENGTH,
  ): Column => {
    const column = new Kind(memory, at, length);
    at += (column.byteLength / length) * room;
    return column;
  };
  const found = next(Int32Array, 8, 8);
  const [offset, captured] = [next(Int32Array), next(Int32Array)];
  const [wire, seconds, nanos] = [next(Uint32Array), next(Uint32Array), next(Int32Array)];
  const [fraction, lost, iface, circuit] = [next(Uint32Array), next(Uint32Array), next(Int32Array), next(Int32Array)];
  const [vlan, ipOffset, ipLength] = [next(Int32Array), next(Int32Array), next(Uint32Array)];
  const [transportOffset, ports, linkType] = [next(Int32Array), next(Int32Array), next(Uint16Array)];
  const [oddRows, group, groupRows] = [next(Uint16Array), next(Uint16Array), next(Uint16Array)];
  const [protocol, kind, ipProtocol, portsOk] = Array.from({ length: 4 }, () => next(Uint8Array));
  if (at !== memory.byteLength) throw new Error('the addon was built from another version of @coral/native');
  return {
    found,
    packets: {
      offset,
      captured,
      wire,
      seconds,
      nanos,
      fraction,
      lost,
      iface,
      subinterface: circuit,
      linkType,
      protocol,
    },
    ip: { kind, subinterface: vlan, ipOffset, ipLength, protocol: ipProtocol, transportOffset, portsOk, ports },
    oddRows,
    group,
    groupRows,
  };
}

/**
 * Some bytes of a trace, and the usual packets among them as columns. Other threads work on a window from
 * `readRange` or `count` until `settle`. The twins of all this are the parsers, `decodeIp` and the tuple writer.
 */
export class LaneWindow {
  readonly bytes: Uint8Array;
  /** By `Found`. */
  readonly found: Int32Array;
  /** The columns of a `PacketBatch`. */
  readonly packets: Columns['packets'];
  /** Those of `IpColumns`, which hold for all but the `oddRows`. These and the rest need a layout that decodes. */
  readonly ip: Columns['ip'];
  readonly oddRows: Uint16Array;
  /** Each packet's pair of an interface and a VLAN, numbered from 0. `groupRows` has the first row of each. */
  readonly group: Uint16Array;
  readonly groupRows: Uint16Array;
  readonly #core: LaneCore;

  /** Undefined without the addon. */
  static create(): LaneWindow | undefined {
    const Core = addon<{ LaneCore: new () => LaneCore }>()?.LaneCore;
    return Core && new LaneWindow(new Core());
  }

  private constructor(core: LaneCore) {
    const columns = columnsIn(core.memory, core.columnsAt);
    this.#core = core;
    this.bytes = new Uint8Array(core.memory, 0, core.capacity);
    this.found = columns.found;
    this.packets = columns.packets;
    this.ip = columns.ip;
    this.oddRows = columns.oddRows;
    this.group = columns.group;
    this.groupRows = columns.groupRows;
  }

  /**
   * Has another thread read a range of a file and take the records that begin in it. That thread can only guess
   * where the first one begins, so what it finds is of use only if the records before do end at `Found.START`.
   */
  readRange(fd: number, position: number, size: number, layout: Int32Array): void {
    this.#core.readRange(fd, position, size, layout);
  }

  /** Takes the records that begin from `start` up to `limit`, and end within the first `length` bytes. */
  scan(start: number, limit: number, length: number, layout: Int32Array): void {
    this.#core.scan(start, limit, length, layout);
  }

  /** Has other threads count some rows, after all that the tables were given before. */
  count(from: number, to: number, { ipv4, ipv6, mask, groups, extras }: TuplePlan): void {
    growing(() => this.#core.count(ipv4?.core, ipv6?.core, from, to, mask >>> 0, groups, extras));
  }

  /** Waits until no other thread is at work on this window. */
  settle(): void {
    this.#core.settle();
  }
}
