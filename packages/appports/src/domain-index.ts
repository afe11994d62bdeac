import { domainToASCII } from 'node:url';
import { Mistake } from './mistake.ts';

const MAX_NAME = 253;

/** A rule's domain as names are sent: in lower case and Punycode, with no dot at either end. */
export function normalDomain(item: string): string {
  const mark = item.startsWith('!') ? '!' : '';
  const text = item.slice(mark.length).replace(/^\.|\.$/g, '');
  const isInternational = text.length <= MAX_NAME && /[^ -~]/.test(text) && !/[/\\?#]/.test(text);
  const domain = isInternational ? domainToASCII(text) : text.toLowerCase();
  if (domain.length > MAX_NAME || !domain.split('.').every((label) => /^[\w*-]{1,63}$/.test(label))) {
    throw new Mistake('a domain such as example.org or img-*.example.org', item);
  }
  return mark + domain;
}

/** Whether a label is `parts` with any text between them. Each is taken where it first fits, so nothing is retried. */
function fitsLabel(parts: readonly string[], label: string): boolean {
  if (parts.length === 1) return label === parts[0];
  if (!label.startsWith(parts[0])) return false;
  let at = parts[0].length;
  for (let i = 1; i < parts.length - 1; i++) {
    const found = label.indexOf(parts[i], at);
    if (found < 0) return false;
    at = found + parts[i].length;
  }
  const last = parts[parts.length - 1];
  return label.length - last.length >= at && label.endsWith(last);
}

interface Entry<Value> {
  readonly value: Value;
  readonly isException: boolean;
  /** The labels up to the last one with a `*`, from right to left, each split at its stars. */
  readonly wildLabels: readonly (readonly string[])[];
  /** More labels are more specific, and then more characters other than `*`. */
  readonly specificity: number;
}

/** Whether the labels of `name` before `end` finish with the entry's wild labels. */
function fits({ wildLabels }: Entry<unknown>, name: string, end: number): boolean {
  for (const parts of wildLabels) {
    if (end <= 0) return false;
    const start = name.lastIndexOf('.', end - 1) + 1;
    if (!fitsLabel(parts, name.slice(start, end))) return false;
    end = start - 1;
  }
  return true;
}

/** Values by domain. A domain covers itself and every name beneath it. */
export class DomainIndex<Value> {
  /** By the labels after the last `*`. */
  readonly #entries = new Map<string, Entry<Value>[]>();

  add(item: string, value: Value): void {
    const isException = item.startsWith('!');
    const domain = normalDomain(item).slice(Number(isException));
    const labels = domain.split('.');
    const wild = labels.findLastIndex((label) => label.includes('*')) + 1;
    const wildLabels = labels.slice(0, wild).map((label) => label.split('*'));
    const specificity = labels.length * (MAX_NAME + 1) + domain.replaceAll('*', '').length;
    const suffix = labels.slice(wild).join('.');
    const entries = this.#entries.get(suffix) ?? [];
    entries.push({ value, isException, wildLabels: wildLabels.reverse(), specificity });
    this.#entries.set(suffix, entries);
  }

  /** The entries that cover a name, but for those whose value has an exception that is at least as specific. */
  find(name: string): { readonly value: Value; readonly specificity: number }[] {
    const found: Entry<Value>[] = [];
    if (name.length > MAX_NAME) return found;
    for (let start = 0; start <= name.length + 1;) {
      const entries = this.#entries.get(name.slice(start));
      if (entries) for (const entry of entries) if (fits(entry, name, start - 1)) found.push(entry);
      const dot = name.indexOf('.', start);
      start = dot >= 0 ? dot + 1 : Math.max(start, name.length) + 1;
    }
    if (!found.some(({ isException }) => isException)) return found;
    const exceptions = new Map<Value, number>();
    for (const { value, isException, specificity } of found) {
      if (isException) exceptions.set(value, Math.max(specificity, exceptions.get(value) ?? 0));
    }
    return found.filter(({ value, specificity }) => specificity > (exceptions.get(value) ?? 0));
  }
}
