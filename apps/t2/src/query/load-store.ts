import { openStoreToRead } from '@coral/app-shared';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Loading } from './loading.ts';

/** A writer may merge or delete a file while the SQL runs. */
const MOST_TRIES = 5;

/** Makes a store's flows the view, and runs the SQL on it. */
export async function withStoredFlows(loading: Loading, name: string, run: () => Promise<void>): Promise<void> {
  const { view, context, hasLookupFiles } = loading;
  if (hasLookupFiles) throw usageError("the look-up files apply to files; a store's flows were looked up as they came");
  const { missingText } = await import('@coral/store/internal');
  const store = await openStoreToRead(name, context.log);
  try {
    // This says so if no flows are held.
    const { missing } = await store.query({ limit: 1, where: { is: 'or', parts: [] } });
    if (missing) context.log.warn(missingText(missing));
    for (let tries = 1; ; tries++) {
      const sql = store.flowsSql();
      if (sql !== undefined) await view.setQuery(sql);
      try {
        return await run();
      } catch (error) {
        if (
          !(error instanceof CoralError) ||
          tries === MOST_TRIES ||
          store.flowsSql() === sql ||
          context.signal.aborted
        )
          throw error;
      }
    }
  } finally {
    await store.close();
  }
}
