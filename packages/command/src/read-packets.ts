import { Capture, type CaptureOptions } from '@coral/capture';
import type { Context } from './command.ts';
import { showProgress } from './progress.ts';

/** Opens a command's sources with its log, its stop signals and a progress bar, for as long as `work` runs. */
export async function withCapture<Result>(
  context: Pick<Context, 'config' | 'log' | 'signal'>,
  options: CaptureOptions,
  work: (capture: Capture) => Promise<Result>,
): Promise<Result> {
  const capture = new Capture(context.config, { ...options, log: context.log, signal: context.signal });
  const hideProgress = showProgress(() => capture.progress, context.log);
  try {
    return await work(capture);
  } finally {
    hideProgress();
  }
}
