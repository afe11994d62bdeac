import type { Log } from '@coral/base';
import { countOf } from '@coral/base/internal';

/** Each reason: what it counts, and the rest of its message. */
const REASONS = {
  lostDatagrams: ['datagram', 'lost on the way, by the sequence numbers'],
  lostRecords: ['record', 'lost on the way, by the sequence numbers'],
  droppedSamples: ['sample', 'dropped by the sFlow agent itself, so its counts are too low'],
  skippedByAws: ['line', 'marked SKIPDATA: AWS left out flows there'],
  overrun: ['datagram', 'dropped, since they came faster than they could be counted'],
  notAllowed: ['datagram', 'refused: the sender is not on the allow-list'],
  unknownVersion: ['datagram', 'skipped: not NetFlow 1, 5, 7 or 9, IPFIX or sFlow 5'],
  malformed: ['datagram', 'malformed or cut short; the whole records before the fault were counted'],
  missingRecords: ['record', 'promised by a header, but missing from its datagram'],
  missingTemplate: ['data set', 'undecodable: no template came in time'],
  unknownSampler: ['record', 'not scaled: no rate had come for the sampler that they name (--rate supplies one)'],
  notIp: ['record', 'skipped: no IP addresses'],
  noCounts: ['record', 'with no count of packets or bytes in any field that we know, and so counted as 0'],
  repeatedOut: [
    'record',
    'counted as replies too, though every out count equals its in count; if the exporter repeats them, as a FortiGate does, give --out-counts same',
  ],
  badValue: ['value', 'of optional columns unreadable, and left empty'],
  tooLarge: ['record', 'skipped: a count would pass 2^53, and not be exact'],
  late: ['record', 'late, and counted in the oldest open interval (--late waits longer)'],
  badTime: ['record', 'stamped in the future or before 1970, and counted at the time of export or arrival'],
  wrongClock: ['record', 'counted at the time of arrival'],
  exporterLimit: ['datagram', 'dropped: past the limit on exporters'],
  domainLimit: ['datagram', 'dropped: past the limit on observation domains'],
  templateLimit: ['template', 'dropped: past the limit on templates or their fields'],
  samplerLimit: ['sampling rate', 'dropped: past the limit on sampling rates'],
  interfaceLimit: ['interface description', "dropped: past the limit on routers' interfaces"],
  applicationLimit: ['application name', "dropped: past the limit on routers' tables of applications"],
  heldLimit: ['data set', 'undecodable: past the limit on data that waits for a template'],
  connectionLimit: ['update', 'left for the teardown to count: past the limit on open connections'],
  openLimit: ['interval', 'written early: past the limit on records in open intervals'],
} as const;

/** Why something was lost, skipped or moved. */
export type Reason = keyof typeof REASONS;

/** How often one thing went wrong with one exporter. */
export interface Problem {
  /** An exporter's name, or `ALL_EXPORTERS` or `OTHER_SENDERS`. */
  readonly exporter: string;
  readonly reason: Reason;
  readonly count: number;
}

export const ALL_EXPORTERS = 'all exporters';
/** Senders that never became exporters share one name, so that they cannot fill memory. */
export const OTHER_SENDERS = 'other senders';

const MAX_WARNINGS = 10;
const WARNING_PERIOD_MS = 60_000;

interface Tally {
  count: number;
  readonly firstAt: string;
  detail?: string;
  shown: number;
  shownAt: number;
}

/** Counts what was lost, skipped or moved, by exporter and reason. */
export class Problems {
  /** Asked where the input stands when a problem first occurs. */
  place: () => string = () => '';
  readonly #tallies = new Map<string, Map<Reason, Tally>>();
  #warnedAt: number[] = [];

  /** A negative count takes some back, as when a datagram that seemed lost arrives after all. */
  count(exporter: string, reason: Reason, count = 1): void {
    let reasons = this.#tallies.get(exporter);
    if (!reasons) this.#tallies.set(exporter, (reasons = new Map<Reason, Tally>()));
    const tally = reasons.get(reason);
    if (tally) tally.count += count;
    else reasons.set(reason, { count, firstAt: this.place(), shown: 0, shownAt: -Infinity });
  }

  /** Adds a cause to the message of a problem that has been counted. */
  explain(exporter: string, reason: Reason, detail: string): void {
    const tally = this.#tallies.get(exporter)?.get(reason);
    if (tally) tally.detail = detail;
  }

  /** @internal */
  total(exporter: string, reason: Reason): number {
    return Math.max(0, this.#tallies.get(exporter)?.get(reason)?.count ?? 0);
  }

  list(): Problem[] {
    return [...this.#entries()].map(([exporter, reason, { count }]) => ({ exporter, reason, count }));
  }

  /** Warns of counts that have grown: of each at most once a minute, and at most ten times a minute in all. */
  warnOfNews(log: Log, now: number): void {
    this.#warnedAt = this.#warnedAt.filter((time) => now - time < WARNING_PERIOD_MS);
    if (this.#warnedAt.length >= MAX_WARNINGS) return;
    const due = [...this.#entries()].filter(([, , it]) => it.count > it.shown && now - it.shownAt >= WARNING_PERIOD_MS);
    due.sort(([, , a], [, , b]) => a.shownAt - b.shownAt || 0);
    for (const [exporter, reason, tally] of due.slice(0, MAX_WARNINGS - this.#warnedAt.length)) {
      log.warn(describe(exporter, reason, tally));
      tally.shown = tally.count;
      this.#warnedAt.push((tally.shownAt = now));
    }
  }

  /** Warns of each total that has not been shown as it stands. */
  warnOfTotals(log: Log): void {
    for (const [exporter, reason, tally] of this.#entries()) {
      if (tally.count !== tally.shown) log.warn(describe(exporter, reason, tally));
    }
  }

  *#entries(): Generator<[string, Reason, Tally]> {
    for (const [exporter, reasons] of this.#tallies) {
      for (const [reason, tally] of reasons) if (tally.count > 0) yield [exporter, reason, tally];
    }
  }
}

function describe(exporter: string, reason: Reason, { count, firstAt, detail }: Tally): string {
  const [noun, text] = REASONS[reason];
  return `${exporter}: ${countOf(count, noun)} ${text}${detail ? `: ${detail}` : ''}${firstAt && `; first in ${firstAt}`}`;
}
