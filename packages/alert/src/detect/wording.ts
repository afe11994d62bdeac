// From a rule and a key to an alert's words and its filter.
import { formatSi } from '@coral/base/internal';
import { filterParts, quotedValue } from '@coral/query/internal';
import type { Alert } from '../alert.ts';
import type { FlowRule } from '../rules/rules.ts';

const WORDS: Readonly<Record<string, string>> = { src_port: 'src port', dst_port: 'dst port', pro: 'proto' };
const NOUNS: Readonly<Record<string, string>> = { src: 'sources', dst: 'hosts', dport: 'ports', dst_port: 'ports' };
/** A leader with this share is named in the summary. */
const DOMINANT = 0.8;

export function unitOf({ measure, duration }: FlowRule): string {
  if (typeof measure === 'string') return `${measure} a second`;
  const { name } = measure.field;
  return `${NOUNS[name] ?? `values of ${name}`} in ${duration === 60 ? 'a minute' : `${duration} s`}`;
}

function testOf(field: string, value: string): string {
  if (value === '') return `${field} = null`;
  if (field === 'src' || field === 'dst') return `${field} ${value.includes('/') ? 'net' : 'host'} ${value}`;
  return `${WORDS[field] ?? `${field} =`} ${/^[\da-f.:/]+$/.test(value) ? value : quotedValue(value)}`;
}

const dominant = (leading: Alert['leading'], field: string): string | undefined =>
  leading[field]?.[0].share >= DOMINANT ? leading[field][0].key : undefined;

/** The flood rules' own filters name fields that a store may lack, so theirs go by what was seen. */
export function filterOf(rule: FlowRule, { subject, leading }: Pick<Alert, 'subject' | 'leading'>): string {
  const protocol = dominant(leading, 'pro');
  const own = !(rule.isAttack && rule.timesUsual)
    ? filterParts(rule.filterText)
    : protocol
      ? [testOf('pro', protocol)]
      : [];
  return [...Object.entries(subject).map(([field, value]) => testOf(field, value)), ...own].join(' and ') || 'any';
}

export function summaryOf(
  rule: FlowRule,
  { subject, leading, peak }: Pick<Alert, 'subject' | 'leading' | 'peak'>,
): string {
  const places = Object.entries(subject).map(([field, value]) =>
    field === 'dst' ? `against ${value}` : field === 'src' ? `from ${value}` : `${field} ${value || 'none'}`,
  );
  const [victim, from, to] = ['dst', 'src_port', 'dst_port'].map((field) => dominant(leading, field));
  const hasPorts = ['6', '17'].includes(dominant(leading, 'pro') ?? '');
  const details = [
    !subject.dst && victim && `against ${victim}`,
    hasPorts && from && `from port ${from}`,
    hasPorts && to && `to port ${to}`,
  ];
  const amount = `${formatSi(peak, '').trim()} ${unitOf(rule)}`;
  return `${[rule.name, ...places].join(' ')}: ${[amount, ...details.filter(Boolean)].join(', ')}`;
}
