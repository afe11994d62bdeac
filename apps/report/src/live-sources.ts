// The sources of `coral serve`.
import { endpointOf, listenForFlows, mapIntervals, openIntervals } from '@coral/app-shared';
import { makeTime } from '@coral/base';
import type { Context } from '@coral/command';
import { FlowNames, type NamingOptions } from '@coral/connections';
import type { LiveSource, SourceHooks, SourceSettings } from '@coral/monitor/internal';
import { spliceIntervals, type Interval } from '@coral/table';

type SourceContext = Pick<Context, 'config' | 'log'>;

/** Finds what mistakes it can without opening anything. */
export function checkSource({ log }: Pick<Context, 'log'>, { from, isCollecting, allow }: SourceSettings): void {
  if (!isCollecting) return;
  for (const source of from) {
    if (!/^(127\.|::1$|localhost$)/.test(endpointOf(source).host) && !allow)
      log.warn(`${source}: anyone who can reach it may add flows; allow names the exporters`);
  }
}

/** The rules get each second's flows, and the store gets those seconds put together. */
function capture(
  { config, log }: SourceContext,
  settings: SourceSettings,
  hooks: SourceHooks,
): AsyncIterable<Interval> {
  const { from, filter, names = true, interval } = settings;
  const lookups = hooks.lookups() as NamingOptions['lookups'];
  const seconds = openIntervals(
    {
      config: { ...config, filters: filter === undefined ? [] : [filter], alignIntervals: true },
      log,
      signal: hooks.signal,
    },
    from,
    {
      interval: makeTime(1),
      flow: { with: names ? ['ip', 'names'] : ['ip'] },
      names: names ? new FlowNames({ lookups, log }) : undefined,
    },
  );
  return spliceIntervals(
    mapIntervals(seconds, (second) => (hooks.onFresh(second), second)),
    makeTime(interval),
    log,
  );
}

export function openLiveSource(context: SourceContext, settings: SourceSettings, hooks: SourceHooks): LiveSource {
  const { from, isCollecting, interval, allow, rate } = settings;
  if (!isCollecting) return { intervals: capture(context, settings, hooks) };
  const { signal, onFresh } = hooks;
  return listenForFlows(from, {
    interval: makeTime(interval),
    with: ['ip', 'router'],
    allow,
    rate,
    signal,
    onFresh,
    log: context.log,
  });
}
