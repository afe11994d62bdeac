import type { Log } from '@coral/base';
import { countOf } from '@coral/base/internal';
import type { Alert, AlertEvent } from '../alert.ts';
import { EventQueue, type Waiting } from './event-queue.ts';
import { Refusal, type Receiver } from './receiver.ts';

/** The bounds on retrying, for each receiver. */
export interface RetryLimits {
  /** Of one event. The default is 500. */
  readonly tries: number;
  /** How long an event may wait. The default is a day. */
  readonly ageMs: number;
  /** How many may wait. The default is 2,000. */
  readonly waiting: number;
  /** The pause after a failure doubles from the first to the longest: by default from a second to a minute. */
  readonly firstPauseMs: number;
  readonly longestPauseMs: number;
}

export const DEFAULT_LIMITS: RetryLimits = {
  tries: 500,
  ageMs: 86_400_000,
  waiting: 2000,
  firstPauseMs: 1000,
  longestPauseMs: 60_000,
};

/** How one receiver has done since the `Delivery` began. `failed` counts attempts, and the others count events. */
export interface ReceiverStatus {
  readonly name: string;
  readonly delivered: number;
  readonly failed: number;
  readonly waiting: number;
  readonly dropped: number;
}

export interface LaneContext {
  readonly limits: RetryLimits;
  readonly log: Log;
  readonly open: ReadonlyMap<string, Alert>;
  /** Told when an attempt has changed the queue. */
  onChange(): void;
}

const WARNING_PERIOD_MS = 60_000;

/** One receiver's queue, and the loop that empties it. No lane waits for another. */
export class Lane {
  readonly key: string;
  readonly #name: string;
  readonly #receiver: Receiver;
  readonly #context: LaneContext;
  readonly #queue = new EventQueue();
  readonly #stopping = new AbortController();
  readonly #counts = { delivered: 0, failed: 0, dropped: 0 };
  #sending: readonly Waiting[] = [];
  #running: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  /** 0 unless the last attempt failed. */
  #pause = 0;
  #cause: string | undefined;
  /** The open alerts that are still to be sent again in this round, and when the next round begins. */
  #repeating: string[] = [];
  #repeatAt: number;
  #warnedAt = -Infinity;

  constructor(receiver: Receiver, name: string, key: string, context: LaneContext) {
    this.#receiver = receiver;
    this.#name = name;
    this.key = key;
    this.#context = context;
    this.#repeatAt = receiver.repeatMs === undefined ? Infinity : 0;
  }

  get status(): ReceiverStatus {
    return { name: this.#name, ...this.#counts, waiting: this.#queue.size };
  }

  get waiting(): Waiting[] {
    return this.#queue.list();
  }

  add(items: readonly Waiting[]): void {
    for (const item of items) this.#queue.add(item);
    this.#drop(this.#queue.excess(this.#context.limits.waiting, this.#sending), 'too many wait');
  }

  countDrops(count: number, why: string): void {
    if (count === 0) return;
    this.#counts.dropped += count;
    if (performance.now() - this.#warnedAt < WARNING_PERIOD_MS) return;
    this.#warnedAt = performance.now();
    this.#context.log.warn(
      `${this.#name}: dropped ${countOf(count, 'alert event')} (${this.#counts.dropped} in all): ${why}`,
    );
  }

  /** Sends what waits, unless it is pausing after a failure. */
  wake(): void {
    if (this.#pause === 0) void this.flush();
  }

  /** Sends what waits now. It resolves when nothing is left, or at the first failure. */
  flush(): Promise<void> {
    clearTimeout(this.#timer);
    return (this.#running ??= this.#run());
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#stopping.abort();
  }

  async #run(): Promise<void> {
    // `flush` must have noted this run before it ends.
    await Promise.resolve();
    const { signal } = this.#stopping;
    let mayRepeat = true;
    while (!signal.aborted) {
      const { ageMs } = this.#context.limits;
      this.#drop(
        this.waiting.filter(({ since }) => Date.now() - since > ageMs),
        'they have waited too long',
      );
      // News and repeats take turns, so that neither can starve the other.
      const repeats: AlertEvent[] = mayRepeat || this.#queue.size === 0 ? this.#dueRepeats() : [];
      if (repeats.length === 0 && this.#queue.size === 0) {
        this.#pause = 0;
        break;
      }
      if (!(await (repeats.length > 0 ? this.#repeat(repeats) : this.#sendWaiting()))) break;
      mayRepeat = repeats.length === 0;
    }
    this.#running = undefined;
    const delay = this.#pause || this.#repeatAt - performance.now();
    if (!signal.aborted && delay < Infinity)
      this.#timer = setTimeout(() => void this.flush(), Math.max(1, delay)).unref();
  }

  #dueRepeats(): AlertEvent[] {
    const { open } = this.#context;
    const { batch = 1, repeatMs = Infinity } = this.#receiver;
    this.#repeating = this.#repeating.filter((id) => open.has(id));
    if (this.#repeating.length === 0 && performance.now() >= this.#repeatAt) {
      const queued = new Set(this.waiting.map(({ event }) => event.alert.id));
      this.#repeating = [...open.keys()].filter((id) => !queued.has(id));
      this.#repeatAt = performance.now() + repeatMs;
    }
    return this.#repeating.slice(0, batch).map((id) => ({ event: 'updated', alert: open.get(id)! }));
  }

  async #repeat(events: readonly AlertEvent[]): Promise<boolean> {
    if ((await this.#attempt(events)) === 'failed') return false;
    this.#repeating.splice(0, events.length);
    return true;
  }

  async #sendWaiting(): Promise<boolean> {
    const items = (this.#sending = this.#queue.take(this.#receiver.batch ?? 1));
    const outcome = await this.#attempt(items.map(({ event }) => event));
    this.#sending = [];
    if (this.#stopping.signal.aborted) return false;
    if (outcome === 'sent') this.#counts.delivered += this.#queue.remove(items);
    else if (outcome === 'refused') this.#drop(items, 'it refused them');
    else
      this.#drop(
        items.filter((item) => ++item.tries >= this.#context.limits.tries),
        'they were tried too often',
      );
    this.#context.onChange();
    return outcome !== 'failed';
  }

  async #attempt(events: readonly AlertEvent[]): Promise<'sent' | 'refused' | 'failed'> {
    const { log, limits } = this.#context;
    try {
      await this.#receiver.send(events, this.#stopping.signal);
    } catch (error) {
      if (this.#stopping.signal.aborted) return 'failed';
      this.#counts.failed++;
      const isRefusal = error instanceof Refusal;
      const cause = `${(error as Error | undefined)?.message}${isRefusal ? '' : '; trying again'}`;
      if (cause !== this.#cause) log.warn(`${this.#name}: ${cause}`);
      this.#cause = cause;
      this.#pause = isRefusal ? 0 : Math.min(2 * this.#pause || limits.firstPauseMs, limits.longestPauseMs);
      return isRefusal ? 'refused' : 'failed';
    }
    if (this.#cause !== undefined) log.warn(`${this.#name}: delivering again`);
    [this.#pause, this.#cause] = [0, undefined];
    return 'sent';
  }

  #drop(items: readonly Waiting[], why: string): void {
    this.countDrops(this.#queue.remove(items), why);
    if (items.length > 0) this.#context.onChange();
  }
}
