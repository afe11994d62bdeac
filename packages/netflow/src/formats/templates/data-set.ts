import type { Exporter } from '../../exporters/exporter.ts';
import type { Stream } from '../../exporters/streams.ts';

/** What a message's header says of time, in milliseconds. */
export interface Clock {
  readonly exported: number;
  /** NetFlow 9 alone has it. */
  readonly uptime: number | undefined;
}

/** The records of one template in one message. */
export interface DataSet extends Clock {
  readonly exporter: Exporter;
  readonly stream: Stream;
  /** Its template's. */
  readonly id: number;
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
}
