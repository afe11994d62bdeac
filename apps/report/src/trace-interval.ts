// How long a trace's intervals are, where -Ci does not say.
import { CoralError } from '@coral/base';
import { MAX_IDLE_INTERVALS } from '@coral/base/internal';
import { Capture } from '@coral/capture';
import type { Config } from '@coral/config';

/** What becomes of the intervals: a server can zoom, static pages cannot, and a store keeps them. */
export type Purpose = 'server' | 'pages' | 'store';

const LENGTHS = [300, 60, 30, 15, 10, 5, 2, 1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.002, 0.001];
const FEW_POINTS = 12;
/** A day of five-minute intervals is enough. */
const ZOOM_POINTS = 280;
/** Intervals of under a second cut most flows in pieces, so fewer of those will do. */
const BRIEF_ZOOM_POINTS = 60;
/** Each interval ranks its flows anew, so very short ones would double the wait for a large trace. */
const LARGE = { bytes: 256 << 20, seconds: 5 };
const BYTES_TO_JUDGE_BY = 16 << 20;
/** A longer silence needs no points. */
const PAUSE_SECONDS = 3600;
/** A longer silence lies between two captures, and need not count as measured. */
const BREAK_SECONDS = 86_400;

interface Times {
  readonly span: number;
  /** The span without its pauses and breaks. */
  readonly busy: number;
  readonly longestPause: number;
  /** The furthest that a packet is stamped before the one ahead of it. */
  readonly disorder: number;
  readonly isLarge: boolean;
}

/** In seconds, estimated from the traces' first bytes. Undefined for files that are not traces. */
async function estimateTimes(config: Config): Promise<Times | undefined> {
  let origin: number | undefined;
  let isLarge = false;
  let [first, last, latest, silent, longestPause, disorder, scale] = [0, 0, 0, 0, 0, 0, 1];
  try {
    const capture = new Capture(config);
    for await (const { count, seconds, nanos } of capture.batches()) {
      if (count > 0 && origin === undefined) [origin, first] = [seconds[0], nanos[0]];
      for (let i = 0; i < count; i++) {
        const time = (1e9 * (seconds[i] - origin!) + nanos[i] - first) / 1e9;
        if (i > 0) disorder = Math.max(disorder, last - time);
        last = time;
        const gap = last - latest;
        if (gap > PAUSE_SECONDS) silent += gap;
        if (gap > longestPause && gap <= BREAK_SECONDS) longestPause = gap;
        if (gap > 0) latest = last;
      }
      const { bytes, totalBytes = Infinity } = capture.progress;
      if (bytes <= BYTES_TO_JUDGE_BY) continue;
      scale = totalBytes / bytes;
      isLarge = totalBytes > LARGE.bytes;
      break;
    }
  } catch (error) {
    // The error is reported later, when the files are read for the report.
    if (!(error instanceof CoralError)) throw error;
  }
  return origin === undefined
    ? undefined
    : { span: last * scale, busy: (latest - silent) * scale, longestPause, disorder, isLarge };
}

function longestUpTo(seconds: number): number {
  return LENGTHS.find((length) => length <= seconds) ?? LENGTHS.at(-1)!;
}

export function secondsFor(times: Times, purpose: Purpose): number {
  // A store knows a trace that it has by its intervals, so this rule must never change.
  if (purpose === 'store') return longestUpTo(Math.max(1, times.span / FEW_POINTS) || 1);
  const { busy, longestPause, disorder, isLarge } = times;
  const fine = Math.max(busy / ZOOM_POINTS, Math.min(1, busy / BRIEF_ZOOM_POINTS), isLarge ? LARGE.seconds : 0);
  // A packet that is stamped late counts in a later interval, and the shorter they are, the more do.
  const wanted = Math.min(busy / FEW_POINTS, purpose === 'pages' ? Infinity : Math.max(fine, 10 * disorder));
  // More idle intervals in a row would be skipped, and the mean would be too high.
  const shortest = LENGTHS.findLast((length) => length * MAX_IDLE_INTERVALS >= longestPause)!;
  return Math.max(shortest, longestUpTo(busy > 1e-6 ? wanted : 1));
}

export async function chooseSeconds(config: Config, purpose: Purpose): Promise<number> {
  if (config.given.has('interval') || config.sources.some(({ prefix }) => prefix === 'sample')) return LENGTHS[0];
  const times = await estimateTimes(config);
  return times ? secondsFor(times, purpose) : LENGTHS[0];
}
