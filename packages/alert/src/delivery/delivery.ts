import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '@coral/base';
import { countOf, silentLog } from '@coral/base/internal';
import type { Alert, AlertEvent } from '../alert.ts';
import { Journal } from '../journal/journal.ts';
import { DEFAULT_LIMITS, Lane, type ReceiverStatus, type RetryLimits } from './lane.ts';
import { Outbox } from './outbox.ts';
import type { Receiver } from './receiver.ts';

/** Events that wait for a slow journal, and likewise for one that fails. */
const MAX_UNRECORDED = 50_000;
const SAVE_MS = 1000;

/** The options of a `Delivery`. */
export interface DeliveryOptions {
  /** With none, events are only recorded. */
  readonly receivers?: readonly Receiver[];
  /** It decides what is new, and its folder keeps what waits over a restart. The default is one in memory. */
  readonly journal?: Journal;
  readonly limits?: Partial<RetryLimits>;
  readonly log?: Log;
}

/** The answer of `Delivery.status`. */
export interface DeliveryStatus {
  readonly open: readonly Alert[];
  /** How many alerts have opened since it began, by rule. */
  readonly opened: ReadonlyMap<string, number>;
  readonly receivers: readonly ReceiverStatus[];
}

/** A second receiver of one name becomes `NAME (2)`. */
function numbered(names: readonly string[]): string[] {
  return names.map((name, at) => {
    const earlier = names.slice(0, at).filter((other) => other === name).length;
    return earlier === 0 ? name : `${name} (${earlier + 1})`;
  });
}

/** Records events in a journal, and gets the new ones to each receiver, in order and at least once. */
export class Delivery {
  readonly #journal: Journal;
  readonly #outbox: Outbox | undefined;
  readonly #lanes: readonly Lane[];
  readonly #log: Log;
  readonly #open = new Map<string, Alert>();
  readonly #opened = new Map<string, number>();
  #incoming: AlertEvent[] = [];
  /** Events that have gone to the receivers, and that the journal has failed to take. */
  #unrecorded: AlertEvent[] = [];
  /** Work on the disk, one piece at a time. It never rejects. */
  #turn: Promise<void> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #isSaved = true;
  #closing: Promise<void> | undefined;
  /** By what was being done, the failure that was last told. */
  readonly #told = new Map<string, string>();

  constructor({ receivers = [], journal = new Journal(), limits, log = silentLog }: DeliveryOptions = {}) {
    this.#journal = journal;
    this.#outbox = journal.directory === undefined ? undefined : new Outbox(journal.directory);
    this.#log = log;
    const given = Object.entries(limits ?? {}).filter(([, limit]) => limit !== undefined);
    const context = {
      limits: { ...DEFAULT_LIMITS, ...Object.fromEntries(given) },
      log,
      open: this.#open,
      onChange: (): void => this.#saveSoon(),
    };
    const names = numbered(receivers.map(({ name }) => name));
    const keys = numbered(receivers.map(({ name, key = name }) => key));
    this.#lanes = receivers.map((receiver, n) => new Lane(receiver, names[n], keys[n], context));
    void this.#inTurn(() => this.#resume());
  }

  /** Returns at once, and never throws. Do not record the events yourself: they would then not be new. */
  send(events: readonly AlertEvent[]): void {
    if (events.length === 0) return;
    const room = this.#closing ? 0 : MAX_UNRECORDED - this.#incoming.length;
    const why = this.#closing ? 'the delivery has closed' : 'the journal is too slow';
    for (const lane of this.#lanes) lane.countDrops(Math.max(0, events.length - room), why);
    if (room === 0) return;
    if (this.#incoming.length === 0) void this.#inTurn(() => this.#takeIncoming());
    this.#incoming = this.#incoming.concat(events.slice(0, room));
  }

  status(): DeliveryStatus {
    const receivers = this.#lanes.map(({ status }) => status);
    return { open: [...this.#open.values()], opened: new Map(this.#opened), receivers };
  }

  /** Resolves once what was sent is recorded, and each receiver has taken all of it or has failed once more. */
  async flush(): Promise<void> {
    await this.#turn;
    await Promise.all(this.#lanes.map((lane) => lane.flush()));
  }

  /** Gives the receivers so long to take what waits, and saves the rest for the next run. It never rejects. */
  close(graceMs = 2000): Promise<void> {
    return (this.#closing ??= this.#close(graceMs));
  }

  async #close(graceMs: number): Promise<void> {
    await this.#turn;
    const flushed = new AbortController();
    await Promise.race([this.flush(), sleep(graceMs, undefined, { signal: flushed.signal }).catch(() => {})]);
    flushed.abort();
    for (const lane of this.#lanes) lane.stop();
    clearTimeout(this.#timer);
    await this.#inTurn(() => this.#save());
    const fate = this.#outbox && this.#isSaved ? 'kept for the next run' : 'lost';
    for (const { name, waiting } of this.status().receivers) {
      if (waiting > 0) this.#log.warn(`${name}: ${countOf(waiting, 'alert event')} not delivered, and ${fate}`);
    }
  }

  async #resume(): Promise<void> {
    const alerts = await this.#trying('read', () => this.#journal.list());
    for (const alert of alerts ?? []) this.#note(alert);
    for (const [key, waiting] of (await this.#trying('load', async () => this.#outbox?.load())) ?? []) {
      const lane = this.#lanes.find((it) => it.key === key);
      lane?.add(waiting);
      if (lane) continue;
      this.#log.warn(`dropped ${countOf(waiting.length, 'alert event')} for a receiver that is no longer configured`);
      this.#saveSoon();
    }
    for (const lane of this.#lanes) lane.wake();
  }

  async #takeIncoming(): Promise<void> {
    const events = this.#incoming;
    this.#incoming = [];
    // If the journal cannot be read, to tell twice is better than not to tell.
    const news = (await this.#trying('read', () => this.#journal.news([...this.#unrecorded, ...events]))) ?? events;
    const passedOn = new Set(this.#unrecorded);
    const fresh = news.filter((event) => !passedOn.delete(event));
    if (fresh.length === 0) return;
    for (const { event, alert } of fresh) {
      this.#note(alert);
      if (event === 'opened') this.#opened.set(alert.rule, (this.#opened.get(alert.rule) ?? 0) + 1);
    }
    for (const lane of this.#lanes) {
      lane.add(fresh.map((event) => ({ event, since: Date.now(), tries: 0 })));
      lane.wake();
    }
    this.#unrecorded = [...this.#unrecorded, ...fresh].slice(-MAX_UNRECORDED);
    this.#isSaved = false;
    await this.#save();
  }

  #note(alert: Alert): void {
    if (alert.state === 'open') this.#open.set(alert.id, alert);
    else this.#open.delete(alert.id);
  }

  /** The queues come first: after a kill, an event that only the journal had would never be delivered. */
  async #save(): Promise<void> {
    if (!this.#isSaved) {
      this.#isSaved = true;
      await this.#trying('save', async () => this.#outbox?.save(this.#lanes.map((lane) => [lane.key, lane.waiting])));
      if (this.#told.has('save')) this.#saveSoon();
    }
    if (this.#unrecorded.length === 0) return;
    if (await this.#trying('record', () => this.#journal.record(this.#unrecorded))) this.#unrecorded = [];
    else this.#saveSoon();
  }

  #saveSoon(): void {
    this.#isSaved = false;
    if (this.#closing) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      void this.#inTurn(() => this.#save());
    }, SAVE_MS).unref();
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    return (this.#turn = this.#turn.then(() => this.#trying('work', work)));
  }

  /** A disk that fails must not stop alerts, so a failure is only told, and once for as long as it lasts. */
  async #trying<Result>(what: string, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      const result = await work();
      this.#told.delete(what);
      return result;
    } catch (error) {
      const { message } = error as Error;
      if (![...this.#told.values()].includes(message)) this.#log.warn(message);
      this.#told.set(what, message);
      return undefined;
    }
  }
}
