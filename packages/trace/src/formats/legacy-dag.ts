import type { Iomode } from '@coral/config';
import { LinkType, Proto, type PacketBatch } from '@coral/proto';
import { CELL_BYTES, subinterfaceOfHeader } from '../atm/cell.ts';
import { CardClock } from '../reading/card-clock.ts';
import { storeDagTime } from '../dag-time.ts';
import type { InterfaceInfo, ParserContext, RecordParser, TraceFormat } from '../format.ts';
import { hasCloseTimes } from '../reading/parsing.ts';

export const LEGACY_RECORD = 64;

type Physical = NonNullable<Iomode['physical']>;

interface Layout {
  readonly name: string;
  readonly protocol: Proto;
  readonly linkType: LinkType;
  /** Where the packet begins in a record. */
  readonly body: number;
  wire(view: DataView, at: number): number;
}

const LAYOUTS: Record<Physical, Layout> = {
  atm: { name: 'ATM', protocol: Proto.ATM, linkType: LinkType.NONE, body: 12, wire: () => CELL_BYTES },
  pos: {
    name: 'POS',
    protocol: Proto.UoPOS,
    linkType: LinkType.PPP_HDLC,
    body: 16,
    wire: (view, at) => view.getUint32(at + 12),
  },
  ether: {
    name: 'Ethernet',
    protocol: Proto.ETHER,
    linkType: LinkType.ETHERNET,
    body: 10,
    wire: (view, at) => view.getUint16(at + 8, true),
  },
};

class LegacyDagParser implements RecordParser {
  readonly interfaces: InterfaceInfo[];
  readonly declaresInterfaces = true;
  at = 0;
  readonly needed = LEGACY_RECORD;
  readonly pending = undefined;
  readonly #layout: Layout;
  readonly #clock: CardClock;

  constructor(physical: Physical, context: ParserContext) {
    const { linkType, body } = (this.#layout = LAYOUTS[physical]);
    this.#clock = new CardClock(context);
    this.interfaces = [
      {
        linkType,
        snapLength: Math.min(LEGACY_RECORD - body, physical === 'atm' ? 48 : LEGACY_RECORD),
        clock: 'dag',
        physical,
      },
    ];
    if (physical === 'atm') context.onAtm();
  }

  parse(batch: PacketBatch, start: number, end: number): void {
    const { view, capacity } = batch;
    const layout = this.#layout;
    for (this.at = start; batch.count < capacity && this.at + LEGACY_RECORD <= end; this.at += LEGACY_RECORD) {
      const i = batch.count;
      const body = this.at + layout.body;
      const wire = layout.wire(view, this.at);
      storeDagTime(batch, i, view, this.at);
      this.#clock.correct(batch, i);
      batch.offset[i] = body;
      batch.captured[i] = Math.min(LEGACY_RECORD - layout.body, wire);
      batch.wire[i] = wire;
      batch.lost[i] = batch.iface[i] = 0;
      batch.subinterface[i] = layout.protocol === Proto.ATM ? subinterfaceOfHeader(view.getInt32(body)) : 0;
      batch.linkType[i] = layout.linkType;
      batch.protocol[i] = layout.protocol;
      batch.count++;
    }
  }
}

function legacyFormat(physical: Physical): TraceFormat {
  return {
    name: `legacy DAG ${LAYOUTS[physical].name}`,
    prefix: 'dag',
    suffixes: ['.dag'],
    iomodeOptions: physical === 'atm' ? ['physical', 'first', 'last', 'user', 'ctrl', 'idle'] : ['physical'],
    looksLike: (head) => hasCloseTimes(head, LEGACY_RECORD, (at) => head.getUint32(at + 4, true)),
    createParser: (context) => new LegacyDagParser(physical, context),
  };
}

/** The files say nothing about themselves, so the physical layer must be given. */
export const legacyDag: Record<Physical, TraceFormat> = {
  atm: legacyFormat('atm'),
  pos: legacyFormat('pos'),
  ether: legacyFormat('ether'),
};
