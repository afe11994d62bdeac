import type { Log, Time } from '@coral/base';
import type { Iomode, SourcePrefix } from '@coral/config';
import type { LaneLayout } from '@coral/native/internal';
import type { PacketBatch } from '@coral/proto';

/** The most interfaces that one file may declare. */
export const MAX_INTERFACES = 65_536;

/** What a trace says about one of its interfaces. */
export interface InterfaceInfo {
  readonly name?: string;
  /** The pcap link type that it started with. Each packet has its own in the batch. */
  readonly linkType: number;
  /** 0 where the file does not say. */
  readonly snapLength: number;
  readonly clock: 'microsecond' | 'nanosecond' | 'dag';
  /** How many bytes of frame check sequence its packets' lengths take in, where the file says. */
  readonly fcsBytes?: number;
  readonly physical?: Iomode['physical'];
  /** How it was captured: what the file records, or else what the user said. */
  readonly iomode?: Iomode;
  /** When the capture began, for a clock that counts from then. */
  readonly captureTime?: Time;
}

/** Turns one file's bytes into packets. It does no I/O, so a file and a pipe cannot differ. */
export interface RecordParser {
  /** By the numbers in the batch's `iface` column. They are the file's own, and may have gaps. */
  readonly interfaces: readonly (InterfaceInfo | undefined)[];
  /** The file lists its interfaces in order, whether or not they carry packets. */
  readonly declaresInterfaces: boolean;
  /** The file cannot end here, even between records. */
  readonly isMidRecord?: boolean;
  readonly comment?: string;
  /** By interface, the losses that the file has told of since that interface's last packet. */
  readonly laterLosses?: readonly number[];
  /** Where the first record that `parse` did not take begins. It is kept up even when `parse` throws. */
  readonly at: number;
  /** How many bytes that record needs, as far as is known. */
  readonly needed: number;
  /** What that record is, when it is not a packet. */
  readonly pending: string | undefined;
  /**
   * Fills an empty batch, in every column, from the whole records in `batch.bytes` between `start`
   * and `end`. It may stop early. For a bad record it throws RecordError, and the batch keeps those before.
   */
  parse(batch: PacketBatch, start: number, end: number): void;
  /** @internal What the records from `at` on are like, if the addon's fast lane can take any. */
  laneLayout?(): LaneLayout | undefined;
  /** @internal Told of the packets that the lane took. */
  skipped?(batch: PacketBatch): void;
  /** Called once at the end, to report what was counted along the way. */
  finish?(): void;
}

export interface ParserContext {
  /** Prefixes each message with the file's name. */
  readonly log: Log;
  /** The same, for the warning that a link type is not known. */
  readonly linkLog: Log;
  readonly fileName: string;
  readonly iomode: Iomode;
  readonly normalize: boolean;
  /** A card's clock that steps back is an error. */
  readonly checkTime: boolean;
  /** To be called before the first batch that has ATM records. */
  readonly onAtm: () => void;
  readonly onBlock?: (block: StoredBlock) => void;
}

/** The header of a block in a crl file. Its times are as stored. */
export interface StoredBlock {
  readonly iface: number;
  readonly count: number;
  readonly lost: number;
  /** Cells that the card dropped for their VPI and VCI. */
  readonly unknownCircuits: number;
  readonly begin: Time;
  readonly end: Time;
}

export interface TraceFormat {
  readonly name: string;
  readonly prefix: SourcePrefix;
  readonly suffixes: readonly string[];
  /** The iomode options that tell something about its files, beyond those that do for all. */
  readonly iomodeOptions?: readonly (keyof Iomode)[];
  /** Given the first MAGIC_BYTES. */
  hasMagic?(head: DataView): boolean;
  /** For a format with no magic number: whether the first PROBE_BYTES make sense as its records. */
  looksLike?(head: DataView): boolean;
  createParser(context: ParserContext): RecordParser;
}

export const MAGIC_BYTES = 4;
export const PROBE_BYTES = 1024;

/** What is wrong with a record. The reader adds the file and the place. */
export class RecordError extends Error {
  readonly code: 'CORAL_MALFORMED' | 'CORAL_LIMIT' | 'CORAL_UNSUPPORTED';

  constructor(message: string, code: RecordError['code'] = 'CORAL_MALFORMED') {
    super(message);
    this.code = code;
  }
}
