import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { fieldsNamed, parseFilter, parseGroupings, type Filter, type Grouping } from '@coral/query';
import type { Field } from '@coral/table';
import { BUILT_IN, HEALTH, type HealthName } from './built-in.ts';
import type { RuleSpec } from './spec.ts';

export type { RuleSpec };

const MAX_RULES = 100;
/** A key's rates are kept for about twice as long. */
const MAX_DURATION = 240;
const MAX_HEALTH_DURATION = 86_400;
const USUAL_DURATION = 2;
const RATES = ['packets', 'bits', 'flows'] as const;

/** A mistake in one setting of one rule. */
export class RuleError extends CoralError {
  readonly rule: string;
  readonly setting: keyof RuleSpec | undefined;
  /** The message without those two. */
  readonly reason: string;

  constructor(rule: string, setting: keyof RuleSpec | undefined, reason: string) {
    super('CORAL_USAGE', `the rule ${rule}: ${setting ? `${setting}: ` : ''}${reason}`);
    [this.rule, this.setting, this.reason] = [rule, setting, reason];
  }
}

export interface FlowRule {
  readonly name: string;
  readonly filter: Filter;
  readonly filterText: string;
  readonly by: readonly Grouping[];
  /** A rate, or the field whose values are counted. */
  readonly measure: (typeof RATES)[number] | Grouping;
  readonly threshold: number;
  readonly timesUsual: number | undefined;
  readonly ofSpeed: number | undefined;
  readonly duration: number;
  readonly spread: readonly Grouping[];
  readonly less: Filter | undefined;
  readonly answeredBy: Filter | undefined;
  /** All that it names. */
  readonly fields: readonly Field[];
  /** Of the built-in rules of attacks, only one tells of each incident. */
  readonly isAttack: boolean;
}

/** What `makeRules` gives a `Detector`. */
export interface Rules {
  /** The names of those that are enabled. */
  readonly names: readonly string[];
  /** The fields that flows should have for them. */
  readonly fields: readonly Field[];
  /** @internal */
  readonly ofFlows: readonly FlowRule[];
  /** @internal */
  readonly ofHealth: Partial<Record<HealthName, { readonly threshold: number; readonly duration: number }>>;
}

function parseMeasure(text: string): FlowRule['measure'] {
  const [, counted] = /^distinct_(.+)$/.exec(text) ?? [];
  const rate = RATES.find((it) => it === text);
  const fields = rate === undefined && counted ? parseFields(counted) : [];
  if (rate ?? fields.length === 1) return rate ?? fields[0];
  throw usageError('expected packets, bits, flows, or distinct_ and a field');
}

function within(least: number, most: number, isWhole = false): (value: number) => number {
  return (value) => {
    if (value > least && value <= most && (!isWhole || Number.isInteger(value))) return value;
    throw usageError(
      `expected a ${isWhole ? 'whole ' : ''}number above ${least}${most < Infinity ? `, up to ${most}` : ''}`,
    );
  };
}

type Reader = <Setting extends keyof RuleSpec, Result>(
  setting: Setting,
  parse: (value: NonNullable<RuleSpec[Setting]>) => Result,
) => Result | undefined;

/** Reads the settings of one rule, and names the one that is wrong. */
function readerOf(name: string, spec: RuleSpec): Reader {
  return <Setting extends keyof RuleSpec, Result>(
    setting: Setting,
    parse: (value: NonNullable<RuleSpec[Setting]>) => Result,
  ): Result | undefined => {
    const value = spec[setting];
    try {
      return value === undefined ? undefined : parse(value);
    } catch (error) {
      throw error instanceof CoralError ? new RuleError(name, setting, error.message) : error;
    }
  };
}

function parseFields(text: string): Grouping[] {
  const by = text.trim() === '' ? [] : parseGroupings(text);
  fieldsNamed({ by });
  const odd = by.find(({ field, bins, lengths }) => bins ?? (lengths && field.group !== 'key'));
  if (odd) throw usageError(`${odd.field.name}: a rule has no bins, and a length only for src and dst`);
  return by;
}

function flowRule(name: string, spec: RuleSpec): FlowRule {
  const read = readerOf(name, spec);
  const [filter = parseFilter(''), less, answeredBy] = (['filter', 'less', 'answered_by'] as const).map((setting) =>
    read(setting, (text) => (text.trim() === '' ? undefined : parseFilter(text))),
  );
  const [by, spread] = [read('by', parseFields) ?? [], read('spread', parseFields) ?? []];
  const measure = read('measure', parseMeasure) ?? 'packets';
  const [threshold, timesUsual, ofSpeed] = [
    read('threshold', within(0, Infinity)),
    read('times_usual', within(1, Infinity)),
    read('of_speed', within(0, 1)),
  ];
  if ((threshold ?? ofSpeed) === undefined)
    throw new RuleError(name, undefined, 'expected a threshold, which with times_usual is the least that matters');
  if (
    ofSpeed !== undefined &&
    !(measure === 'bits' && /^exporter,(in|out)_if$/.test(String(by.map(({ field }) => field.name))))
  )
    throw new RuleError(name, 'of_speed', 'needs measure = "bits", and by = "exporter,in_if" or "exporter,out_if"');
  if (timesUsual !== undefined && typeof measure !== 'string')
    throw new RuleError(name, 'times_usual', 'needs a measure that is a rate');
  const groupings = [...by, ...spread, ...(typeof measure === 'string' ? [] : [measure])];
  const fields = [filter, less, answeredBy]
    .flatMap((where) => fieldsNamed({ where }))
    .concat(groupings.map(({ field }) => field));
  if (fields.some((field) => field.name === 'monitor'))
    throw new RuleError(name, undefined, 'each monitor is watched apart, so a rule cannot name one');
  return {
    ...{ name, filter, filterText: spec.filter ?? '', by, measure, spread, less, answeredBy, timesUsual, ofSpeed },
    threshold: threshold ?? 0,
    duration: read('duration', within(0, MAX_DURATION, true)) ?? (typeof measure === 'string' ? USUAL_DURATION : 60),
    fields: [...new Set(fields)],
    isAttack: Object.hasOwn(BUILT_IN, name) && ofSpeed === undefined,
  };
}

function healthRule(name: HealthName, spec: RuleSpec): { threshold: number; duration: number } {
  const known = ['enabled', ...Object.keys(HEALTH[name])];
  const odd = (Object.keys(spec) as (keyof RuleSpec)[]).find((setting) => !known.includes(setting));
  if (odd) throw new RuleError(name, odd, `this rule has only ${known.join(', ')}`);
  const read = readerOf(name, spec);
  return {
    threshold: read('threshold', within(0, 1)) ?? 0,
    duration: read('duration', within(0, MAX_HEALTH_DURATION, true))!,
  };
}

/** The built-in rules, with these changed or added. A mistake is a `RuleError`. */
export function makeRules(specs: Readonly<Record<string, RuleSpec>> = {}): Rules {
  const all = new Map<string, RuleSpec>(Object.entries({ ...BUILT_IN, ...HEALTH }));
  for (const [name, spec] of Object.entries(specs)) {
    if (!/^[A-Za-z][\w-]{0,63}$/.test(name))
      throw new RuleError(name.slice(0, 80), undefined, 'expected a name of letters, digits, - and _');
    const given = Object.fromEntries(Object.entries(spec).filter(([, value]) => value !== undefined));
    if (!all.has(name) && Object.keys(given).every((setting) => setting === 'enabled'))
      throw new RuleError(
        name,
        undefined,
        `no built-in rule has this name; they are ${Object.keys({ ...BUILT_IN, ...HEALTH }).join(', ')}`,
      );
    all.set(name, { ...all.get(name), ...given });
  }
  if (all.size > MAX_RULES) throw new CoralError('CORAL_LIMIT', `expected at most ${MAX_RULES} rules`);
  const isHealth = (name: string): name is HealthName => Object.hasOwn(HEALTH, name);
  const names = [...all].flatMap(([name, { enabled = true }]) => (enabled ? name : []));
  // Those that are switched off are checked too, so that switching one on cannot fail.
  const ofFlows = [...all]
    .flatMap(([name, spec]) => (isHealth(name) ? [] : flowRule(name, spec)))
    .filter(({ name }) => names.includes(name));
  const health = [...all].flatMap(([name, spec]) => (isHealth(name) ? [[name, healthRule(name, spec)] as const] : []));
  const ofHealth = Object.fromEntries(health.filter(([name]) => names.includes(name)));
  return { names, fields: [...new Set(ofFlows.flatMap(({ fields }) => fields))], ofFlows, ofHealth };
}
