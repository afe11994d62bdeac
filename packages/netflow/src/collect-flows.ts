import { setImmediate, setTimeout } from 'node:timers/promises';
import { formatAddress, ioError, NANOS_PER_SECOND, silentLog, usageError } from '@coral/base';
import type { Prefix } from '@coral/ipmap';
import { DATAGRAM_HEADER, openUdpReceiver, RECEIVE_BYTES } from '@coral/native';
import type { Interval } from '@coral/t2';
import { FlowDecoder } from './decoder.ts';
import { formatEndpoint, resolveEndpoint, type Endpoint } from './endpoint.ts';
import { DEFAULT_INTERVAL, FlowIntervals, type IntervalOptions } from './flow-intervals.ts';
import { ALL_EXPORTERS, OTHER_SENDERS, Problems } from './problems.ts';
import { Senders } from './senders.ts';

const POLL_MS = 20;
const CHECK_MS = 200;
/** Only a jump of an exporter's clock makes a longer gap, and each idle interval may be a file. */
const MAX_IDLE_INTERVALS = 100;

export interface CollectOptions extends IntervalOptions {
  /** Port 0 takes any free port. */
  readonly listen: Endpoint;
  /** Only these may send. Single addresses get the first interface numbers, in this order. */
  readonly allow?: readonly Prefix[];
  /** Aborting gives out the open intervals, and ends. */
  readonly signal?: AbortSignal;
  readonly onListening?: (endpoint: Endpoint) => void;
}

/** Receives flows over UDP, and yields each interval once its allowance (by default its length and 60 s) has passed. */
export async function* collectFlows(options: CollectOptions): AsyncGenerator<Interval> {
  const { interval = DEFAULT_INTERVAL, log = silentLog, problems = new Problems(), signal } = options;
  if (interval === 0n) throw usageError('a collector needs an interval longer than 0');
  const late = options.late ?? interval + 60n * NANOS_PER_SECOND;
  const intervals = new FlowIntervals({ ...options, late, problems, maxIdle: MAX_IDLE_INTERVALS, isLive: true });
  const decoder = new FlowDecoder((record) => intervals.add(record), { ...options, problems });
  const senders = new Senders(options.allow);
  const buffer = new Uint8Array(RECEIVE_BYTES);
  const view = new DataView(buffer.buffer);
  const { host, port } = await resolveEndpoint(options.listen);
  const receiver = await openUdpReceiver(host, port).catch((error: unknown) => {
    throw ioError(formatEndpoint(options.listen), 'listen', error);
  });

  const readSome = (): boolean => {
    const end = receiver.read(buffer);
    const now = (intervals.arrival = Date.now());
    for (let at = 0; at < end;) {
      const start = at + DATAGRAM_HEADER;
      const sender = senders.at(view, at + 4);
      at = start + view.getUint32(at, true);
      if (sender.isAllowed) decoder.decodeAt(view, start, at, sender.name, now);
      else {
        problems.place = () => `a datagram from ${sender.name}`;
        problems.count(OTHER_SENDERS, 'notAllowed');
        problems.place = () => '';
      }
    }
    return end > 0;
  };

  let dropped = 0;
  const countDrops = (): void => {
    const total = receiver.dropped;
    if (total > dropped) problems.count(ALL_EXPORTERS, 'overrun', total - dropped);
    dropped = total;
  };
  try {
    options.onListening?.({ host, port: receiver.port });
    for (const { address, length } of options.allow ?? []) {
      if (length === 8 * address.length) decoder.exporters.named(formatAddress(address));
    }
    let [checkedAt, checkedClock, warnedAt] = [0, 0, 0];
    while (!signal?.aborted) {
      const isBusy = readSome();
      const now = performance.now();
      // Between flows the clock runs on by itself, but not past datagrams that still wait in the queue.
      if (!isBusy) {
        if (checkedClock > 0) intervals.advance(Math.min(checkedClock + now - checkedAt, Date.now()));
        [checkedAt, checkedClock] = [now, intervals.clock];
      }
      if (now - warnedAt >= CHECK_MS) {
        warnedAt = now;
        countDrops();
        decoder.expire(Date.now());
        problems.warnOfNews(log, now);
      }
      yield* intervals.closed();
      await (isBusy ? setImmediate() : setTimeout(POLL_MS));
    }
    await receiver.stop();
    while (readSome()) yield* intervals.closed();
    yield* intervals.finish();
  } finally {
    await receiver.stop();
    countDrops();
    decoder.expire();
    problems.warnOfTotals(log);
  }
}
