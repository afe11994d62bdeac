import { printable } from '@coral/base/internal';
import type { Report } from '../report.ts';

export const HEALTH_PATH = '/healthz';

/** Anyone may ask whether all is well. What is wrong may name paths and servers, so that needs the token. */
export function healthOf(report: Report, isLetIn: boolean): [text: string, status: 200 | 503] {
  const problems = report.problems?.() ?? [];
  if (problems.length === 0) return ['ok\n', 200];
  return [['not ok', ...(isLetIn ? problems : [])].map((line) => `${printable(line)}\n`).join(''), 503];
}
