// Optional fields from information elements. A field's declaration names its element, and only the exceptions are here.
import type { Field } from '@coral/table';
import { Element, REVERSE } from '../formats/templates/elements.ts';
import { INTEGER, unsigned, type Field as Slot } from '../formats/templates/template-field.ts';
import { addressCell, asCell, textCell, type Cell, type RecordValues } from './record-values.ts';

const E = Element;
const FLOW_DENIED = 3;

/** The top two bits of forwardingStatus (RFC 7270). */
export enum Forwarding {
  UNKNOWN = 0,
  FORWARDED = 0x40,
  DROPPED = 0x80,
  MASK = 0xc0,
}

/** Elements that stand in where a field's own is missing or 0, the best first. */
const ALTERNATIVES: Readonly<Record<string, readonly Element[] | undefined>> = {
  tos: [E.ipDiffServCodePoint],
  ttl_min: [E.ipTTL],
  ttl_max: [E.ipTTL],
  len_min: [E.ipTotalLength, E.totalLengthIPv4],
  len_max: [E.ipTotalLength, E.totalLengthIPv4],
  exporter: [E.exporterIPv4Address, E.exporterIPv6Address],
  in_if: [E.ingressPhysicalInterface],
  out_if: [E.egressPhysicalInterface],
  vlan: [E.dot1qVlanId],
  denied: [E.firewallEvent, E.asaFirewallEvent],
  nat_src: [E.asaNatSourceIPv4Address],
  nat_dst: [E.asaNatDestinationIPv4Address],
  nat_sport: [E.asaNatSourcePort],
  nat_dport: [E.asaNatDestinationPort],
};

/** These describe one packet, so they are not the extremes of a longer flow. */
const OF_ONE_PACKET: readonly number[] = [E.ipTTL, E.ipTotalLength, E.totalLengthIPv4];

export function deniedByStatus(status: number): Cell {
  const kind: Forwarding = status & Forwarding.MASK;
  return kind === Forwarding.UNKNOWN ? undefined : Number(kind === Forwarding.DROPPED);
}

export function deniedByEvent(event: number): Cell {
  return event === 0 ? undefined : Number(event === FLOW_DENIED);
}

/** Integer elements whose numbers are not the field's value as they stand. */
const CONVERSIONS: Readonly<Record<number, ((value: number) => Cell) | undefined>> = {
  [E.bgpSourceAsNumber]: asCell,
  [E.bgpDestinationAsNumber]: asCell,
  [E.forwardingStatus]: deniedByStatus,
  [E.firewallEvent]: deniedByEvent,
  [E.asaFirewallEvent]: deniedByEvent,
  [E.ipDiffServCodePoint]: (codePoint) => (codePoint & 0x3f) << 2,
};

type ReadCell = (view: DataView, record: number) => Cell;

/** Undefined where the slot's length does not suit the field. */
function readerOf({ type, bits = 53, merge }: Field, element: number, slot: Slot): ReadCell | undefined {
  const convert = CONVERSIONS[element];
  if (type === 'address') {
    const isAddress = slot.length === 4 || slot.length === 16;
    return isAddress ? (view, record) => addressCell(view, record + slot.offset, slot.length) : undefined;
  }
  if (type === 'text' && !convert) return (view, record) => textCell(view, record + slot.offset, slot.length);
  if (type === 'number' && slot.length === 8) return (view, record) => finite(view.getFloat64(record + slot.offset));
  if (type === 'number' && slot.length === 4) return (view, record) => finite(view.getFloat32(record + slot.offset));
  if (!INTEGER.includes(slot.length)) return undefined;
  if (convert) return (view, record) => convert(unsigned(view, record, slot));
  const limit = 2 ** bits;
  // An element may have more flags than the field keeps.
  if (merge === 'or') return (view, record) => unsigned(view, record, slot) % limit;
  return (view, record) => {
    const value = unsigned(view, record, slot);
    return value < limit ? value : undefined;
  };
}

function finite(value: number): Cell {
  return Number.isFinite(value) ? value : undefined;
}

interface Source {
  /** The field's place among the record's values. */
  readonly place: number;
  readonly slot: Slot;
  readonly isReverse: boolean;
  readonly isOfOnePacket: boolean;
  readonly read: ReadCell;
}

/** Reads the optional fields from the records of one layout. */
export class ElementValues {
  /** The best come last, and write over the others. */
  readonly #sources: Source[] = [];

  constructor(fields: readonly Field[], slots: readonly Slot[]) {
    fields.forEach((field, place) => {
      for (const element of [field.ipfix ?? [], ALTERNATIVES[field.name] ?? []].flat()) {
        for (const isReverse of [false, true]) {
          const slot = slots.find((it) => it.element === element + (isReverse ? REVERSE : 0));
          const read = slot && readerOf(field, element, slot);
          const isOfOnePacket = OF_ONE_PACKET.includes(element);
          if (read) this.#sources.unshift({ place, slot, isReverse, isOfOnePacket, read });
        }
      }
    });
  }

  get slots(): Slot[] {
    return this.#sources.map(({ slot }) => slot);
  }

  /** Adds to `values`, which may hold those of a packet's header. `packets` are those of each direction. */
  read(view: DataView, record: number, values: RecordValues, packets: number, reversePackets = 0): void {
    for (const { place, isReverse, isOfOnePacket, read } of this.#sources) {
      if (isOfOnePacket && (isReverse ? reversePackets : packets) !== 1) continue;
      const cells = isReverse ? values.reverseCells : values.cells;
      const cell = read(view, record);
      if (cell === 0) cells[place] ??= 0;
      else if (cell !== undefined) cells[place] = cell;
    }
  }
}
