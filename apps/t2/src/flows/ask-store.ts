import { INTERVAL_SETTINGS, openLookupFiles, openStoreToRead, parseGigabytes } from '@coral/app-shared';
import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { integerOption, type Context, type Options } from '@coral/command';
import type { Query } from '@coral/query';
import type { Store, StoreQuery } from '@coral/store';
import { FILE_OPTIONS } from './ask-files.ts';
import type { Outcome } from './for-people.ts';

const USUAL_SECONDS = 600;

export const STORE_OPTIONS = {
  store: { long: 'store', value: 'DIR', help: 'ask the store in this folder, or the one that this report.conf names' },
  monitor: { long: 'monitor', value: 'NAME', help: "with --store, only this monitor's flows" },
  seconds: {
    long: 'max-seconds',
    value: 'N',
    parse: integerOption(1),
    help: `with --store, stop the query after so long (default: ${USUAL_SECONDS})`,
  },
  gigabytes: {
    long: 'max-gigabytes',
    value: 'N',
    parse: parseGigabytes,
    help: 'with --store, stop it if it needs more memory (default: 2)',
  },
} as const satisfies Options;

/** No rows would otherwise look like no traffic. */
async function refuseUnmeasured(
  store: Store,
  name: string,
  { monitor, from = 0, to = Infinity }: StoreQuery,
): Promise<void> {
  if ((await store.totals({ monitor, from, to, points: 1 })).points.length > 0) return;
  const { secondsText } = await import('@coral/store/internal');
  const monitors = await store.monitors(monitor);
  const [first, last] = [Math.min(...monitors.map((it) => it.from)), Math.max(...monitors.map((it) => it.to))];
  const extent = `it has traffic only from ${secondsText(first)} to ${secondsText(last)}`;
  throw new CoralError(
    'CORAL_UNSUPPORTED',
    `${name}: nothing was measured in that time${to <= first || from > last ? `; ${extent}` : ''}`,
  );
}

/** Says from when flows are held, wherever that may matter. */
async function ask(
  { log, signal }: Pick<Context, 'log' | 'signal'>,
  name: string,
  query: StoreQuery,
): Promise<Outcome> {
  const { describeRouters, missingText, routerNames, secondsText } = await import('@coral/store/internal');
  const store = await openStoreToRead(name, log);
  try {
    const answer = await store.query({ ...query, signal });
    const { missing, widened, flowsFrom, source } = answer;
    const held = flowsFrom === undefined ? 'no flows are held' : `flows are held from ${secondsText(flowsFrom)}`;
    log.info(`answered from the ${source}; ${held}`);
    if (widened && !query.intervals) {
      const range = `from ${secondsText(widened.from)} to ${secondsText(widened.to)}`;
      log.warn(`${held}, so this counts the whole intervals ${range}, from the ${source}`);
    }
    if (answer.rows.length === 0 && !missing) await refuseUnmeasured(store, name, query);
    const routers = answer.fields.some(({ name }) => name === 'exporter')
      ? describeRouters((await store.settings()).routers, await store.exporters(query.monitor))
      : undefined;
    const outcome = { answer, routerName: routers?.size ? routerNames(routers) : undefined };
    if (!missing) return outcome;
    const message = `${name}: the answer is incomplete: ${missingText(missing)}; ${held}`;
    // Whoever names no time asks about the flows that there are.
    const isAsked = ({ from, field }: (typeof missing)[number]): boolean =>
      field !== undefined || query.from !== undefined || source !== 'flows' || from >= (flowsFrom ?? 0);
    if (missing.some(isAsked)) return { ...outcome, fault: new CoralError('CORAL_TRUNCATED', message) };
    log.warn(`${held}; earlier traffic is not in this answer`);
    return outcome;
  } finally {
    await store.close();
  }
}

export async function askStore(context: Context<typeof STORE_OPTIONS>, query: Query): Promise<Outcome> {
  const { options, config, log } = context;
  const { store, monitor, seconds = USUAL_SECONDS, gigabytes } = options;
  const [, idle] = Object.entries(FILE_OPTIONS).find(([key]) => key in options) ?? [];
  const setting = INTERVAL_SETTINGS.find((name) => config.given.has(name));
  if (idle ?? setting)
    throw usageError(`${idle ? `--${idle.long}` : `-C${setting}`} applies to files; a store has what it was given`);
  const outcome = await ask(context, store!, { ...query, monitor, seconds, gigabytes });
  const isForPeople =
    ((options as { format?: string }).format ?? 'text') === 'text' &&
    outcome.answer.fields.some(({ name }) => name.endsWith('_as'));
  return {
    ...outcome,
    nameOf: isForPeople ? (await openLookupFiles({ options: {}, log }).asFinder()).nameOf : undefined,
  };
}
