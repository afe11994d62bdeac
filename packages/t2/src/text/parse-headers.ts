// The comment lines of a t2 file, each given without its # and the blanks around it.
import { CoralError, type Time } from '@coral/base';
import { printable } from '@coral/base/internal';
import { formatId, type FamilyTotals, type Interval, type Section, type Table, type TableId } from '@coral/table';
import { malformed, parseTime, parseWhole, quoted } from './parse-values.ts';
import { FORM_NAMES, type FileForm, type T2Form } from './text-headers.ts';

export interface TableHeading {
  readonly name: string;
  readonly state: Table['state'];
  readonly id: TableId;
  readonly entries: number;
  /** As `t2_top` prints it, which may be outside any interval. */
  readonly isRanking: boolean;
}

/** What a command line says about the rows that it wrote. */
export interface Origin {
  readonly generatedBy?: string;
  readonly intervalCounts?: boolean;
  readonly hasHostNames?: boolean;
}

export function parseForm(version: string): FileForm {
  const [, number, form = FORM_NAMES.text[0]] = /^(\S*)\s*(?:\((.*)\))?/.exec(version)!;
  const ours = (Object.keys(FORM_NAMES) as T2Form[]).find((key) => FORM_NAMES[key].includes(form));
  const refuse = (why: string): CoralError => new CoralError('CORAL_UNSUPPORTED', why);
  if (!/^[01](\.\d+)*$/.test(number)) throw refuse(`expected t2 version 1.x, found ${quoted(number)}`);
  if (ours) return { form: ours, hasColumns: form === FORM_NAMES[ours][1] };
  if (form.startsWith('Coral ')) throw refuse(`${quoted(form)} is from a later version of Coral; upgrade to read it`);
  if (!/bin|compact|compress|experiment/i.test(form)) return { form: 'text', hasColumns: false };
  throw refuse(
    `this binary t2 file was not written by Coral, and its layout is not published; ` +
      `turn it into text with CoralReef's own t2_convert -t`,
  );
}

export function parseOrigin(generatedBy: string): Origin {
  const [command] = generatedBy.split(' | ');
  return {
    generatedBy,
    // Each may follow other letters that take no value.
    intervalCounts: /\s-[46AabBhImrsz]*c\s?i(\s|$)/.test(command),
    hasHostNames: /\s-[46AbBehHImnqrRsuyz]*a/.test(command),
  };
}

function parseId(text: string): TableId {
  const match = /^(\d{1,9})\[(\d{1,10}(?::\d{1,10})?)\]$/.exec(text);
  if (match) return { iface: Number(match[1]), subinterface: match[2] };
  throw malformed(`expected an ID such as 0[0], found ${quoted(text)}`);
}

export function parseTableHeading(comment: string): TableHeading {
  const line = comment.replace(/\s+/g, ' ');
  const match = /^begin (.{1,200}?)(?: \((expired|active)\))? (?:for )?(ID|subif): ?(\S+)(?: \((\d+)\b)?/.exec(line);
  if (!match) {
    throw malformed(`expected a line such as "# begin Tuple Table (expired) ID: 0[0]", found ${quoted(comment)}`);
  }
  const [, name, state, word, id, entries = '0'] = match;
  return {
    name: printable(name),
    state: state === 'active' ? state : 'expired',
    id: parseId(id),
    entries: Number(entries),
    isRanking: word === 'subif',
  };
}

function parseRate(text: string, label: string): number {
  // C prints a rate over no time as one of these words.
  if (/^-?(nan|inf)/i.test(text)) return 0;
  if (/^\d{1,20}(\.\d*)?$/.test(text)) return Number(text);
  throw malformed(`expected a number for ${label}, found ${quoted(text)}`);
}

type Draft<Shape> = { -readonly [Key in keyof Shape]: Shape[Key] };
type SectionDraft = Draft<Omit<Section, 'tables'>> & { tables: Table[] };

const NO_TOTALS: FamilyTotals = { packets: 0, bytes: 0, flows: 0, first: 0n, latest: 0n };

/** An interval as it is being read. */
export class IntervalDraft {
  readonly #interval: Draft<Omit<Interval, 'sections'>>;
  readonly #sections = new Map<string, SectionDraft>();
  #section: SectionDraft | undefined;

  constructor(begin: Time, pseudo: boolean, { generatedBy, intervalCounts }: Origin) {
    const nothing = { duration: 0n, droppedPdus: 0, droppedPackets: 0, nonIpPerSecond: 0 };
    this.#interval = { ...nothing, begin, pseudo, generatedBy, intervalCounts };
  }

  /** A label that it does not know is a mere comment. */
  set(label: string, text: string): void {
    const interval = this.#interval;
    const [value] = text.split(/\s/);
    const [, version, total] = /^IP(?:v([46]))?(?: (pkts|bytes|flows|first|latest))?$/.exec(label) ?? [];
    const family = version === '6' ? 'ipv6' : 'ipv4';
    if (label === 'trace interval duration') interval.duration = parseTime(value, label);
    else if (label === 'Layer 2 PDUs dropped') interval.droppedPdus = parseWhole(value, label);
    else if (label === 'Packets dropped') interval.droppedPackets = parseWhole(value, label);
    else if (label === 'Non-IP') interval.nonIpPerSecond = parseRate(value, label);
    else if (label === 'ID') this.#section = this.section(parseId(value));
    else if (/^IP(v[46])?$/.test(label)) interval[`${family}Mbps`] = parseRate(value, label);
    else if (!this.#section) return;
    else if (label === 'unknown_encaps') this.#section.unknownEncaps = parseWhole(value, label);
    else if (total) {
      const parse = total === 'first' || total === 'latest' ? parseTime : parseWhole;
      const figure = total === 'flows' && value === 'overflow' ? NaN : parse(value, label);
      this.#section[family] = {
        ...NO_TOTALS,
        ...this.#section[family],
        [total === 'pkts' ? 'packets' : total]: figure,
      };
    }
  }

  section(id: TableId): SectionDraft {
    const key = formatId(id);
    if (!this.#sections.has(key)) this.#sections.set(key, { id, unknownEncaps: 0, tables: [] });
    return this.#sections.get(key)!;
  }

  finish(): Interval {
    return { ...this.#interval, sections: [...this.#sections.values()] };
  }
}
