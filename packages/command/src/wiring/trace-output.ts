import { CoralError, type Time } from '@coral/base';
import { countOf } from '@coral/base/internal';
import type { CaptureEvent } from '@coral/capture';
import type { PacketBatch } from '@coral/proto';
import { formatFileName, RotatingFile } from '@coral/rotfile';
import { TraceWriter, type TraceFormatName, type WriterOptions } from '@coral/trace';
import type { Context } from '../command.ts';
import { refuseOverwritingSources, refuseUnsafeOutput } from './safe-output.ts';

interface Naming {
  /** Start a new file for each period, with no interval. */
  readonly rotate?: boolean;
  /** The time for `%` specifiers, in place of the packets'. */
  readonly clock?: () => Time;
}

/** A trace file, or one for each interval if there is an interval and the name has `%`. */
export class TraceOutput {
  readonly #name: string;
  readonly #context: Pick<Context, 'config' | 'log'>;
  readonly #rotate: boolean;
  readonly #isLive: boolean;
  readonly #clock: Naming['clock'];
  readonly #file: RotatingFile;

  /** Throws at once for a terminal, an input or a bad folder. Nothing is created until there is something to write. */
  constructor(name: string, context: Pick<Context, 'config' | 'log'>, { rotate, clock }: Naming = {}) {
    const { config, log } = context;
    this.#name = name;
    this.#context = context;
    this.#clock = clock;
    this.#rotate = rotate || (!!config.interval && name.includes('%'));
    refuseUnsafeOutput(name, config, { binary: true, rotate: this.#rotate });
    this.#isLive = config.sources.some(({ prefix }) => prefix === 'if');
    this.#file = new RotatingFile(name, { rotate: this.#rotate, gzip: config.gzip, waitForSpace: this.#isLive, log });
    if (config.interval && !this.#rotate)
      log.warn('-Cinterval starts new files only if -o has a % specifier, as in -o %s.pcap');
  }

  /**
   * Writes the events' packets, and returns how many the format could not hold. `prepare` may change or drop
   * packets first. Whatever fails, the packets before it end up in a whole file.
   */
  async write(
    events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>,
    format: TraceFormatName,
    options: WriterOptions,
    prepare?: (batch: PacketBatch) => void,
  ): Promise<number> {
    const file = this.#file;
    const writer = new TraceWriter(format, file, options);
    let hasBegun = false;
    let isOpen = false;
    let dropped = 0;
    const begin = async (packetTime: Time): Promise<void> => {
      const time = this.#clock?.() ?? packetTime;
      if (!this.#rotate) refuseOverwritingSources(formatFileName(this.#name, time), this.#context.config);
      if (await file.begin(time)) this.#context.log.rotate(time);
      hasBegun = isOpen = true;
    };
    const finish = async (): Promise<void> => {
      if (!hasBegun) await begin(0n);
      if (!isOpen) return;
      isOpen = false;
      await writer.finish();
    };

    try {
      for await (const event of events) {
        if (event.type === 'packets') {
          prepare?.(event.batch);
          await writer.write(event.batch);
          if (this.#isLive) await writer.flush();
        } else if (event.type === 'end') {
          dropped += event.droppedPackets;
          await (file.isRotating ? finish() : writer.flush());
          await file.end();
        } else if (!isOpen) {
          await begin(event.begin);
        }
      }
      await finish();
    } catch (error) {
      // The first failure is the one to report.
      if (isOpen || (error instanceof CoralError && error.code === 'CORAL_TRUNCATED')) await finish().catch(() => {});
      throw error;
    } finally {
      await file.close();
    }
    if ((format === 'pcapng' || format === 'erf') && dropped > writer.losses) {
      const unwritten = countOf(dropped - writer.losses, 'dropped packet');
      this.#context.log.warn(
        `the output does not record ${unwritten}, since a packet that follows must carry the count`,
      );
    }
    return writer.skipped;
  }
}
