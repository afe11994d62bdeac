import { CoralError, type Log } from '@coral/base';
import { groupDigits } from '@coral/base/internal';
import { readLines, type Input } from '@coral/io';
import { parsePrefix } from '@coral/ipmap';
import { EVIDENCE_FIELDS } from './evidence-fields.ts';
import { Mistake } from './mistake.ts';
import { MAX_PATTERNS } from './payload/payload-matcher.ts';
import { BLANK_RULE, isPortRule, portRange, TEXT_FIELDS, type Rule } from './rule.ts';

const MAX_RULES = 100_000;

interface Field {
  readonly expected: string;
  /** The part of a rule that a value sets, or false for a bad value. */
  parse(value: string): Partial<Rule> | false;
}

function listField(
  expected: string,
  isItem: (item: string) => unknown,
  set: (items: string[]) => Partial<Rule>,
): Field {
  return {
    expected,
    parse(value) {
      const parts = value.split(',').map((item) =>
        item
          .split('-')
          .map((end) => end.trim())
          .join('-'),
      );
      const items = parts.filter((item) => item !== '');
      return items.length > 0 && items.every(isItem) && set(items);
    },
  };
}

function portsField(key: 'srcPorts' | 'dstPorts'): Field {
  const expected = 'ports up to 65535 such as 80,200-300, or *, or none';
  const list = listField(expected, portRange, (items) => ({ [key]: items, checkPorts: true }));
  return {
    expected,
    parse: (value) => (/^none$/i.test(value) ? { noPorts: true, checkPorts: true } : list.parse(value)),
  };
}

function netsField(key: 'srcNets' | 'dstNets'): Field {
  return listField('networks such as 10.0.0.0/8,2001:db8::/32', parsePrefix, (items) => ({ [key]: items }));
}

const FIELDS = new Map<string, Field>(
  Object.entries({
    name: {
      expected: 'a name that can be a file name',
      parse: (name) => !/[/\p{Cc}]|^\.\.?$|^#|^.{256}/u.test(name) && { name },
    },
    srcnet: netsField('srcNets'),
    dstnet: netsField('dstNets'),
    sport: portsField('srcPorts'),
    dport: portsField('dstPorts'),
    protocol: listField(
      'protocol numbers up to 255 such as 6,17, or *',
      (item) => item === '*' || (/^\d+$/.test(item) && Number(item) < 256),
      (protocols) => ({ protocols }),
    ),
    sym: { expected: '0 or 1', parse: (value) => /^[01]$/.test(value) && { symmetric: value === '1' } },
    generic: { expected: '0 or 1', parse: (value) => (value === '1' ? { generic: true } : value === '0' && {}) },
    priority: { expected: 'a whole number', parse: (value) => /^\d{1,9}$/.test(value) && { priority: Number(value) } },
    // Files from before CoralReef 3.8 have this in place of `none`.
    ports_ok: {
      expected: '0, 1 or *',
      parse: (value) =>
        value === '*'
          ? {}
          : value === '1'
            ? { checkPorts: true }
            : value === '0' && { checkPorts: true, noPorts: true },
    },
  } satisfies Record<string, Field>),
);

const unquote = (value: string): string => /^"([^"]*)"$/.exec(value)?.[1] ?? value;

export async function readRules(input: Input, log: Log): Promise<Rule[]> {
  const rules: Rule[] = [];
  const given = new Set<string>();
  const payloads = new Set<string>();
  let rule = BLANK_RULE;
  let firstLine = 0;
  const malformed = (line: number, expected: string): CoralError =>
    new CoralError('CORAL_MALFORMED', `${input.name}:${line}: expected ${expected}`);
  const tooMany = (limit: number, what: string): CoralError =>
    new CoralError('CORAL_LIMIT', `${input.name}:${firstLine}: more than ${groupDigits(limit)} ${what}`);
  const finish = (): void => {
    if (given.size === 0) return;
    if (rule.name === '') throw malformed(firstLine, 'a name: field in the rule that begins here');
    if (rule.generic && isPortRule(rule)) {
      throw malformed(firstLine, 'a domain:, as: or payload: field in the generic rule that begins here');
    }
    if (rule.domains?.every((domain) => domain.startsWith('!'))) {
      throw malformed(firstLine, 'a domain that is not an exception in the rule that begins here');
    }
    if (rules.push(rule) > MAX_RULES) throw tooMany(MAX_RULES, 'rules');
    for (const item of rule.payloads ?? []) payloads.add(item);
    if (payloads.size > MAX_PATTERNS) throw tooMany(MAX_PATTERNS, 'payload patterns');
    rule = BLANK_RULE;
    given.clear();
  };

  for await (const { number, text } of readLines(input)) {
    if (text === '') finish();
    if (/^\s*(#|$)/.test(text)) continue;
    const match = /^\s*(\w+)\s*:\s*(.*)$/s.exec(text);
    if (!match) throw malformed(number, 'a field and its value, such as "sport: 80"');
    const key = match[1].toLowerCase();
    if (key === 'description' && given.has(key)) finish();
    if (given.size === 0) firstLine = number;
    const field = FIELDS.get(key);
    const evidence = EVIDENCE_FIELDS.get(key);
    const textKey = TEXT_FIELDS.find((name) => name === key);
    if (textKey) rule = { ...rule, [textKey]: `${rule[textKey]} ${unquote(match[2])}`.trim() };
    else if (evidence) {
      try {
        rule = { ...rule, [evidence.key]: evidence.parse(match[2], rule[evidence.key]) };
      } catch (error) {
        throw error instanceof Mistake ? malformed(number, error.message) : error;
      }
    } else if (!field)
      log.warn(`${input.name}:${number}: ignored the unknown field ${key}, so its rule may match more than was meant`);
    else if (given.has(key)) throw malformed(number, `one ${key}: field in a rule; a blank line begins the next rule`);
    else {
      const value = unquote(match[2].split(/(?:^|\s)#/, 1)[0].trim());
      const part = value === '' ? {} : field.parse(value);
      if (!part) throw malformed(number, `${field.expected} after ${key}:`);
      rule = { ...rule, ...part };
    }
    given.add(key);
  }
  finish();
  if (rules.length === 0) log.warn(`${input.name}: has no rules, so it names no application`);
  return rules;
}
