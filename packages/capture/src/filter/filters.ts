import type { Log } from '@coral/base';
import type { Config } from '@coral/config';
import { LinkType, type PacketBatch } from '@coral/proto';
import type { CaptureInterface } from '../sources/interfaces.ts';
import { PacketFilter } from './packet-filter.ts';
import type { PacketTest } from './selection.ts';

/** VLAN, MPLS and PPPoE: libpcap looks past these only when the expression names them. */
const TAG_TYPES = [0x8100, 0x88a8, 0x9100, 0x8847, 0x8848, 0x8864];

/** The `filter`, `ipfilter` and `prefilter` commands of one capture. */
export class Filters {
  /** All the `filter` expressions as one; empty for none. */
  readonly expression: string;
  readonly tests: PacketTest[] = [];
  readonly prefilter: PacketTest | undefined;
  readonly #log: Log;
  #passedAny = false;
  #sawTags = false;

  constructor(config: Config, own: string | undefined, interfaces: readonly CaptureInterface[], log: Log) {
    const all = own?.trim() ? [...config.filters, own] : config.filters;
    this.expression = all.length === 1 ? all[0] : all.map((expression) => `(${expression})`).join(' and ');
    this.#log = log;
    if (this.expression) {
      // The kernel has filtered what is live.
      const modes = config.sources.map(({ prefix, iomode }) =>
        prefix === 'if' ? 'exempt' : iomode.vlan ? 'vlan' : 'plain',
      );
      const filter = new PacketFilter(this.expression, { modeOf: (iface) => modes[interfaces[iface].source], log });
      this.tests.push((batch, keep) => this.#watch(filter, batch, keep));
    }
    if (config.ipfilter)
      this.tests.push(new PacketFilter(config.ipfilter, { command: 'ipfilter', fromIp: true, log }).test);
    if (config.prefilter) this.prefilter = new PacketFilter(config.prefilter, { command: 'prefilter', log }).test;
  }

  finish(): void {
    if (this.#passedAny || !this.#sawTags) return;
    this.#log.warn(
      'the filter passed no packet, and the trace has VLAN, MPLS or PPPoE tags, which -Cfilter does not look past; -Cipfilter does',
    );
  }

  #watch(filter: PacketFilter, batch: PacketBatch, keep: Uint8Array): void {
    const { count, linkType, captured, offset, view } = batch;
    for (let i = 0; i < count && !this.#passedAny && !this.#sawTags; i++) {
      const isFrame = keep[i] !== 0 && linkType[i] === LinkType.ETHERNET && captured[i] >= 14;
      this.#sawTags = isFrame && TAG_TYPES.includes(view.getUint16(offset[i] + 12));
    }
    filter.test(batch, keep);
    this.#passedAny ||= keep.subarray(0, count).includes(1);
  }
}
