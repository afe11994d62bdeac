// What an answer lacks, in words.
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { expectField } from '@coral/query/internal';
import { isOptional } from '@coral/table/internal';
import { SECOND, timeText } from '../levels.ts';
import { keepsFlows, type Settings } from '../settings.ts';
import type { Missing } from './types.ts';

const MOST_NAMED = 3;

export const secondsText = (seconds: number): string => timeText(seconds * SECOND);

/** One sentence for all of them. */
export function missingText(missing: readonly Missing[]): string {
  const texts = missing.slice(0, MOST_NAMED).map(({ monitor, from, to, field }) => {
    const which = `the flows of ${monitor} from ${secondsText(from)} to ${secondsText(to)}`;
    return field ? `${which} were stored without ${field}` : `${which} are not held`;
  });
  return [
    ...texts,
    ...(missing.length > MOST_NAMED ? [`and ${missing.length - MOST_NAMED} more like these`] : []),
  ].join('; ');
}

/** For a query that needs flows, of a time of which none are held. */
export function noFlowsError(
  missing: readonly Missing[],
  flowsFrom: number | undefined,
  settings: Settings,
): CoralError {
  const why =
    flowsFrom !== undefined
      ? `the store has flows from ${secondsText(flowsFrom)}`
      : keepsFlows(settings)
        ? 'the store has no flows at all'
        : 'the store keeps none until flow_days is set above 0';
  return new CoralError('CORAL_UNSUPPORTED', `this needs flows, but ${missingText(missing)}; ${why}`);
}

/** A filter on a field that was never measured would select nothing, and look like an answer. */
export function absentError(name: string): CoralError {
  const field = expectField(name);
  const need = /_net$|^direction$/.test(name)
    ? 'a networks file where they are stored'
    : name === 'boundary'
      ? 'interfaces that are marked as boundaries'
      : field.group === 'lookups'
        ? 'look-ups where they are stored'
        : isOptional(field)
          ? `--with ${field.group} where they are made`
          : '-t on the t2 tools that they pass';
  return usageError(`the flows of that time were stored without ${name}, which needs ${need}`);
}
