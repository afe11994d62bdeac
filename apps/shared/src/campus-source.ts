import { setImmediate } from 'node:timers/promises';
import { usageError } from '@coral/base/internal';
import type { Context } from '@coral/command';
import { campusFlows } from '@coral/netflow';
import type { FieldGroup, Interval } from '@coral/table';
import { refusePacketSettings } from './collector-source.ts';
import { openLookupFiles } from './lookup-files.ts';

const SOURCE = 'sample:campus';

export function namesCampus(operands: readonly string[]): boolean {
  return operands.includes(SOURCE);
}

/** Its look-ups are those of the bundled data and its own networks. Without `groups` it has every column. */
export function openCampus(
  context: Pick<Context, 'config' | 'log' | 'signal'>,
  operands: readonly string[],
  groups?: readonly FieldGroup[],
): AsyncIterable<Interval> {
  const { log, signal } = context;
  if (operands.length > 1) throw usageError(`expected ${SOURCE} to be the only source`);
  refusePacketSettings(context, SOURCE);
  async function* intervals(): AsyncGenerator<Interval> {
    log.error(`${SOURCE} is made-up traffic`);
    const bundled = openLookupFiles({ options: {}, log });
    const looksUp = groups?.some((group) => group === 'lookups' || group === 'names') ?? true;
    const lookups = looksUp ? { asFinder: await bundled.asFinder(), countries: await bundled.countries() } : {};
    for (const interval of campusFlows({ with: groups, lookups })) {
      yield interval;
      // A signal is heard only in a turn of the event loop.
      await setImmediate();
      if (signal.aborted) return;
    }
  }
  return intervals();
}
