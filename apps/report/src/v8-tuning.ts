import { setFlagsFromString } from 'node:v8';

/**
 * Summaries and DuckDB's results live just long enough to reach the old generation, which V8 lets grow to four times
 * what is alive before it collects. Collecting sooner saves a quarter of the process's memory. It costs time, so it is
 * done eagerly only where DuckDB may take memory too.
 */
export function keepHeapLean({ isInMemory = false } = {}): void {
  setFlagsFromString(`--heap-growing-percent=${isInMemory ? 100 : 20}`);
}

/** Rendering runs much code for a short time, and inlining it takes the compiler longer than it saves. */
export function compileLightly(): void {
  setFlagsFromString('--no-turbo-inlining');
}
