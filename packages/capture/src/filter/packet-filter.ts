import type { Log } from '@coral/base';
import { silentLog } from '@coral/base/internal';
import { decodeIp, IpColumns, LinkType, PacketKind, type PacketBatch } from '@coral/proto';
import { BATCH_CAPACITY } from '@coral/proto/internal';
import { BIG_ENDIAN, FilterPrograms, TAGGED } from './filter-programs.ts';

/** The options of a `PacketFilter`. */
export interface FilterOptions {
  /** Match from the IP header on, and reject what is not IP. */
  readonly fromIp?: boolean;
  /** By interface: whether its Ethernet frames have a VLAN tag, or it is `exempt` from this filter. */
  readonly modeOf?: (iface: number) => 'plain' | 'vlan' | 'exempt';
  /** The `-C` command to name in messages. */
  readonly command?: string;
  readonly log?: Log;
}

const BSD_LOOPBACK = 0;
const FROM_IP = 1 << 18;
const EXEMPT = 1 << 19;

/** A tcpdump expression, run over whole batches. It is compiled for each link type as that comes up. */
export class PacketFilter {
  readonly #programs: FilterPrograms;
  readonly #options: FilterOptions;
  /** Which program each packet gets. */
  readonly #choices = new Uint32Array(BATCH_CAPACITY);
  readonly #chosen = new Set<number>();
  #ip: IpView | undefined;

  constructor(expression: string, options: FilterOptions = {}) {
    this.#options = options;
    this.#programs = new FilterPrograms(options.command ?? 'filter', expression, options.log ?? silentLog);
  }

  /** Sets `keep` to 0 for each packet that does not match. */
  readonly test = (batch: PacketBatch, keep: Uint8Array): void => {
    this.#choose(batch);
    for (const choice of this.#chosen) {
      if (choice === EXEMPT) continue;
      const { offset, captured, wire } = choice === FROM_IP ? this.#findIp(batch, keep) : batch;
      if (choice === FROM_IP && !this.#ip?.count) continue;
      const run = this.#programs.get(choice === FROM_IP ? LinkType.RAW : choice);
      if (run) run(batch.bytes, offset, captured, wire, batch.count, this.#choices, choice, keep);
      else for (let i = 0; i < batch.count; i++) if (this.#choices[i] === choice) keep[i] = 0;
    }
  };

  #choose({ count, iface, linkType, bytes, offset }: PacketBatch): void {
    this.#chosen.clear();
    for (let from = 0, to = 1; from < count; from = to++) {
      const type = linkType[from];
      const number = iface[from];
      let choice = this.#choiceOf(type, number);
      // This header is a small number in its writer's byte order, so each packet tells that by itself.
      if (choice === BSD_LOOPBACK) choice |= bytes[offset[from]] === 0 ? BIG_ENDIAN : 0;
      else while (to < count && linkType[to] === type && iface[to] === number) to++;
      this.#choices.fill(choice, from, to);
      this.#chosen.add(choice);
    }
  }

  #choiceOf(linkType: number, iface: number): number {
    const mode = this.#options.modeOf?.(iface);
    if (mode === 'exempt') return EXEMPT;
    if (this.#options.fromIp || !this.#programs.parses(linkType)) return FROM_IP;
    return mode === 'vlan' && linkType === LinkType.ETHERNET ? linkType | TAGGED : linkType;
  }

  #findIp(batch: PacketBatch, keep: Uint8Array): IpView {
    const view = (this.#ip ??= new IpView());
    decodeIp(batch, view.columns);
    const { kind, ipOffset } = view.columns;
    view.count = 0;
    for (let i = 0; i < batch.count; i++) {
      if (this.#choices[i] !== FROM_IP) continue;
      if (kind[i] < PacketKind.IPV4) {
        keep[i] = 0;
        continue;
      }
      const skipped = ipOffset[i] - batch.offset[i];
      view.captured[i] = batch.captured[i] - skipped;
      view.wire[i] = Math.max(batch.wire[i] - skipped, 0);
      view.count++;
    }
    return view;
  }
}

/** A batch's packets without their link headers. */
class IpView {
  count = 0;
  readonly columns = new IpColumns();
  readonly offset = this.columns.ipOffset;
  readonly captured = new Int32Array(BATCH_CAPACITY);
  readonly wire = new Uint32Array(BATCH_CAPACITY);
}
