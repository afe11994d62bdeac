import { CoralError } from '@coral/base';
import { silentLog, usageError } from '@coral/base/internal';
import { parseConfig, type Config, type Source } from '@coral/config';
import { inspectInput } from '@coral/io/internal';
import { Packet, type PacketBatch } from '@coral/proto';
import type { BatchTaker, CaptureEvent, DirectEvents } from '@coral/proto/internal';
import type { Block } from '@coral/trace';
import { AtmStatistics, type Unit } from '@coral/trace/internal';
import { gatherBlocks, withCellLimit } from './cells.ts';
import { ReaderFailure, through } from './express.ts';
import { ClockWatch } from './time/clock-watch.ts';
import { Filters } from './filter/filters.ts';
import { InterfaceNumbers, type CaptureInterface } from './sources/interfaces.ts';
import { IntervalClock, NO_CLOCK } from './time/intervals.ts';
import { concatenate, mergeByTime } from './sources/merge.ts';
import { NotUnderstood } from './sources/not-understood.ts';
import type { CaptureOptions } from './options.ts';
import { PacketIterator } from './packets.ts';
import { Selection } from './filter/selection.ts';
import { checkConfig, refuseIdle } from './settings.ts';
import { SourceReader } from './sources/source-reader.ts';
import { countWithoutTicks } from './time/ticks.ts';
import { configuredTransform } from './rewrite/transforms.ts';

/** How far a capture has read. */
export interface Progress {
  readonly packets: number;
  /** Stored bytes, before decompression. */
  readonly bytes: number;
  /** Unknown when a source is not a regular file. */
  readonly totalBytes: number | undefined;
}

/** The options of `openCapture` when it is given the names of sources. */
export interface OpenOptions extends CaptureOptions {
  /** Configuration commands as they would follow `-C`, such as `i=60`. */
  readonly commands?: readonly string[];
}

/** Opens a configuration's sources, or sources named as on a command line. */
export async function openCapture(
  sources: Config | string | readonly string[],
  { commands = [], ...options }: OpenOptions = {},
): Promise<Capture> {
  const isConfig = typeof sources === 'object' && 'given' in sources;
  if (isConfig && commands.length > 0) throw usageError('expected a configuration or commands, not both');
  return new Capture(isConfig ? sources : await parseConfig(commands, [sources].flat()), options);
}

/** One pass over some sources. It holds no file open until it is read, and none after the loop that reads it. */
export class Capture {
  /** Totals so far, over all ATM interfaces. */
  readonly atmStatistics = new AtmStatistics();
  readonly #config: Config;
  readonly #options: CaptureOptions;
  readonly #interfaces: CaptureInterface[] = [];
  readonly #filters: Filters;
  readonly #progress: { -readonly [Key in keyof Progress]: Progress[Key] };
  #isRead = false;
  /** The reader decodes every packet and changes none. */
  #wantsDecoded = false;
  #take: BatchTaker | undefined;

  /** Throws at once for a file that cannot be opened, a wrong filter, and a command that would have no effect. */
  constructor(config: Config, options: CaptureOptions = {}) {
    checkConfig(config, options.log ?? silentLog);
    const total = config.sources.flatMap(sizesOf).reduce((sum, size) => sum + size);
    this.#config = config;
    this.#options = options;
    this.#filters = new Filters(config, options.filter, this.#interfaces, options.log ?? silentLog);
    this.#progress = { packets: 0, bytes: 0, totalBytes: Number.isNaN(total) ? undefined : total };
  }

  /** By the numbers in a batch's `iface` column. The list grows as sources bring interfaces up. */
  get interfaces(): readonly CaptureInterface[] {
    return this.#interfaces;
  }

  get progress(): Progress {
    return this.#progress;
  }

  /** Some source is a network interface. */
  get isLive(): boolean {
    return this.#config.sources.some(({ prefix }) => prefix === 'if');
  }

  /** What the `-C` commands said, and the sources. */
  get config(): Config {
    return this.#config;
  }

  /** Yields one cursor again and again, each time at the next packet. Copy what you keep of it. */
  packets(unit: Unit = 'packets'): AsyncIterableIterator<Packet> {
    this.#wantsDecoded = true;
    return new PacketIterator(this.batches(unit));
  }

  /** Like a loop over `packets`, without the cost of an `await` for each. */
  async forEachPacket(visit: (packet: Packet) => void): Promise<void> {
    const packet = new Packet();
    this.#wantsDecoded = true;
    for await (const batch of this.batches()) visitAll(packet.claim(batch), visit);
  }

  /** Each batch is valid until the next is asked for. */
  async *batches(unit: Unit = 'packets'): AsyncGenerator<PacketBatch> {
    for await (const event of this.#read(unit, false)) if (event.type === 'packets') yield event.batch;
  }

  /** Like `events`, but each row of a batch is an ATM cell: four bytes of header and 48 of payload. */
  cells(): AsyncGenerator<CaptureEvent> {
    return this.events('cells');
  }

  /** Records as they are stored, gathered by interface as in a crl file. */
  blocks(): AsyncGenerator<Block> {
    return gatherBlocks(this.batches('stored'), this.#config.blocks);
  }

  /** A damaged file does not stop the others. Its error is thrown after the last interval has ended. */
  events(unit: Unit = 'packets'): AsyncGenerator<CaptureEvent> {
    const direct: Omit<DirectEvents, symbol> = {
      neverWaits: this.#progress.totalBytes !== undefined,
      decodeAhead: (take) => {
        this.#wantsDecoded = true;
        this.#take = take;
      },
    };
    return Object.assign(this.#read(unit, true), direct);
  }

  async *#read(unit: Unit, wantsIntervals: boolean): AsyncGenerator<CaptureEvent> {
    if (this.#isRead) throw usageError('a capture is read once; open another for a second pass');
    this.#isRead = true;
    const config = unit === 'cells' || unit === 'records' ? withCellLimit(this.#config) : this.#config;
    if (unit === 'packets' && (config.cells || config.blocks))
      refuseIdle(
        config,
        ['cells', 'blocks'],
        '-Ccells and -Cblocks do not limit packets; use -Cpackets',
        this.#options.log ?? silentLog,
      );
    if (unit !== 'packets' && config.anonymize !== undefined)
      throw usageError('-Canonymize works on packets, not on cells or blocks; crl_encode anonymizes those');
    const options = this.#options;
    const { log = silentLog, signal } = options;
    const faults: CoralError[] = [];
    const length = config.interval ?? options.interval ?? 0n;
    const duration = config.duration ?? 0n;
    const { isLive } = this;
    if (config.dropInterval && !isLive) log.warn('-Cdropinterval has no effect without a live source');
    const notUnderstood = new NotUnderstood(log);
    const selection = new Selection(config, options, this.#filters.tests, isLive);
    const transforms = [await configuredTransform(config, log), options.transform].filter((each) => each !== undefined);
    const context = {
      decodesAhead: this.#wantsDecoded && selection.keepsAll && transforms.length === 0,
      config,
      options,
      filters: this.#filters,
      unit,
      atmStatistics: this.atmStatistics,
      isTimed: length > 0n || duration > 0n || options.watchClock === true,
      interval: length,
      log,
      linkLog: notUnderstood.linkLog,
      signal,
      onRead: (bytes: number) => void (this.#progress.bytes += bytes),
      onFault: (fault: CoralError) => void faults.push(fault),
    };
    const sources = config.sources.map(
      (source, n) => new SourceReader(source, new InterfaceNumbers(this.#interfaces, n), context),
    );
    const { statistics, joinIdle } = options;
    const rules = { length, duration, align: config.alignIntervals ?? false, statistics, joinIdle };
    const clock = wantsIntervals || context.isTimed ? new IntervalClock(rules, log) : NO_CLOCK;
    if (this.#take && context.decodesAhead && selection.isUnlimited && !statistics && sources.length === 1) {
      const take = ReaderFailure.guard(this.#take);
      sources[0].express = through(clock, (batch) => {
        if (!take(batch)) return false;
        this.#progress.packets += batch.count;
        notUnderstood.afterExpress(batch);
        if (this.#progress.totalBytes === undefined) notUnderstood.reportEarly();
        return true;
      });
    }
    const sorted = sources.length > 1 && (config.sort || options.sort || context.isTimed || isLive);
    let pieces = sorted ? mergeByTime(sources) : concatenate(sources);
    if (context.isTimed && sources.every((source) => source.isLive))
      pieces = new ClockWatch('this host', { interval: length, isLive }, log).follow(pieces);

    try {
      for await (const piece of pieces) {
        const { batch } = piece;
        this.#progress.packets += isLive || batch.hasLosses ? countWithoutTicks(batch) : batch.count;
        const selected = notUnderstood.watchFilters(batch, () => selection.select(batch));
        for (const event of clock.cut(selected, piece)) {
          if (event.type === 'packets') {
            // From here on, its times may be changed.
            event.batch.extremes = undefined;
            for (const transform of transforms) transform(event.batch);
          }
          yield event;
          if (event.type === 'packets') notUnderstood.afterUse(event.batch);
        }
        if (clock.done || selection.done) break;
        if (this.#progress.totalBytes === undefined) notUnderstood.reportEarly();
      }
    } catch (error) {
      throw error instanceof ReaderFailure ? error.cause : error;
    } finally {
      for (const source of sources) await source.close();
    }
    yield* clock.finish();
    this.#filters.finish();
    notUnderstood.report();
    for (const warning of this.atmStatistics.warnings()) log.warn(warning);
    if (faults.length > 0) throw new CoralError(faults[0].code, faults.map(({ message }) => message).join('\n'));
    if (options.iface && options.iface >= this.#interfaces.length && !signal?.aborted) {
      throw usageError(`there is no interface ${options.iface}; the sources have ${this.#interfaces.length}, from 0`);
    }
  }
}

function visitAll(packet: Packet, visit: (packet: Packet) => void): void {
  while (packet.advance()) visit(packet);
}

/** NaN stands for a size that is not known. */
function sizesOf({ prefix, paths }: Source): number[] {
  return prefix === 'sample' || prefix === 'if' ? [NaN] : paths.map((path) => inspectInput(path).size ?? NaN);
}
