import type { Log } from '@coral/base';
import type { Input } from '@coral/io';
import type { FlowDecoder } from '../decoder.ts';
import type { RecordSink } from '../record.ts';

export interface Destination {
  readonly decoder: FlowDecoder;
  /** For records that were not datagrams. */
  readonly sink: RecordSink;
  /** Told when each datagram arrived, where the file says. */
  readonly onArrival: (time: number) => void;
  readonly log: Log;
}

/** Reads one kind of file. It yields now and then, so that finished intervals can be written. */
export type FlowInput = (input: Input, to: Destination) => AsyncGenerator<void>;
