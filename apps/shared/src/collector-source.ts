import { makeTime } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Context } from '@coral/command';
import { refuseIdleSetting, UNIVERSAL_SETTINGS } from '@coral/command/internal';
import { collectFlows, ExporterWatch } from '@coral/netflow';
import { formatEndpoint, parseEndpoint } from '@coral/netflow/internal';
import type { ExporterHealth, FieldGroup, Interval } from '@coral/table';

/** Routers export a flow about 15 s after its end. A longer wait would keep the page empty for longer. */
const MAX_LATE = makeTime(20);

/** What a command may choose of its collector. `log` and `signal` stand in for the command's own once it runs. */
export interface CollectorOptions {
  readonly with?: readonly FieldGroup[];
  readonly log?: Pick<Context['log'], 'error' | 'warn' | 'info'>;
  readonly signal?: AbortSignal;
}

export function namesCollector(operands: readonly string[]): boolean {
  return operands.some((name) => name.startsWith('udp:'));
}

/** For a source that gives flows, and no packets. */
export function refusePacketSettings(
  context: Pick<Context, 'config' | 'log'>,
  source: string,
  allowed: readonly string[] = [],
): void {
  for (const name of context.config.given) {
    if (allowed.includes(name) || UNIVERSAL_SETTINGS.includes(name)) continue;
    const message = `-C${name} would have no effect on ${source}`;
    if (name === 'anonymize') throw usageError(message);
    refuseIdleSetting(context, name, message);
  }
}

/** `udp:HOST:PORT`: the flows that routers export to that address. */
export function openCollector(
  context: Pick<Context, 'operands' | 'config' | 'log' | 'signal'>,
  defaultSeconds: number,
  { with: groups, log = context.log, signal = context.signal }: CollectorOptions = {},
): { port: number; intervals: AsyncIterable<Interval>; exporters: () => ExporterHealth[] } {
  const { operands, config } = context;
  if (operands.length > 1) throw usageError('expected udp:HOST:PORT to be the only source');
  refusePacketSettings(context, 'exported flows', ['interval']);
  const listen = parseEndpoint(operands[0].slice('udp:'.length));
  const interval = config.interval ?? makeTime(defaultSeconds);
  const watch = new ExporterWatch();
  const intervals = collectFlows({
    listen,
    interval,
    late: 2n * interval < MAX_LATE ? 2n * interval : MAX_LATE,
    with: groups,
    reuseRows: true,
    log,
    signal,
    watch,
    onListening: (endpoint) => log.error(`listening for flows on ${formatEndpoint(endpoint)}`),
  });
  return { port: listen.port, intervals, exporters: () => watch.list() };
}
