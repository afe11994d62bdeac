import { CoralError, formatTime, makeTime, type Log } from '@coral/base';
import type { Config } from '@coral/config';
import { inspectInput } from '@coral/io/internal';
import { decodeIp, IpColumns, LinkType, PacketKind, type PacketBatch } from '@coral/proto';
import { openTrace, stripToIp, type InterfaceInfo, type WriterOptions } from '@coral/trace';
import { fcsBytesOf } from '@coral/trace/internal';
import type { Capture } from '../capture.ts';
import type { BatchTransform } from './transforms.ts';

/**
 * Whether one of several files has, or may have, times finer than microseconds. The output's
 * header is written before the later files are read, so this looks at the start of each.
 */
export async function hasFineClock({ sources }: Config): Promise<boolean> {
  const files = sources.flatMap(({ paths, prefix, iomode }) => paths.map((path) => ({ path, prefix, iomode })));
  if (files.length === 1) return false;
  for (const { path, prefix, iomode } of files) {
    if (prefix === 'if' || prefix === 'sample' || path === '-' || inspectInput(path).size === undefined) return true;
    try {
      const trace = await openTrace(path, { prefix, iomode });
      await trace[Symbol.asyncIterator]().next();
      trace.close();
      if (trace.interfaces.some((info) => info && info.clock !== 'microsecond')) return true;
    } catch (error) {
      // The capture will meet the same fault, and report it in its place.
      if (!(error instanceof CoralError)) throw error;
    }
  }
  return false;
}

export interface PcapChoices {
  readonly format: 'pcap' | 'pcapng';
  readonly raw?: boolean;
  readonly iface?: number;
  readonly fineClock: boolean;
  readonly cut: BatchTransform | undefined;
  readonly log: Log;
}

/** Fits a capture's packets to pcap: their link layer, and the resolution of their times. */
export class PcapConversion {
  /** The packets that were dropped when link layers were stripped. */
  withoutIp = 0;
  readonly writerOptions: WriterOptions;
  readonly #capture: Capture;
  readonly #choices: PcapChoices;
  readonly #isVerbose: boolean;
  readonly #interfaces: InterfaceInfo[] = [];
  readonly #columns = new IpColumns();
  #raw: boolean;
  /** Known from the first packet on. */
  #dropsNanos: boolean | undefined;

  constructor(capture: Capture, config: Config, choices: PcapChoices) {
    this.#capture = capture;
    this.#choices = choices;
    this.#isVerbose = config.verbosity >= 2;
    this.#raw = choices.raw ?? false;
    this.writerOptions = {
      interfaces: choices.fineClock ? this.#interfaces : capture.interfaces,
      linkType: choices.raw ? LinkType.RAW : undefined,
      nanoseconds: choices.fineClock || undefined,
      comment: config.comment,
      // A name may hold an address.
      interfaceNames: config.anonymize === undefined,
    };
  }

  readonly prepare = (batch: PacketBatch): void => {
    const { interfaces } = this.#capture;
    const { format, fineClock } = this.#choices;
    for (const info of interfaces.slice(this.#interfaces.length)) this.#meet(info);
    this.#dropsNanos ??= format === 'pcap' && !fineClock && interfaces.every(({ clock }) => clock === 'microsecond');
    if (this.#raw && this.#isVerbose) this.#listDiscarded(batch);
    if (this.#raw) this.withoutIp += stripToIp(batch, this.#columns);
    this.#choices.cut?.(batch);
  };

  #meet(info: InterfaceInfo): void {
    const { iface, log } = this.#choices;
    const number = this.#interfaces.push({ ...info, clock: 'nanosecond', fcsBytes: fcsBytesOf(info) }) - 1;
    if (iface !== undefined && iface !== number) return;
    const linkType: LinkType = info.linkType;
    if (linkType === LinkType.NONE && !this.#raw) {
      log.info(`interface ${number} has no link type in pcap, so only IP packets are written`);
      this.#raw = true;
    }
    if (this.#dropsNanos && info.clock !== 'microsecond') {
      log.warn(
        `interface ${number} came up after the header was written, and loses its nanoseconds; --pcapng keeps them`,
      );
    }
  }

  #listDiscarded(batch: PacketBatch): void {
    decodeIp(batch, this.#columns);
    for (let i = 0; i < batch.count; i++) {
      const kind: PacketKind = this.#columns.kind[i];
      if (kind >= PacketKind.IPV4) continue;
      this.#choices.log.info(`discarded the packet at ${formatTime(makeTime(batch.seconds[i], batch.nanos[i]), 9)}`);
    }
  }
}
