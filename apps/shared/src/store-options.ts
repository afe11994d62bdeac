import { CoralError, type Log } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { integerOption, type Context, type Options } from '@coral/command';
import type { FlowBounds, Store } from '@coral/store';

export function parseGigabytes(text: string): number {
  if (/^\d{1,9}(\.\d{1,9})?$/.test(text.trim())) return Number(text);
  throw usageError('expected a number of gigabytes, such as 10 or 0.5');
}

/** For a command that writes to a store. The store records them. */
export const FLOW_BOUND_OPTIONS = {
  flowDays: {
    long: 'flow-days',
    value: 'N',
    parse: integerOption(0, 100_000),
    help: "keep flows for N days; 0 keeps none, and deletes any (default: the store's setting, or 14)",
  },
  flowGigabytes: {
    long: 'flow-gigabytes',
    value: 'N',
    parse: parseGigabytes,
    help: "delete the oldest flows beyond this size (default: the store's setting, or 10)",
  },
} as const satisfies Options;

export function flowBoundsOf({
  flowDays,
  flowGigabytes,
}: Context<typeof FLOW_BOUND_OPTIONS>['options']): Partial<FlowBounds> {
  return { days: flowDays, gigabytes: flowGigabytes };
}

/** Opens the store in a folder, or the one that a report.conf names, to ask it. */
export async function openStoreToRead(name: string, log: Log): Promise<Store> {
  const { openNamedStore } = await import('@coral/monitor/internal');
  const store = await openNamedStore(name, { readOnly: true, log });
  if ((await store.monitors().catch((error) => store.close().then(() => Promise.reject(error)))).length > 0)
    return store;
  await store.close();
  throw new CoralError('CORAL_IO', `${name}: there is no store here, or nothing in it`);
}
