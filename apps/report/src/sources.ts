import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { namesCampus, namesCollector, openCampus, openCollector, openIntervals } from '@coral/app-shared';
import type { Context } from '@coral/command';
import { parseSources } from '@coral/config/internal';
import type { ReportSource } from './report-source.ts';
import { chooseSeconds, type Purpose } from './trace-interval.ts';

const LIVE_SECONDS = 10;

function isPipe(path: string): boolean {
  return path === '-' || statSync(path, { throwIfNoEntry: false, bigint: true })?.isFile() === false;
}

export async function openSource(context: Context, purpose: Purpose): Promise<ReportSource> {
  const { operands } = context;
  if (namesCollector(operands)) {
    const { port, intervals } = openCollector(context, LIVE_SECONDS);
    return { name: `port ${port}`, isStream: true, isCollecting: true, intervals };
  }
  if (namesCampus(operands))
    return { name: 'made-up campus', isStream: false, intervals: openCampus(context, operands) };
  const config = { ...context.config, sources: parseSources(operands, context.config.iomode) };
  const isStream = config.sources.some(
    ({ prefix, paths }) => prefix === 'if' || (prefix !== 'sample' && paths.some(isPipe)),
  );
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
      flow: { reuseRows: true },
      joinIdle: true,
    }),
  };
}
