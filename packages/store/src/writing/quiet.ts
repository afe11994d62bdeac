// Long runs of idle intervals are noted in the monitor's state, so that their cost does not follow their length.
import { HOUR, ROUNDING } from '../levels.ts';
import type { QuietRun } from '../state.ts';
import { isIdle, type Summary } from '../summaries/summary.ts';

/** A run that has fewer intervals, or lasts under an hour, gets summaries. That keeps the list of runs short. */
const LEAST_INTERVALS = 12;

function runOf({ time, duration, repeats = 1 }: Summary): QuietRun {
  return { from: time, to: time + repeats * duration, length: duration };
}

export function intervalsIn({ from, to, length }: QuietRun): number {
  return Math.round((to - from) / length);
}

/** Whether `next` goes on from the run, or from a place inside it, in the same rhythm. */
function continues(run: QuietRun, next: QuietRun): boolean {
  const isInStep = (next.from - run.from + ROUNDING) % run.length <= 2 * ROUNDING;
  return next.length === run.length && next.from >= run.from && next.from <= run.to + ROUNDING && isInStep;
}

/** Parts the long idle runs from the rest, which come back as single intervals. */
export function takeQuietRuns(arrivals: readonly Summary[]): { runs: QuietRun[]; rest: Summary[] } {
  const runs: QuietRun[] = [];
  const rest: Summary[] = [];
  let open: { run: QuietRun; members: Summary[] } | undefined;
  const close = (): void => {
    if (!open) return;
    const { run, members } = open;
    if (run.to - run.from >= HOUR && intervalsIn(run) >= LEAST_INTERVALS) runs.push(run);
    else for (const member of members) for (const single of singles(member)) rest.push(single);
    open = undefined;
  };
  for (const summary of arrivals) {
    if (summary.duration === 0 || !isIdle(summary)) {
      close();
      rest.push(summary);
      continue;
    }
    const own = runOf(summary);
    if (open && !(own.from >= open.run.to - ROUNDING && continues(open.run, own))) close();
    open ??= { run: own, members: [] };
    open.run = { ...open.run, to: own.to };
    open.members.push(summary);
  }
  close();
  return { runs, rest };
}

function* singles({ repeats = 1, ...summary }: Summary): Generator<Summary> {
  for (let n = 0; n < repeats; n++) {
    const time = summary.time + n * summary.duration;
    yield { ...summary, time, ends: time + summary.duration };
  }
}

/** All the runs in order of time, with those that continue each other joined. */
export function joinRuns(runs: readonly QuietRun[]): QuietRun[] {
  const joined: QuietRun[] = [];
  for (const run of runs.toSorted((a, b) => a.from - b.from)) {
    const at = joined.findLastIndex((earlier) => continues(earlier, run));
    if (at < 0) joined.push(run);
    else joined[at] = { ...joined[at], to: Math.max(joined[at].to, run.to) };
  }
  return joined;
}

/** Whether an idle interval is one of a run's. */
export function isInRuns(runs: readonly QuietRun[], summary: Summary): boolean {
  const own = runOf(summary);
  return runs.some((run) => own.to <= run.to + ROUNDING && continues(run, own));
}
