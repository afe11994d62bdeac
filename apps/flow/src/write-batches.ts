import { withRecords, type RecordOutput } from '@coral/app-shared';
import { CoralError } from '@coral/base';
import type { ConnectionBatch } from '@coral/connections';
import type { RotatingFile } from '@coral/rotfile';
import type { Column } from '@coral/t2/internal';

/** Where files rotate, each has the connections that ended in one interval, and is closed when that does. */
export async function writeBatches(
  context: Parameters<typeof withRecords>[0],
  columns: readonly Column[],
  file: RotatingFile,
  batches: AsyncGenerator<ConnectionBatch, void>,
): Promise<void> {
  let next: IteratorResult<ConnectionBatch, void> = { done: true, value: undefined };
  const writeFile = async (out: RecordOutput): Promise<void> => {
    await out.headings();
    for (; !next.done; next = await batches.next()) {
      context.log.rotate(next.value.interval);
      await out.batch(next.value);
      if (file.isRotating && next.value.endsInterval) return;
    }
  };
  const write = (): Promise<void> =>
    withRecords(context, columns, writeFile, { file, begin: next.value?.interval ?? 0n });
  try {
    next = await batches.next().catch(async (error) => {
      // An input that cannot be read leaves an old file alone, but one that is cut short gives an empty result.
      if (error instanceof CoralError && error.code === 'CORAL_TRUNCATED') await write();
      throw error;
    });
    do await write();
    while (!(next = await batches.next()).done);
  } finally {
    await batches.return();
    await file.close();
  }
}
