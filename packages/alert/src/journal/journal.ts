import { join } from 'node:path';
import type { Log } from '@coral/base';
import { countOf, silentLog, usageError } from '@coral/base/internal';
import type { Alert, AlertEvent } from '../alert.ts';
import { isNews, parseEntry, type Entry } from './entry.ts';
import { JournalFile } from './journal-file.ts';

const DAY = 86_400;

/** The options of a `Journal`. */
export interface JournalOptions {
  /** It is made at the first `record`. Without one, the journal lives in memory. */
  readonly directory?: string;
  /** The default is 16 MiB. */
  readonly maxBytes?: number;
  /** How long an alert stays after its last event was recorded. The default is 400. */
  readonly maxDays?: number;
  readonly log?: Log;
  /** The host's clock, in milliseconds. */
  readonly now?: () => number;
}

/** The question of `Journal.list`. Times are seconds since 1970, and `to` is not included. */
export interface AlertSelection {
  readonly from?: number;
  readonly to?: number;
  readonly monitor?: string;
}

const lineOf = (entry: Entry): string => `${JSON.stringify(entry)}\n`;

/** What has happened to each alert. One process may write to a folder, and any number may read it. */
export class Journal {
  readonly directory: string | undefined;
  readonly #file: JournalFile | undefined;
  readonly #maxBytes: number;
  readonly #maxSeconds: number;
  readonly #log: Log;
  readonly #now: () => number;
  /** Each alert's last entry, in the order in which those were recorded. */
  readonly #latest = new Map<string, Entry>();
  #bytesInMemory = 0;
  #turn: Promise<unknown> = Promise.resolve();

  constructor({ directory, maxBytes = 16 << 20, maxDays = 400, log = silentLog, now = Date.now }: JournalOptions = {}) {
    if (directory === '') throw usageError("expected a name for the journal's directory");
    if (!(maxBytes > 0 && maxDays > 0)) throw usageError("expected a journal's size and age to be above 0");
    this.directory = directory;
    this.#file = directory === undefined ? undefined : new JournalFile(join(directory, 'journal.jsonl'));
    this.#maxBytes = maxBytes;
    this.#maxSeconds = maxDays * DAY;
    this.#log = log;
    this.#now = now;
  }

  /** Resolves to the events that were new, once they are on the disk. */
  record(events: readonly AlertEvent[]): Promise<AlertEvent[]> {
    return this.#inTurn(async () => {
      const news = this.#newsAmong(events);
      const recordedAt = this.#now() / 1000;
      const entries = news.map(({ event, alert }) => ({ event, recordedAt, alert }));
      if (entries.length > 0) await this.#write(entries, recordedAt);
      return news;
    });
  }

  /** The events that `record` would take as new. */
  news(events: readonly AlertEvent[]): Promise<AlertEvent[]> {
    return this.#inTurn(() => this.#newsAmong(events));
  }

  /** The latest state of each alert that touches the range, in order of start. An open one has no end. */
  list({ from = -Infinity, to = Infinity, monitor }: AlertSelection = {}): Promise<Alert[]> {
    return this.#inTurn(() =>
      Array.from(this.#latest.values(), ({ alert }) => alert)
        .filter((it) => it.start < to && (it.state === 'open' || it.latest >= from))
        .filter((it) => it.monitor === (monitor ?? it.monitor))
        .sort((a, b) => a.start - b.start || (a.id < b.id ? -1 : 1)),
    );
  }

  #inTurn<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#turn.then(() => this.#catchUp()).then(work);
    this.#turn = result.catch(() => {});
    return result;
  }

  async #catchUp(): Promise<void> {
    if (!this.#file) return;
    const { lines, isAnew } = await this.#file.read();
    const entries = lines.flatMap((line) => parseEntry(line) ?? []);
    if (isAnew) this.#latest.clear();
    takeInto(this.#latest, entries);
    if (entries.length < lines.length)
      this.#log.warn(`${this.#file.path}: skipped ${countOf(lines.length - entries.length, 'line')}, cut or damaged`);
  }

  #newsAmong(events: readonly AlertEvent[]): AlertEvent[] {
    const taken = new Map<string, Alert>();
    return events.filter((it) => {
      const { id } = it.alert;
      return isNews(it, taken.get(id) ?? this.#latest.get(id)?.alert) && taken.set(id, it.alert);
    });
  }

  /** What goes to a file comes into memory only by being read back, so the two cannot differ. */
  async #write(entries: readonly Entry[], now: number): Promise<void> {
    const [file, text] = [this.#file, entries.map(lineOf).join('')];
    const bytes = (file?.size ?? this.#bytesInMemory) + Buffer.byteLength(text);
    const [oldest] = this.#latest.values();
    // The day's grace keeps it from being rewritten for each alert that expires.
    const isDue = bytes > this.#maxBytes || (oldest && now - oldest.recordedAt > this.#maxSeconds + DAY);
    if (file?.canAppend && !isDue) return file.append(text);
    if (file) return file.replace(this.#compacted(entries, now).map(lineOf).join(''));
    if (!isDue) {
      this.#bytesInMemory = bytes;
      return takeInto(this.#latest, entries);
    }
    const kept = this.#compacted(entries, now);
    this.#latest.clear();
    takeInto(this.#latest, kept);
    this.#bytesInMemory = Buffer.byteLength(kept.map(lineOf).join(''));
  }

  /** Each alert's last entry, in at most three quarters of the room. Closed alerts give way first, from the oldest. */
  #compacted(more: readonly Entry[], now: number): Entry[] {
    const latest = new Map(this.#latest);
    takeInto(latest, more);
    const timely = [...latest.values()].filter(({ recordedAt }) => now - recordedAt <= this.#maxSeconds);
    const newestIn = (state: Alert['state']): Entry[] => timely.filter(({ alert }) => alert.state === state).reverse();
    let room = 0.75 * this.#maxBytes;
    const fits = (entry: Entry): boolean => (room -= Buffer.byteLength(lineOf(entry))) >= 0;
    const kept = new Set([...newestIn('open'), ...newestIn('closed')].filter(fits));
    if (kept.size < timely.length)
      this.#log.warn(`the journal of alerts is full; forgot the oldest ${countOf(timely.length - kept.size, 'alert')}`);
    return timely.filter((entry) => kept.has(entry));
  }
}

function takeInto(latest: Map<string, Entry>, entries: readonly Entry[]): void {
  for (const entry of entries) {
    latest.delete(entry.alert.id);
    latest.set(entry.alert.id, entry);
  }
}
