import type { Alert } from '@coral/alert';
import type { Page } from '../page.ts';
import { homeView, normalize, type View } from '../view.ts';

/** The address of a view that keeps nothing of the page's but its zone. */
export function freshUrl({ site, answers, view }: Page, changes: Partial<View>): string | undefined {
  return site.pageUrl(normalize({ ...homeView(answers.report), zone: view.zone, ...changes }));
}

export function alertUrl(page: Page, { id }: Alert): string | undefined {
  return freshUrl(page, { page: 'alerts', key: id });
}

/** The alerts of the page's monitor and range. */
export function alertsUrl(page: Page, changes?: Partial<View>): string | undefined {
  return page.url({ page: 'alerts', key: undefined, ...changes });
}
