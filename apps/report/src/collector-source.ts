import { makeTime } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { refuseIdleSetting, UNIVERSAL_SETTINGS } from '@coral/app-shared';
import type { Context } from '@coral/command';
import { collectFlows } from '@coral/netflow';
import { formatEndpoint, parseEndpoint } from '@coral/netflow/internal';
import type { ReportSource } from './report-source.ts';

/** Routers export a flow about 15 s after its end. A longer wait would keep the page empty for longer. */
const MAX_LATE = makeTime(20);

/** `udp:HOST:PORT`: the flows that routers export to that address. */
export function openCollector({ operands, config, log, signal }: Context, defaultSeconds: number): ReportSource {
  if (operands.length > 1) throw usageError('expected udp:HOST:PORT to be the only source');
  for (const name of config.given) {
    if (name === 'interval' || UNIVERSAL_SETTINGS.includes(name)) continue;
    const message = `-C${name} would have no effect on exported flows`;
    if (name === 'anonymize') throw usageError(message);
    refuseIdleSetting({ config, log }, name, message);
  }
  const listen = parseEndpoint(operands[0].slice('udp:'.length));
  const interval = config.interval ?? makeTime(defaultSeconds);
  const intervals = collectFlows({
    listen,
    interval,
    late: 2n * interval < MAX_LATE ? 2n * interval : MAX_LATE,
    reuseRows: true,
    log,
    signal,
    onListening: (endpoint) => log.error(`listening for flows on ${formatEndpoint(endpoint)}`),
  });
  return { name: `port ${listen.port}`, isStream: true, isCollecting: true, intervals };
}
