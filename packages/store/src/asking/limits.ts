import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { isOverMemory, type Limits } from '../flows/shelf.ts';
import type { StoreQuery } from './types.ts';

const [USUAL_SECONDS, USUAL_GIGABYTES] = [60, 2];
/** No timer can wait longer. */
const MOST_MS = 2 ** 31 - 1;
const ADVICE = 'narrow the filter or the time';

/** Runs `work` within a query's limits, and says which of them stopped it. */
export async function withinLimits<Result>(
  { signal, seconds = USUAL_SECONDS, gigabytes = USUAL_GIGABYTES }: StoreQuery,
  work: (limits: Limits) => Promise<Result>,
): Promise<Result> {
  if (!(seconds > 0 && gigabytes > 0)) throw usageError('expected limits of time and memory above 0');
  const stop = new AbortController();
  const onAbort = (): void => stop.abort(signal?.reason);
  const tooLong = (): CoralError =>
    new CoralError('CORAL_LIMIT', `the query was stopped after ${seconds} s; ${ADVICE}`);
  const timer = setTimeout(() => stop.abort(tooLong()), Math.min(1000 * seconds, MOST_MS));
  signal?.addEventListener('abort', onAbort);
  try {
    signal?.throwIfAborted();
    return await work({ signal: stop.signal, seconds, bytes: Math.ceil(1e9 * gigabytes) });
  } catch (cause) {
    stop.signal.throwIfAborted();
    if (!(cause instanceof CoralError)) throw cause;
    if (/Timeout exceeded/.test(cause.message)) throw tooLong();
    if (!isOverMemory(cause)) throw cause;
    throw new CoralError('CORAL_LIMIT', `the query needs more than ${gigabytes} GB of memory; ${ADVICE}`, { cause });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', onAbort);
  }
}
