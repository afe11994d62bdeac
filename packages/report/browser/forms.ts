// The toolbar's menu and panels.
import { UTC } from '../src/zone.ts';

function openPanel(): HTMLDetailsElement | null {
  return document.querySelector('details[name=panel][open]');
}

function closeOnEscape({ key }: KeyboardEvent): void {
  const panel = key === 'Escape' && openPanel();
  if (!panel) return;
  panel.open = false;
  panel.querySelector('summary')?.focus();
}

function useOwnZone({ form }: HTMLButtonElement): void {
  form!.querySelector<HTMLInputElement>('[name=zone]')!.value = Intl.DateTimeFormat().resolvedOptions().timeZone;
  form!.submit();
}

/** The browser knows the names, so no page has to carry them. */
function suggestZones({ target }: Event): void {
  const list = target instanceof HTMLInputElement && target.name === 'zone' && target.list;
  if (list && list.options.length === 0) {
    list.append(...[UTC, ...Intl.supportedValuesOf('timeZone')].map((name) => new Option('', name)));
  }
}

export function tendForms(): void {
  document.addEventListener('change', ({ target }) => {
    if (target instanceof HTMLSelectElement) target.form?.submit();
  });
  document.addEventListener('keydown', closeOnEscape);
  document.addEventListener('focusin', suggestZones);
  document.addEventListener('click', ({ target }) => {
    const panel = openPanel();
    if (panel && !panel.contains(target as Node)) panel.open = false;
    if (target instanceof HTMLButtonElement && 'ownZone' in target.dataset) useOwnZone(target);
  });
  // A page that comes back from the browser's cache still has the choice by which it was left.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted) for (const form of document.forms) form.reset();
  });
}
