// What a reader types. A mistake in it is shown in its form, on the page that the form was sent from.
import { CoralError } from '@coral/base';
import type { Report } from './report.ts';
import { parseView, type View } from './view.ts';

/** The parameters that each form replaces. */
export const FORMS = {
  zone: ['zone'],
  dates: ['range', 'from', 'to'],
  filter: ['where'],
  fields: ['by'],
  search: ['search'],
} as const;
export type FormName = keyof typeof FORMS;

/** The parameter in which a form sends what its own were before, as a query string. */
export const FORMER = 'was';

export interface Mistake {
  readonly form: FormName;
  readonly message: string;
  readonly typed: URLSearchParams;
}

function attempt(query: URLSearchParams, report: Report): View | CoralError {
  try {
    return parseView(query, report);
  } catch (error) {
    if (error instanceof CoralError) return error;
    throw error;
  }
}

/** The view that is asked for, or else the one before a form's mistake. Any other mistake is thrown. */
export function readView(typed: URLSearchParams, report: Report): { view: View; mistake?: Mistake } {
  const asked = attempt(typed, report);
  if (!(asked instanceof CoralError)) return { view: asked };
  const former = [...new URLSearchParams(typed.get(FORMER) ?? '')];
  for (const form of Object.keys(FORMS) as FormName[]) {
    const isOwn = ([name]: [string, string]): boolean => (FORMS[form] as readonly string[]).includes(name);
    // Where no form sent a breakdown, it is a wrong address.
    if (form === 'fields' && !typed.has(FORMER)) continue;
    const view = attempt(
      new URLSearchParams([...[...typed].filter((it) => !isOwn(it)), ...former.filter(isOwn)]),
      report,
    );
    if (!(view instanceof CoralError)) return { view, mistake: { form, message: asked.message, typed } };
  }
  throw asked;
}
