import { makeTime, type Time } from '@coral/base';
import { usageError } from '@coral/base/internal';
import type { Context } from '@coral/command';
import { refuseIdleSetting, UNIVERSAL_SETTINGS } from '@coral/command/internal';
import { collectFlows, ExporterWatch, type CollectOptions, type Endpoint } from '@coral/netflow';
import { formatEndpoint, parseEndpoint } from '@coral/netflow/internal';
import type { ExporterHealth, FieldGroup, Interval } from '@coral/table';

/** Routers export a flow about 15 s after its end. A longer wait would keep the page empty for longer. */
const MAX_LATE = makeTime(20);

/** What a command may choose of its collector. `log` and `signal` stand in for the command's own once it runs. */
export interface CollectorOptions {
  readonly with?: readonly FieldGroup[];
  readonly log?: Pick<Context['log'], 'error' | 'warn' | 'info'>;
  readonly signal?: AbortSignal;
  readonly onFresh?: CollectOptions['onFresh'];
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

export interface Collector {
  readonly intervals: AsyncIterable<Interval>;
  readonly exporters: () => ExporterHealth[];
}

/** Listens on sources such as `udp:HOST:PORT`, for a page that should not stay empty for long. */
export function listenForFlows(
  sources: readonly string[],
  options: Omit<CollectOptions, 'listen'> & Required<Pick<CollectorOptions, 'log'>> & { readonly interval: Time },
): Collector {
  const { interval, log } = options;
  const [listen, ...alsoListen] = sources.map(endpointOf);
  const watch = new ExporterWatch();
  const intervals = collectFlows({
    ...{ listen, alsoListen, watch, reuseRows: true },
    late: 2n * interval < MAX_LATE ? 2n * interval : MAX_LATE,
    onListening: (endpoint) => log.error(`listening for flows on ${formatEndpoint(endpoint)}`),
    ...options,
  });
  return { intervals, exporters: () => watch.list() };
}

export function endpointOf(source: string): Endpoint {
  return parseEndpoint(source.slice('udp:'.length));
}

/** `udp:HOST:PORT`: the flows that routers export to that address. */
export function openCollector(
  context: Pick<Context, 'operands' | 'config' | 'log' | 'signal'>,
  defaultSeconds: number,
  { log = context.log, signal = context.signal, ...options }: CollectorOptions = {},
): Collector & { port: number } {
  const { operands, config } = context;
  if (operands.length > 1) throw usageError('expected udp:HOST:PORT to be the only source');
  refusePacketSettings(context, 'exported flows', ['interval']);
  const interval = config.interval ?? makeTime(defaultSeconds);
  return { port: endpointOf(operands[0]).port, ...listenForFlows(operands, { ...options, interval, log, signal }) };
}
