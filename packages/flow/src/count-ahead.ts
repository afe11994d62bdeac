import { readDirectly, type CaptureEvent, type IntervalEnd } from '@coral/proto/internal';

/** Gives events to `count` up to the end of an interval. It can begin while the interval before is being written. */
export class CountAhead {
  /** The next event is never long in coming, so `close` need not be either. */
  readonly neverWaits: boolean;
  readonly #events: AsyncIterator<CaptureEvent> | Iterator<CaptureEvent>;
  readonly #count: (event: CaptureEvent) => void;
  #ahead: Promise<IntervalEnd | undefined> | undefined;
  #isClosed = false;

  constructor(events: AsyncIterable<CaptureEvent> | Iterable<CaptureEvent>, count: (event: CaptureEvent) => void) {
    this.#events = Symbol.asyncIterator in events ? events[Symbol.asyncIterator]() : events[Symbol.iterator]();
    this.#count = count;
    this.neverWaits = readDirectly(events, (batch) => {
      if (!this.#isClosed) count({ type: 'packets', batch });
      return !this.#isClosed;
    }).neverWaits;
  }

  /** Begins the work of `nextEnd` now. An error waits for that call. */
  start(): void {
    this.#ahead ??= this.#run();
    this.#ahead.catch(() => {});
  }

  /** Undefined once the events have run out. */
  nextEnd(): Promise<IntervalEnd | undefined> {
    const end = this.#ahead ?? this.#run();
    this.#ahead = undefined;
    return end;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#ahead?.catch(() => {});
    await this.#events.return?.();
  }

  async #run(): Promise<IntervalEnd | undefined> {
    while (true) {
      const step = await this.#events.next();
      if (step.done || this.#isClosed) return undefined;
      if (step.value.type === 'end') return step.value;
      this.#count(step.value);
    }
  }
}
