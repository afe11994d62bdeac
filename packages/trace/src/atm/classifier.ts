import { PacketBatch, Proto } from '@coral/proto';
import { circuitOf } from '@coral/proto/internal';
import type { InterfaceInfo } from '../format.ts';
import { carriesUserData, CELL_HEADER, CELL_PAYLOAD } from './cell.ts';
import { CircuitRules } from './circuit-rules.ts';
import { cellModeOf, endsPdu, type CellMode } from './reassembler.ts';

export interface AtmInterface {
  readonly rules: CircuitRules;
  readonly mode: CellMode;
}

export interface ClassifiedCells {
  /** Row for row, each cell's payload as a packet of its circuit's protocol. It shares the cells' memory. */
  readonly packets: PacketBatch;
  /** 1 where a cell begins a PDU. */
  readonly isFirst: Uint8Array;
}

/** Tells apart the circuits of all interfaces. */
export function circuitKey(batch: PacketBatch, i: number): number {
  return batch.iface[i] * 2 ** 28 + circuitOf(batch.subinterface[i]);
}

/** Shows cells as packets, by their interfaces' protocol rules and iomodes. */
export class CellClassifier {
  readonly #infos: readonly (InterfaceInfo | undefined)[];
  readonly #interfaces: AtmInterface[] = [];
  /** By circuit, the cells so far of a PDU that has not ended. */
  readonly #positions = new Map<number, number>();
  #packets = new PacketBatch(0);
  #isFirst = new Uint8Array(0);

  /** The list may grow while cells are read. */
  constructor(interfaces: readonly (InterfaceInfo | undefined)[]) {
    this.#infos = interfaces;
  }

  interfaceOf(iface: number): AtmInterface {
    return (this.#interfaces[iface] ??= {
      rules: new CircuitRules(this.#infos[iface]?.iomode?.rules),
      mode: cellModeOf(this.#infos[iface]?.iomode),
    });
  }

  /** Give it every batch in order. The result is valid until the next call. */
  classify(cells: PacketBatch): ClassifiedCells {
    const packets = this.payloads(cells);
    if (this.#isFirst.length < cells.count) this.#isFirst = new Uint8Array(packets.capacity);
    for (let i = 0; i < cells.count; i++) this.#isFirst[i] = Number(this.#begins(cells, i));
    return { packets, isFirst: this.#isFirst };
  }

  /** The `packets` of `classify`. A row that is no cell stays as it is. */
  payloads(cells: PacketBatch): PacketBatch {
    if (this.#packets.capacity < cells.count) this.#packets = new PacketBatch(cells.capacity);
    const packets = this.#packets;
    packets.reset(cells.bytes);
    for (let i = 0; i < cells.count; i++) {
      const stored: Proto = cells.protocol[i];
      packets.copyColumns(packets.count++, cells, i);
      if ((stored !== Proto.ATM && stored !== Proto.ATM_AAL5) || cells.captured[i] < CELL_HEADER) continue;
      const { protocol, linkType } = this.interfaceOf(cells.iface[i]).rules.verdictOn(cells.subinterface[i]);
      packets.offset[i] += CELL_HEADER;
      packets.captured[i] = packets.wire[i] = Math.min(cells.captured[i] - CELL_HEADER, CELL_PAYLOAD);
      packets.protocol[i] = protocol;
      packets.linkType[i] = linkType;
    }
    return packets;
  }

  #begins(cells: PacketBatch, i: number): boolean {
    const protocol: Proto = cells.protocol[i];
    if (protocol !== Proto.ATM) return true;
    const header = cells.captured[i] < CELL_HEADER ? 0 : cells.view.getInt32(cells.offset[i]);
    if (!carriesUserData(header)) return false;
    const { mode } = this.interfaceOf(cells.iface[i]);
    const key = circuitKey(cells, i);
    const before = this.#positions.get(key) ?? 0;
    if (endsPdu(header, before + 1, mode)) this.#positions.delete(key);
    else this.#positions.set(key, before + 1);
    return before === 0 && mode.first > 0;
  }
}
