import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { CoralError, makeTime, toSeconds, type Time } from '@coral/base';
import { NANOS_PER_SECOND } from '@coral/base/internal';
import { Capture } from '@coral/capture';
import { namesCollector, openCollector, openIntervals } from '@coral/app-shared';
import type { Context } from '@coral/command';
import type { Config } from '@coral/config';
import { parseSources } from '@coral/config/internal';
import type { ReportSource } from './report-source.ts';

const LIVE_SECONDS = 10;
const USUAL_SECONDS = 300;
/** A trace gets the longest of these that gives a chart enough points. */
const SHORTER_SECONDS = [60, 30, 15, 10, 5, 2, 1];
const ENOUGH_POINTS = 12;
const BYTES_TO_JUDGE_BY = 16 << 20;

/** How many seconds the traces span, estimated from their first bytes. Infinity for files that are not traces. */
async function estimateSeconds(config: Config): Promise<number> {
  let first: Time | undefined;
  let seconds = 0;
  try {
    const capture = new Capture(config);
    for await (const { count, seconds: whole, nanos } of capture.batches()) {
      if (count === 0) continue;
      first ??= makeTime(whole[0], nanos[0]);
      seconds = toSeconds(makeTime(whole[count - 1], nanos[count - 1]) - first);
      const { bytes, totalBytes = Infinity } = capture.progress;
      if (bytes > BYTES_TO_JUDGE_BY) return (seconds * totalBytes) / bytes;
    }
  } catch (error) {
    // The error is reported later, when the files are read for the report.
    if (!(error instanceof CoralError)) throw error;
  }
  return first === undefined ? Infinity : seconds;
}

async function chooseSeconds(config: Config): Promise<number> {
  if (config.given.has('interval') || config.sources.some(({ prefix }) => prefix === 'sample')) return USUAL_SECONDS;
  const longest = (await estimateSeconds(config)) / ENOUGH_POINTS;
  return [USUAL_SECONDS, ...SHORTER_SECONDS].find((seconds) => seconds <= longest) ?? 1;
}

function isPipe(path: string): boolean {
  return path === '-' || statSync(path, { throwIfNoEntry: false, bigint: true })?.isFile() === false;
}

export async function openSource(context: Context): Promise<ReportSource> {
  const { operands } = context;
  if (namesCollector(operands)) {
    const { port, intervals } = openCollector(context, LIVE_SECONDS);
    return { name: `port ${port}`, isStream: true, isCollecting: true, intervals };
  }
  const config = { ...context.config, sources: parseSources(operands, context.config.iomode) };
  const isStream = config.sources.some(
    ({ prefix, paths }) => prefix === 'if' || (prefix !== 'sample' && paths.some(isPipe)),
  );
  const seconds = isStream ? LIVE_SECONDS : await chooseSeconds(config);
  const names = config.sources.flatMap(({ prefix, paths }) =>
    paths.map((path) => (path === '-' ? 'stdin' : basename(path) || prefix)),
  );
  const first = [...(names[0] ?? '').replace(/\p{Cc}/gu, '?')];
  while (Buffer.byteLength(first.join('')) > 56) first.pop();
  return {
    name: `${first.join('') || 'traffic'}${names.length > 1 ? ` and ${names.length - 1} more` : ''}`,
    isStream,
    intervals: openIntervals(context, operands, {
      interval: BigInt(seconds) * NANOS_PER_SECOND,
      flow: { reuseRows: true },
      joinIdle: true,
    }),
  };
}
