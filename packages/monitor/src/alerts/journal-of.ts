import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Journal } from '@coral/alert';
import type { Log } from '@coral/base';

/** The alerts lie beside the data, in the store's folder. */
export function journalOf(storeDirectory: string, log?: Log): Journal {
  return new Journal({ directory: join(storeDirectory, '@alerts'), log });
}

/** Undefined for a store whose flows no rule has watched. */
export function existingJournalOf(storeDirectory: string, log?: Log): Journal | undefined {
  const journal = journalOf(storeDirectory, log);
  return existsSync(journal.directory!) ? journal : undefined;
}
