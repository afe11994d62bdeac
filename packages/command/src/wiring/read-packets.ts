import { Capture, type CaptureOptions } from '@coral/capture';
import type { Context } from '../command.ts';
import { showProgress } from './progress.ts';

/** For a command that has its own use for -p or -P. */
export const NO_PARTIAL_OPTION = {
  noPartial: { long: 'no-partial', help: 'discard packets that were not captured whole' },
} as const;

export const PARTIAL_OPTIONS = {
  noPartial: { ...NO_PARTIAL_OPTION.noPartial, short: 'P' },
  partial: { short: 'p', help: 'read packets that were not captured whole (the default)' },
} as const;

/** Opens a command's sources with its log, its stop signals and a progress bar, for as long as `work` runs. */
export async function withCapture<Result>(
  context: Pick<Context, 'config' | 'log' | 'signal'> & { readonly options?: object },
  options: CaptureOptions,
  work: (capture: Capture) => Promise<Result>,
): Promise<Result> {
  // Options stand in the order of their last use, so of -P and -p the later wins.
  const chosen = Object.keys(context.options ?? {}).findLast((key) => key in PARTIAL_OPTIONS);
  const partial = chosen !== 'noPartial';
  // A run that rotates its files is a long one, so it reopens a live interface that goes away.
  const reopen = Object.keys(context.options ?? {}).some((key) => key === 'rotate' || key === 'rotateTo') || undefined;
  const capture = new Capture(context.config, {
    partial,
    reopen,
    ...options,
    log: context.log,
    signal: context.signal,
  });
  const hideProgress = showProgress(() => capture.progress, context.log);
  try {
    return await work(capture);
  } finally {
    hideProgress();
  }
}
