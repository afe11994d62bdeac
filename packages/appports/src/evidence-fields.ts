import { groupDigits } from '@coral/base/internal';
import { asRange } from './as-index.ts';
import { normalDomain } from './domain-index.ts';
import { Mistake } from './mistake.ts';
import { parsePattern, splitPatterns } from './payload/pattern.ts';
import { signatureNamed } from './payload/signatures.ts';

const MAX_ITEMS = 100_000;

/** A field that may stand on several lines of a rule. */
interface EvidenceField {
  readonly key: 'domains' | 'ases' | 'payloads';
  /** Adds a line's items to those of the earlier lines, or throws a `Mistake`. */
  parse(value: string, earlier?: readonly string[]): string[];
}

function field(
  key: EvidenceField['key'],
  split: (value: string) => string[],
  parseItem: (item: string) => string,
): EvidenceField {
  return {
    key,
    parse(value, earlier) {
      const items = split(value).filter((item) => item !== '');
      // The list is this field's own, and a copy for each line would take quadratic time.
      const list = (earlier ?? []) as string[];
      // An empty field is a mistake, since to ignore it would make the rule match all traffic.
      for (const item of items.length > 0 ? items : ['']) {
        if (list.push(parseItem(item)) > MAX_ITEMS) {
          throw new Mistake(`at most ${groupDigits(MAX_ITEMS)} items in a field`, item);
        }
      }
      return list;
    },
  };
}

const words = (value: string): string[] => value.split(/(?:^|\s)#/, 1)[0].split(/[\s,;"]+/);

/** `AS 64500` and `64500 - 64510` are one item each. */
const asWords = (value: string): string[] =>
  words(value)
    .join(' ')
    .replace(/\bAS ?(?=\d)/gi, '')
    .replace(/ ?- ?/g, '-')
    .split(' ');

function parseAs(item: string): string {
  asRange(item);
  return item;
}

function parsePayload(item: string): string {
  const signature = signatureNamed(item);
  if (!signature) parsePattern(item);
  return signature ?? item;
}

export const EVIDENCE_FIELDS = new Map([
  ['domain', field('domains', words, normalDomain)],
  ['as', field('ases', asWords, parseAs)],
  ['payload', field('payloads', splitPatterns, parsePayload)],
]);
