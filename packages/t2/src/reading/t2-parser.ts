import { CoralError, type Log } from '@coral/base';
import { countOf, groupDigits, isOutOfMemory } from '@coral/base/internal';
import type { Interval } from '@coral/table';
import { hasUnknownFlows } from '@coral/table/internal';
import { BareRows, isTupleRow } from '../text/bare-rows.ts';
import { Faults } from './faults.ts';
import type { InputWindow } from './input-window.ts';
import { malformed, parseTime, quoted } from '../text/parse-values.ts';
import { IntervalDraft, parseForm, parseOrigin, parseTableHeading, type Origin } from '../text/parse-headers.ts';
import type { RowStore } from './row-store.ts';
import { TableReader } from './table-reader.ts';
import type { FileForm } from '../text/text-headers.ts';

const [BEGIN, PSEUDO, END] = ['begin trace interval', 'active flows pseudo-interval', 'end trace interval'];
const VERSION = /^\w+ output version$/;
const LOST_TIMES = 'only some rows of a table have first and latest, so its times are left out';

function whyNotT2(line: string): string {
  if (line.startsWith('PAR1')) return 'is a Parquet file, not a t2 file; coral query reads Parquet files';
  return (
    'is not a t2 file, which begins "# crl_flow output version" or has only rows of ' +
    'src dst pro ok sport dport pkts bytes flows; crl_flow makes one of a trace'
  );
}

/** Turns the lines and the binary tables in a window into intervals. */
export class T2Parser {
  readonly faults: Faults;
  readonly #name: string;
  readonly #window: InputWindow;
  readonly #log: Log | undefined;
  readonly #store: RowStore;
  readonly #warned = new Set<string>();
  #line = 0;
  #hasText = false;
  #isT2 = false;
  #form: FileForm = { form: 'text', hasColumns: false };
  #origin: Origin = {};
  #draft: IntervalDraft | undefined;
  /** `ranking` is for the tables that t2_top prints with no interval around them; `lost`, where its time was bad. */
  #draftKind: 'interval' | 'ranking' | 'lost' = 'interval';
  #table: TableReader | undefined;
  /** Rows that came before any interval's header. */
  #bare: BareRows | undefined;
  #hasHeaders = false;
  #finished: Interval | undefined;
  #intervals = 0;
  #lastEnd = 0n;

  constructor(name: string, window: InputWindow, store: RowStore, log?: Log) {
    this.#store = store;
    this.#name = name;
    this.#window = window;
    this.#log = log;
    this.faults = new Faults(name, log);
  }

  /** Where the line that was last taken is, or one that comes `ahead` of it. Binary files go by bytes. */
  place(ahead = 0): string {
    if (this.#form.form === 'text') return `${this.#name}:${this.#line + ahead}`;
    return `${this.#name}: byte ${groupDigits(this.#window.offset)}`;
  }

  /** The next interval, or undefined once the window has run out. */
  next(): Interval | undefined {
    while (!this.#finished) {
      try {
        if (!this.#step()) return undefined;
      } catch (error) {
        if (isOutOfMemory(error)) {
          throw new CoralError('CORAL_LIMIT', `${this.place()}: out of memory; an interval's tables must fit in it`);
        }
        if (!(error instanceof CoralError)) throw error;
        const message = `${this.place()}: ${error.message}`;
        if (error.code !== 'CORAL_MALFORMED' || !this.#isT2 || this.#form.form !== 'text') {
          throw new CoralError(error.code, message);
        }
        this.faults.skipLine(message);
      }
    }
    return this.#takeFinished();
  }

  /** At the end of the input: a last ranking, or an error if an interval is open. */
  finish(): Interval | undefined {
    if (!this.#isT2 && this.#hasText) throw malformed(`${this.#name}: is not a t2 file`);
    this.#endBareRows();
    if (this.#draftKind === 'ranking' && !this.#table) this.#endInterval();
    if (!this.#draft) return this.#takeFinished();
    const whole = `${countOf(this.#intervals, 'whole interval')} came before it`;
    throw new CoralError('CORAL_TRUNCATED', `${this.place()}: ends inside an interval, which was left out; ${whole}`);
  }

  #takeFinished(): Interval | undefined {
    const interval = this.#finished;
    this.#finished = undefined;
    return interval;
  }

  #step(): boolean {
    const window = this.#window;
    if (this.#table?.isInEntries) return this.#table.decode(window);
    this.#line += (this.#table ?? this.#bare)?.scan(window) ?? 0;
    const line = window.takeLine()?.trim();
    if (line === undefined) return false;
    this.#line++;
    if (line === '') return true;
    this.#hasText = true;
    const comment = line.startsWith('#') ? line.slice(1).trimStart() : undefined;
    if (window.isLast && window.start === window.end && this.#isCut(comment)) return true;
    if (comment !== undefined) this.#comment(comment);
    else if (this.#table) this.#table.addLine(line);
    else if (this.#bare) this.#bare.addLine(line);
    else if (!this.#hasHeaders && this.#form.form === 'text' && isTupleRow(line)) this.#beginBareRows(line);
    else if (this.#isT2) throw malformed(`expected a line that begins with #, found ${quoted(line)}`);
    else throw malformed(whyNotT2(line));
    return true;
  }

  #beginBareRows(line: string): void {
    this.#isT2 = true;
    this.#bare = new BareRows();
    this.#bare.addLine(line);
  }

  #endBareRows(): void {
    if (!this.#bare) return;
    if (this.#bare.lostTimes) this.#warnOnce(LOST_TIMES);
    this.#finished = this.#bare.finish(this.#store.keepsTimes);
    this.#bare = undefined;
    this.#intervals++;
  }

  /** Whether a last line with no ending was cut short, which `finish` reports in its place. */
  #isCut(comment: string | undefined): boolean {
    if (this.#draft) return !comment?.startsWith('end ');
    const begins = comment !== undefined && [BEGIN, PSEUDO].some((words) => words.startsWith(comment.split(':')[0]));
    if (begins && this.#isT2) this.#beginInterval(0n, 'lost');
    return begins;
  }

  #comment(comment: string): void {
    const colon = comment.indexOf(':');
    const [label, value] = colon < 0 ? [comment, ''] : [comment.slice(0, colon), comment.slice(colon + 1).trim()];
    if (this.#bare) {
      // A test on a column lets some of the comments through too.
      if (label !== BEGIN) return void this.#fileHeader(label, value);
      this.#log?.warn(`${this.place()}: the rows before this have no headers, and count as one interval`);
      this.#endBareRows();
    }
    if (comment.startsWith(END)) {
      this.#endInterval();
      // A file with no last newline was joined to the next.
      const rest = comment.slice(END.length).trim();
      if (rest.startsWith('#')) this.#fileHeader(rest.split(':')[0].slice(1).trim(), rest.split(':')[1]?.trim() ?? '');
    } else if (label === BEGIN) {
      this.#beginInterval(0n, 'lost');
      this.#draft = new IntervalDraft(parseTime(value, "the interval's beginning"), false, this.#origin);
      this.#draftKind = 'interval';
    } else if (comment === PSEUDO) {
      this.#beginInterval(this.#lastEnd, 'interval', true);
    } else if (/^begin .*\b(Table|Matrix)\b|^begin .* entries\)$/.test(comment.slice(0, 300))) {
      this.#beginTable(comment);
    } else if (/^end of \w+ table/.test(comment) || label === 'ID') {
      this.#endTable();
      this.#draft?.set(label, value);
    } else if (!this.#fileHeader(label, value)) {
      if (this.#table && colon < 0) this.#table.takeHeadings(comment);
      else if (colon >= 0) this.#draft?.set(label, value);
    }
  }

  #fileHeader(label: string, value: string): boolean {
    if (label === 'generated by') this.#origin = parseOrigin(value);
    else if (!VERSION.test(label) || label.startsWith('dnsstat')) return false;
    else [this.#form, this.#origin, this.#isT2] = [parseForm(value), {}, true];
    this.#abandonInterval();
    return true;
  }

  #abandonInterval(): void {
    if (this.#draftKind === 'ranking') this.#endInterval();
    if (this.#draft) this.faults.skipInterval(`${this.place()}: expected "# ${END}" before this; that one is left out`);
    this.#draft = this.#table = undefined;
  }

  #beginInterval(begin: bigint, kind: 'interval' | 'ranking' | 'lost', pseudo = false): void {
    this.#abandonInterval();
    this.#isT2 = this.#hasHeaders = true;
    this.#draft = new IntervalDraft(begin, pseudo, this.#origin);
    this.#draftKind = kind;
  }

  #endInterval(): void {
    this.#endTable();
    const interval = this.#draft?.finish();
    this.#draft = undefined;
    if (!interval) return;
    if (this.#draftKind === 'lost') return this.faults.skipInterval(`${this.place()}: an interval with no time ends`);
    this.#finished = interval;
    this.#lastEnd = interval.begin + interval.duration;
    this.#intervals++;
  }

  #beginTable(comment: string): void {
    this.#endTable();
    this.#isT2 = this.#hasHeaders = true;
    const heading = parseTableHeading(comment);
    const isRepeated = (): boolean | undefined =>
      this.#draft
        ?.section(heading.id)
        .tables.some(({ type, state }) => type.name === heading.name && state === heading.state);
    if (heading.isRanking && (!this.#draft || (this.#draftKind === 'ranking' && isRepeated()))) {
      this.#beginInterval(0n, 'ranking');
    }
    this.#table = new TableReader(heading, this.#form, this.#origin.hasHostNames ?? false, this.#store);
    if (this.#draft) return;
    this.#draft = new IntervalDraft(0n, false, this.#origin);
    this.#draftKind = 'lost';
    throw malformed(`expected "# ${BEGIN}: TIME" before a table`);
  }

  #endTable(): void {
    const reader = this.#table;
    this.#table = undefined;
    const table = reader?.finish();
    if (!reader || !table) return;
    this.#draft?.section(reader.heading.id).tables.push(table);
    if (reader.lostTimes) this.#warnOnce(LOST_TIMES);
    if (hasUnknownFlows(table.rows) || Number.isNaN(table.other?.flows)) {
      this.#warnOnce('a flow count of "overflow" is unknown, and so is any sum that holds it');
    }
  }

  #warnOnce(message: string): void {
    if (!this.#warned.has(message)) this.#log?.warn(`${this.place()}: ${message}`);
    this.#warned.add(message);
  }
}
