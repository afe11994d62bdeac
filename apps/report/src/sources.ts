import { statSync } from 'node:fs';
import { basename } from 'node:path';
import {
  loadNaming,
  namesCampus,
  namesCollector,
  openCampus,
  openCollector,
  openIntervals,
  warnOfExports,
} from '@coral/app-shared';
import type { LOOKUP_FILE_OPTIONS, LookupFileLoaders } from '@coral/app-shared';
import { usageError } from '@coral/base/internal';
import type { Context, Options } from '@coral/command';
import { parseSources } from '@coral/config/internal';
import { FlowNames } from '@coral/connections';
import { expectAddress, parsePrefix } from '@coral/ipmap';
import { familyOf, prefixContains } from '@coral/ipmap/internal';
import { CAMPUS_NETWORKS, CAMPUS_ROUTERS } from '@coral/netflow';
import type { ReportSource } from './report-source.ts';
import { chooseSeconds, type Purpose } from './trace-interval.ts';

const LIVE_SECONDS = 10;

export const SOURCE_OPTIONS = {
  portsOnly: {
    long: 'ports-only',
    help: 'read no server names from packets, and tell applications by their ports alone, which is faster',
  },
} as const satisfies Options;

const campusRouters = (): ReportSource['routers'] =>
  CAMPUS_ROUTERS.map(({ interfaces, ...router }) => ({
    ...router,
    interfaces: interfaces.map(({ index, description, speed, isBoundary }) => {
      return { index, name: description, speed, boundary: isBoundary };
    }),
  }));

function campusNetworkName(text: string): string | undefined {
  const address = expectAddress(text);
  const holds = (prefix: string): boolean => prefixContains(parsePrefix(prefix)!, address, 0, familyOf(address));
  return CAMPUS_NETWORKS.find(({ prefixes }) => prefixes.some(holds))?.name;
}

function isPipe(path: string): boolean {
  return path === '-' || statSync(path, { throwIfNoEntry: false, bigint: true })?.isFile() === false;
}

export async function openSource(
  context: Context<typeof SOURCE_OPTIONS & typeof LOOKUP_FILE_OPTIONS>,
  purpose: Purpose,
  lookups: LookupFileLoaders,
): Promise<ReportSource> {
  const { operands, options } = context;
  if (options.portsOnly && (namesCollector(operands) || namesCampus(operands)))
    throw usageError('--ports-only applies to packets, and this source has flows');
  if (namesCollector(operands)) {
    const { port, intervals, exporters } = openCollector(context, LIVE_SECONDS, { with: ['ip', 'router'] });
    return { name: `port ${port}`, isStream: true, isCollecting: true, intervals, exporters };
  }
  if (namesCampus(operands))
    return {
      name: 'made-up campus',
      isStream: false,
      routers: campusRouters(),
      networkName: campusNetworkName,
      intervals: openCampus(context, operands),
    };
  const config = { ...context.config, sources: parseSources(operands, context.config.iomode) };
  const isStream = config.sources.some(
    ({ prefix, paths }) => prefix === 'if' || (prefix !== 'sample' && paths.some(isPipe)),
  );
  await warnOfExports(operands, context.log);
  const seconds = isStream ? LIVE_SECONDS : await chooseSeconds(config, purpose);
  const names = config.sources.flatMap(({ prefix, paths }) =>
    paths.map((path) => (path === '-' ? 'stdin' : basename(path) || prefix)),
  );
  const first = [...(names[0] ?? '').replace(/\p{Cc}/gu, '?')];
  while (Buffer.byteLength(first.join('')) > 56) first.pop();
  return {
    name: `${first.join('') || 'traffic'}${names.length > 1 ? ` and ${names.length - 1} more` : ''}`,
    isStream,
    intervals: openIntervals(context, operands, {
      interval: BigInt(Math.round(seconds * 1e9)),
      flow: { with: options.portsOnly ? ['ip'] : ['ip', 'names'], reuseRows: true },
      names: options.portsOnly ? undefined : new FlowNames(await loadNaming(context, lookups)),
      joinIdle: true,
    }),
  };
}
