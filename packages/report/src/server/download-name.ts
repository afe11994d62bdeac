import type { Answer } from '@coral/store';
import type { FromFlows } from '../explore/flow-answers.ts';
import type { View } from '../view.ts';
import { clockTime, UTC } from '../zone.ts';

const MAX_PART = 40;

/** CSV, or SVG if its name says so. */
export class Download {
  readonly text: string;
  readonly name: string;

  constructor(text: string, name: string) {
    this.text = text;
    this.name = name;
  }
}

/** Only what is safe in a header and on any file system. */
function plain(text: string): string {
  return text.replace(/[^\w.]+/g, '_').slice(0, MAX_PART);
}

/**
 * Such as `coral-top-src_as-bits-uplink-20260106T000000Z-20260107T000000Z.csv`. CSV has no place for an answer's
 * gaps, so the name says that it has some.
 */
export function downloadName(
  kind: string,
  view: Partial<View>,
  { from, to, gaps, missing }: Answer & FromFlows,
  isCut = false,
  extension = 'csv',
): string {
  const times = [from, Math.ceil(to)].map((time) => `${clockTime(time, UTC).replace(/[-:]/g, '')}Z`);
  const subject = kind === 'flows' ? [view.key] : [kind !== 'percentile' && view.by, view.key, view.counter];
  const parts = [
    'coral',
    (gaps ?? missing ?? isCut) && 'incomplete',
    kind,
    ...subject,
    view.where,
    view.monitor,
    ...times,
  ];
  return `${parts.flatMap((part) => (part ? plain(part) : [])).join('-')}.${extension}`;
}
