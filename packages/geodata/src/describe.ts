import { existsSync } from 'node:fs';
import { dataPath } from './data-files.ts';
import type { LookupFiles } from './lookups.ts';
import { SOURCES } from './sources.ts';

/** Where one look-up's data comes from, and the credit that it needs. */
export interface DataDescription {
  readonly kind: 'routes' | 'countries' | 'ports';
  /** A user's file, or where the bundled data comes from. */
  readonly source: string;
  /** False where the file is missing. */
  readonly found: boolean;
  readonly version?: string;
  readonly licence?: string;
  /** The licence asks that this be shown with results, and on a web page linked to `url`. */
  readonly attribution?: string;
  readonly url?: string;
}

/** The data that `openLookups` would use with the same files. Nothing is loaded. */
export function describeLookups(files: LookupFiles = {}): DataDescription[] {
  return (['routes', 'countries', 'ports'] as const).map((kind) => {
    const file = files[kind];
    if (file !== undefined) return { kind, source: file, found: file === '-' || existsSync(file) };
    if (kind === 'ports') return { kind, source: 'the built-in rules of @coral/appports', found: true };
    return { kind, ...SOURCES[kind], found: existsSync(dataPath(kind, 'index')) };
  });
}
