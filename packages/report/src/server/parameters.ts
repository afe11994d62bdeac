import { usageError } from '@coral/base/internal';
import type { Report } from '../report.ts';

/** Refuses what would be ignored, so that a mistyped filter does not look like a result. */
export function checkParameters(query: URLSearchParams, known: readonly string[], report: Report): void {
  for (const name of new Set(query.keys())) {
    // Scripts add such names to get past caches.
    if (name.startsWith('_') || name === 'token') continue;
    if (!known.includes(name)) {
      const expected = known.length > 0 ? `one of ${known.join(', ')}` : 'none';
      throw usageError(`${name.slice(0, 80)}: not a parameter of this path; expected ${expected}`);
    }
    if (name !== 'key' && new Set(query.getAll(name)).size > 1) throw usageError(`${name}: expected one value`);
  }
  const monitor = query.get('monitor');
  if (monitor && monitor !== (report.monitor ?? monitor)) {
    throw usageError(`monitor=${monitor.slice(0, 80)}: this report shows only ${report.monitor}`);
  }
}
