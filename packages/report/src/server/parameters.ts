import { usageError } from '@coral/base/internal';
import type { Report } from '../report.ts';
import { VIEW_PARAMETERS } from '../view.ts';

/** Every path takes all of them, so that one query string serves a page and each answer behind it. */
const KNOWN: readonly string[] = [...VIEW_PARAMETERS, 'points'];

/** Refuses unknown names and filters that would be ignored, so that neither looks like a result. */
export function checkParameters(
  query: URLSearchParams,
  report: Report,
  takesKeys: boolean,
  own: readonly string[] = [],
): void {
  if (!takesKeys && query.getAll('key').some((key) => key !== '')) {
    throw usageError('key: this path counts all traffic; for one entry, ask /api/series or /api/top');
  }
  for (const name of new Set(query.keys())) {
    // Scripts add such names to get past caches.
    if (name.startsWith('_') || name === 'token') continue;
    if (!KNOWN.includes(name) && !own.includes(name)) {
      throw usageError(`${name.slice(0, 80)}: not a parameter; expected one of ${[...KNOWN, ...own].join(', ')}`);
    }
    if (name !== 'key' && name !== 'where' && new Set(query.getAll(name)).size > 1)
      throw usageError(`${name}: expected one value`);
  }
  const monitor = query.get('monitor');
  if (monitor && monitor !== (report.monitor ?? monitor)) {
    throw usageError(`monitor=${monitor.slice(0, 80)}: this report shows only ${report.monitor}`);
  }
}
