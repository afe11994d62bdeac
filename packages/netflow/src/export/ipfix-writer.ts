import type { IntervalWriter, Output } from '@coral/t2';
import type { Interval } from '@coral/table';
import { MAX_DATAGRAM } from '../formats/framing.ts';
import { FlowEncoder } from './encoder.ts';

/** Small enough that a message can be replayed as one UDP datagram. */
const MESSAGE_BYTES = MAX_DATAGRAM - 535;

/** Writes an IPFIX file (RFC 5655): a message of templates, then messages of flows. */
export class IpfixWriter implements IntervalWriter {
  readonly #output: Output;
  readonly #encoder = new FlowEncoder(10, { size: MESSAGE_BYTES });

  constructor(output: Output) {
    this.#output = output;
  }

  async header(first?: Interval): Promise<void> {
    if (first) this.#encoder.setTime(first);
    await this.#output.write(this.#encoder.templates()!.bytes);
  }

  async write(interval: Interval): Promise<void> {
    for (const { bytes } of this.#encoder.encode(interval)) await this.#output.write(bytes);
  }
}
