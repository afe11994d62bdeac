import { CoralError } from '@coral/base';
import { NANOS_PER_SECOND, silentLog } from '@coral/base/internal';
import { openInput, type Input } from '@coral/io';
import { looksBinary } from '@coral/ipmap/internal';
import type { Interval } from '@coral/table';
import { FlowDecoder } from '../decoder.ts';
import { FlowIntervals, type IntervalOptions } from '../intervals/flow-intervals.ts';
import { hasKnownVersion } from '../formats/framing.ts';
import { warnOfUnusedRates } from '../intervals/given-rates.ts';
import { readCsvFile } from './csv-file.ts';
import type { Destination, FlowInput } from './flow-input.ts';
import { readJsonFile } from './json-file.ts';
import { readRawFile } from './raw-file.ts';
import { readTraceFile } from './trace-file.ts';
import { Problems } from '../problems.ts';

const DEFAULT_LATE = 3600n * NANOS_PER_SECOND;
const MAX_IDLE_INTERVALS = 10_000;

/** The options of `readFlows`. */
export interface ReadOptions extends IntervalOptions {
  /** Aborting ends the input there. */
  readonly signal?: AbortSignal;
}

export const isNfcapdFile = (head: Uint8Array): boolean => head[0] === 0x0c && head[1] === 0xa5;

async function readerFor(input: Input): Promise<FlowInput> {
  const head = await input.peek(64);
  const view = new DataView(head.buffer, head.byteOffset, head.length);
  if (looksBinary(head)) {
    if (isNfcapdFile(head)) {
      throw new CoralError(
        'CORAL_UNSUPPORTED',
        `${input.name}: is an nfcapd file; use nfdump -r FILE -o json | netflow_to_t2`,
      );
    }
    return hasKnownVersion(view, 0, head.length) ? readRawFile : readTraceFile;
  }
  // Without its zero bytes and its mark, UTF-16 reads as ASCII.
  return /^\s*[[{]/m.test(String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 0x80)))
    ? readJsonFile
    : readCsvFile;
}

/**
 * Reads files of any kind that holds exported flows, as one stream: templates carry over from each to the next.
 * A bad file does not stop the rest, and its error is thrown after the last interval.
 */
export async function* readFlows(
  files: readonly (string | Input)[],
  options: ReadOptions = {},
): AsyncGenerator<Interval> {
  const { log = silentLog, problems = new Problems(), late = DEFAULT_LATE, signal } = options;
  const intervals = new FlowIntervals({ ...options, late, problems, maxIdle: MAX_IDLE_INTERVALS, isLive: false });
  const sink: Destination['sink'] = (record) => intervals.add(record);
  const decoder = new FlowDecoder(sink, { ...options, problems });
  const errors: CoralError[] = [];
  for (const file of files) {
    let input: Input | undefined;
    intervals.arrival = Infinity;
    try {
      input = typeof file === 'string' ? await openInput(file, { signal }) : file;
      const steps = (await readerFor(input))(input, {
        decoder,
        sink,
        log,
        onArrival: (time) => (intervals.arrival = time),
      });
      while (!(await steps.next()).done) yield* intervals.closed();
    } catch (error) {
      if (signal?.aborted && error === signal.reason) break;
      if (!(error instanceof CoralError)) throw error;
      errors.push(error);
    } finally {
      input?.close();
    }
  }
  problems.place = () => '';
  decoder.expire();
  yield* intervals.finish();
  problems.warnOfTotals(log);
  warnOfUnusedRates(options.rates, decoder.exporters, log);
  if (errors.length > 0) throw new CoralError(errors[0].code, errors.map(({ message }) => message).join('\n'));
}
