import { on, EventEmitter } from 'node:events';
import type { Alert, AlertEvent, Rules } from '@coral/alert';
import { namesCollector, openCollector, openStoreToRead } from '@coral/app-shared';
import { CoralError, makeTime } from '@coral/base';
import type { Context } from '@coral/command';
import { AlertWatch, storedFlows } from '@coral/monitor/internal';
import type { RouterSettings } from '@coral/store';
import { secondsText } from '@coral/store/internal';
import type { Interval, Lookups } from '@coral/table';
import { openFlows } from '../flows/open-flows.ts';
import { sortFiles } from '../flows/sort-files.ts';

export interface Search {
  readonly rules: Rules;
  readonly lookups: Lookups;
  readonly routers?: readonly RouterSettings[];
  readonly monitor?: string;
  readonly from?: number;
  readonly to?: number;
}

type SourceContext = Parameters<typeof openFlows>[0];

/** Each alert as it closes. Of a live source it is also given as it opens. What was found before a fault still counts. */
async function* alertsIn(
  watch: AlertWatch,
  intervals: AsyncIterable<Interval>,
  tick?: () => AlertEvent[],
): AsyncGenerator<Alert> {
  const told = (events: AlertEvent[]): Alert[] =>
    events.flatMap(({ event, alert }) => (event === 'closed' || (tick && event === 'opened') ? alert : []));
  try {
    for await (const interval of intervals) yield* told([...watch.add(interval), ...(tick?.() ?? [])]);
  } finally {
    yield* told(watch.finish());
  }
}

/** A collector only lends its fresh records, so the rules run inside its call. */
async function* fromCollector(context: SourceContext, watch: AlertWatch): AsyncGenerator<Alert> {
  const found = new EventEmitter();
  const tell = (events: AlertEvent[]): void =>
    void events.forEach(({ event, alert }) => event !== 'updated' && found.emit('alert', alert));
  const { intervals, exporters } = openCollector(context, 1, {
    with: ['ip', 'router'],
    onFresh: (flows) => tell([...watch.add(flows), ...watch.tick(Date.now() / 1000, exporters())]),
  });
  const alerts = on(found, 'alert', { close: ['end'] });
  const collecting = (async (): Promise<void> => {
    for await (const interval of intervals) void interval;
    tell(watch.finish());
  })().finally(() => found.emit('end'));
  collecting.catch(() => {});
  for await (const [alert] of alerts) yield alert as Alert;
  await collecting;
}

export async function* alertsOfSources(
  context: SourceContext,
  search: Search,
  countsPackets: boolean,
): AsyncGenerator<Alert> {
  const { operands, log } = context;
  const { rules, lookups, routers, monitor = 'traffic' } = search;
  const watch = new AlertWatch({ monitor, routers, lookups }, { rules, log });
  if (namesCollector(operands)) return yield* fromCollector(context, watch);
  const files = await sortFiles(operands, countsPackets, log);
  // The look-ups are made by the rules, for the few flows that need them.
  const named = rules.fields.filter(({ group }) => group !== 'lookups');
  const { routes, ports } = context.options;
  const naming = named.some(({ group }) => group === 'names') && { ...(routes && { routes }), ...(ports && { ports }) };
  const options = { with: [['ip' as const, 'router' as const]], ...naming };
  const { intervals } = await openFlows({ ...context, options }, files, named, makeTime(1));
  const isLive = operands.some((operand) => operand.startsWith('if:'));
  yield* alertsIn(watch, intervals, isLive ? () => watch.tick(Date.now() / 1000) : undefined);
}

export async function* alertsOfStore(
  { log, signal }: Pick<Context, 'log' | 'signal'>,
  name: string,
  search: Search,
): AsyncGenerator<Alert> {
  const { rules, lookups, from, to } = search;
  const store = await openStoreToRead(name, log);
  try {
    const routers = search.routers ?? (await store.settings()).routers;
    const monitors = await store.monitors(search.monitor);
    if (monitors.length === 0) throw new CoralError('CORAL_USAGE', `${name}: has no monitor ${search.monitor}`);
    let isAnyRead = false;
    for (const { name: monitor, from: began } of monitors) {
      const held = await store.flowsFrom(monitor);
      if (held === undefined) log.warn(`${monitor}: no flows are held, so no rule is run`);
      else if (held > Math.max(from ?? 0, began)) log.warn(`${monitor}: flows are held only from ${secondsText(held)}`);
      async function* read(): AsyncGenerator<Interval> {
        for await (const interval of storedFlows(store, { monitor, from, to, signal }))
          yield ((isAnyRead = true), interval);
      }
      yield* alertsIn(new AlertWatch({ monitor, routers, lookups }, { rules, log }), read());
    }
    // No output would otherwise look like no incident.
    if (!isAnyRead) throw new CoralError('CORAL_UNSUPPORTED', `${name}: holds no flows of that time`);
  } finally {
    await store.close();
  }
}
