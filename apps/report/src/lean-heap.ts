import { setFlagsFromString } from 'node:v8';

/**
 * Summaries and DuckDB's results live just long enough to reach the old generation, which V8 lets grow to four times
 * what is alive before it collects. Collecting sooner saves a quarter of the process's memory.
 */
export function keepHeapLean(): void {
  setFlagsFromString('--heap-growing-percent=20');
}
