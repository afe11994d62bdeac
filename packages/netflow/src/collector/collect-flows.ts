import { setImmediate, setTimeout } from 'node:timers/promises';
import { formatAddress } from '@coral/base';
import { ioError, NANOS_PER_SECOND, silentLog, usageError } from '@coral/base/internal';
import type { Prefix } from '@coral/ipmap';
import { DATAGRAM_HEADER, openUdpReceiver, RECEIVE_BYTES, type UdpReceiver } from '@coral/native/internal';
import type { Interval } from '@coral/table';
import { FlowDecoder } from '../decoder.ts';
import { formatEndpoint, resolveEndpoint, type Endpoint } from '../endpoint.ts';
import { DEFAULT_INTERVAL, FlowIntervals, type IntervalOptions } from '../intervals/flow-intervals.ts';
import { exportTimeOf } from '../formats/framing.ts';
import { warnOfUnusedRates } from '../intervals/given-rates.ts';
import type { FlowRecord } from '../record.ts';
import type { ExporterWatch } from './exporter-watch.ts';
import { HostClock, SYSTEM_CLOCKS, type Clocks } from './host-clock.ts';
import { ALL_EXPORTERS, OTHER_SENDERS, Problems } from '../problems.ts';
import { Senders } from './senders.ts';

const POLL_MS = 20;
const CHECK_MS = 200;
const FRESH_MS = 1000;
/** A step of the host's clock that no exporter bears out must last for two intervals, and at least this long. */
const MIN_PATIENCE_MS = 60_000;
/** Only a step of the host's clock makes a longer gap, and each idle interval may be a file. */
const MAX_IDLE_INTERVALS = 100;

/** The options of `collectFlows`. */
export interface CollectOptions extends IntervalOptions {
  /** Port 0 takes any free port. */
  readonly listen: Endpoint;
  /** Further addresses to listen on. */
  readonly alsoListen?: readonly Endpoint[];
  /** Only these may send. Single addresses get the first interface numbers, in this order. */
  readonly allow?: readonly Prefix[];
  /** Aborting yields the intervals that are still open, and then ends the loop. */
  readonly signal?: AbortSignal;
  /** Told of each address, once all are open. */
  readonly onListening?: (endpoint: Endpoint) => void;
  /** Given each second's records as they arrive, long before their intervals close. Its rows are written over afterwards. */
  readonly onFresh?: (records: Interval) => void;
  /** Tells at any time how the exporters are doing. */
  readonly watch?: ExporterWatch;
  /** Clocks to use in place of the system's. */
  readonly clocks?: Clocks;
}

interface Listener {
  readonly host: string;
  readonly receiver: UdpReceiver;
}

async function stopAll(listeners: readonly Listener[]): Promise<void> {
  for (const { receiver } of listeners) await receiver.stop();
}

/** Opens all of them, or none. */
async function listenOn(endpoints: readonly Endpoint[]): Promise<Listener[]> {
  const listeners: Listener[] = [];
  try {
    for (const endpoint of endpoints) {
      const { host, port } = await resolveEndpoint(endpoint);
      const receiver = await openUdpReceiver(host, port, { withPorts: true }).catch((error: unknown) => {
        throw ioError(formatEndpoint(endpoint), 'listen', error);
      });
      listeners.push({ host, receiver });
    }
  } catch (error) {
    await stopAll(listeners);
    throw error;
  }
  return listeners;
}

/**
 * Receives flows over UDP. It yields an interval once late flows have had time to arrive: by default, the interval's
 * length and 60 s more.
 */
export async function* collectFlows(options: CollectOptions): AsyncGenerator<Interval> {
  const { interval = DEFAULT_INTERVAL, log = silentLog, problems = new Problems(), signal } = options;
  if (interval === 0n) throw usageError('a collector needs an interval longer than 0');
  const late = options.late ?? interval + 60n * NANOS_PER_SECOND;
  const intervals = new FlowIntervals({
    ...options,
    late,
    problems,
    maxIdle: MAX_IDLE_INTERVALS,
    isLive: true,
    keepsFresh: Boolean(options.onFresh),
  });
  const take = (record: FlowRecord): void => {
    record.exporter.records++;
    record.exporter.latestRate = record.rate;
    intervals.add(record);
  };
  const decoder = new FlowDecoder(take, { ...options, problems });
  const senders = new Senders(options.allow);
  const buffer = new Uint8Array(RECEIVE_BYTES);
  const view = new DataView(buffer.buffer);
  const patience = Math.max(MIN_PATIENCE_MS, 2 * Number(interval / 1_000_000n));
  const clock = new HostClock(options.clocks ?? SYSTEM_CLOCKS, patience, log);
  intervals.setTime(clock.now());
  intervals.advance(intervals.arrival);
  options.watch?.follow(decoder.exporters, intervals);
  const listeners = await listenOn([options.listen, ...(options.alsoListen ?? [])]);

  const readFrom = ({ receiver }: Listener): boolean => {
    const end = receiver.read(buffer);
    intervals.setTime(clock.now());
    for (let at = 0; at < end;) {
      const start = at + DATAGRAM_HEADER;
      const sender = senders.at(view, at + 4);
      const port = view.getUint16(at + 2, true);
      at = start + view.getUint16(at, true);
      if (sender.isAllowed) {
        if (clock.isInDoubt && clock.consult(exportTimeOf(view, start, at))) intervals.setTime(clock.now());
        decoder.decodeAt(view, start, at, sender.name, intervals.arrival, port);
      } else {
        problems.place = () => `a datagram from ${sender.name}`;
        problems.count(OTHER_SENDERS, 'notAllowed');
        problems.place = () => '';
      }
    }
    return end > 0;
  };
  const readSome = (): boolean => listeners.map(readFrom).includes(true);

  let freshSince = intervals.arrival;
  const lendFresh = (): void => {
    if (options.onFresh) intervals.takeFresh(freshSince, intervals.arrival, options.onFresh);
    freshSince = intervals.arrival;
  };

  let dropped = 0;
  const countDrops = (): void => {
    const total = listeners.reduce((sum, { receiver }) => sum + receiver.dropped, 0);
    if (total > dropped) problems.count(ALL_EXPORTERS, 'overrun', total - dropped);
    dropped = total;
  };
  try {
    for (const { host, receiver } of listeners) options.onListening?.({ host, port: receiver.port });
    for (const { address, length } of options.allow ?? []) {
      if (length === 8 * address.length) decoder.exporters.reserve(formatAddress(address));
    }
    let warnedAt = 0;
    while (!signal?.aborted) {
      const isBusy = readSome();
      const now = performance.now();
      // Between flows the clock runs on by itself, but not past datagrams that still wait in the queue.
      if (!isBusy) intervals.advance(intervals.arrival);
      if (now - warnedAt >= CHECK_MS) {
        warnedAt = now;
        countDrops();
        decoder.expire(intervals.arrival);
        problems.warnOfNews(log, now);
      }
      if (Math.abs(intervals.arrival - freshSince) >= FRESH_MS) lendFresh();
      yield* intervals.closed();
      await (isBusy ? setImmediate() : setTimeout(POLL_MS));
    }
    await stopAll(listeners);
    while (readSome()) yield* intervals.closed();
    lendFresh();
    yield* intervals.finish();
  } finally {
    await stopAll(listeners);
    countDrops();
    decoder.expire();
    problems.warnOfTotals(log);
    warnOfUnusedRates(options.rates, decoder.exporters, log);
  }
}
