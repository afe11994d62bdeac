// An alert's fields and values, in the report's words.
import type { Alert } from '@coral/alert';
import { CoralError } from '@coral/base';
import type { Answers } from '../answers.ts';
import { parseBreakdown, type Breakdown } from '../explore/breakdown.ts';
import { titleOf } from '../explore/titles.ts';
import { labelOf, type Label } from '../labels.ts';

/** Undefined for a field that this release does not know. A prefix is a value of its field at that length. */
export function breakdownFor(field: string, value = ''): Breakdown | undefined {
  const length = /^(src|dst)$/.test(field) ? /\/\d+$/.exec(value)?.[0] : undefined;
  try {
    return parseBreakdown(length ? `${field}${value.includes(':') ? '/24' : ''}${length}` : field);
  } catch (error) {
    if (error instanceof CoralError) return undefined;
    throw error;
  }
}

export function fieldTitle(field: string, value?: string): string {
  const by = breakdownFor(field, value);
  return by === undefined ? field : titleOf(by);
}

/** An interface's number means something only where one router can have sent it. */
function routerOf({ exporters }: Answers, { subject, leading, monitor }: Alert): string | undefined {
  const known = leading.exporter?.map(({ key }) => key);
  const routers = known ?? exporters.filter((it) => it.monitor === monitor).map(({ exporter }) => exporter);
  return subject.exporter ?? (routers.length === 1 ? routers[0] : undefined);
}

export function valueLabel(answers: Answers, alert: Alert, field: string, value: string): Label {
  const { names } = answers.report;
  if (value === '') return { name: 'None' };
  if (/^(in|out)_if$/.test(field)) {
    const router = routerOf(answers, alert);
    const name = router && names?.routerName?.(router, Number(value));
    return name ? { name, note: value } : { name: value };
  }
  const by = breakdownFor(field, value);
  return by === undefined ? { name: value } : labelOf(by, value, names);
}
