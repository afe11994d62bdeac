import type { Log, Time } from '@coral/base';
import type { Input } from '@coral/io';
import type { TraceReader } from '@coral/trace';
import type { StoredBlock } from '@coral/trace/internal';
import type { BatchTransform } from './rewrite/transforms.ts';

/** How a program wants its packets read, beside what the `-C` commands say. */
export interface CaptureOptions {
  /** The interval's length where the configuration gives none. By default the whole input is one interval. */
  readonly interval?: Time;
  /** Report a run of idle intervals as one, with `IntervalEnd.repeats`. */
  readonly joinIdle?: boolean;
  /** When a live interface fails, wait until it is back. This is the default with `-Ci` or several sources. */
  readonly reopen?: boolean;
  /** Merge sources by time even without `-Csort`. Intervals and a duration imply it. */
  readonly sort?: boolean;
  /** Look out for wrong time stamps even with no interval or duration, and merge sources by time. */
  readonly watchClock?: boolean;
  /** Read this interface alone, by its number in `Capture.interfaces`. */
  readonly iface?: number;
  /** False discards each packet that was not captured whole. */
  readonly partial?: boolean;
  /** The program reads no payload, so a live source need not copy it. An iomode overrides this. */
  readonly headersOnly?: boolean;
  /** A tcpdump expression that packets must match, beside those of the configuration. */
  readonly filter?: string;
  /** Rewrites each batch after filtering and anonymizing. */
  readonly transform?: BatchTransform;
  /** Count each interface's packets, for `IntervalEnd.interfaces`. */
  readonly statistics?: boolean;
  /** Sources that are open already, by path, such as a pipe whose first bytes were looked at. */
  readonly inputs?: ReadonlyMap<string, Input>;
  /** Told of each trace file as it is opened, and of each block in a crl file. */
  readonly onFile?: (file: TraceReader) => void;
  readonly onBlock?: (block: StoredBlock) => void;
  /** Aborting ends the capture as the end of its input would, with the last interval reported. */
  readonly signal?: AbortSignal;
  readonly log?: Log;
}
