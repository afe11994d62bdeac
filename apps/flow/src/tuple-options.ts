// What crl_flow and the estimators share: the options that say what a flow's key is, and how packets are read.
import { NANOS_PER_SECOND } from '@coral/base/internal';
import type { CaptureEvent } from '@coral/capture';
import { NAMES_OPTION, NO_PARTIAL_OPTION, withCapture } from '@coral/app-shared';
import { integerOption, type Context, type Options } from '@coral/command';
import type { TupleOptions } from '@coral/flow/internal';

export const TUPLE_OPTIONS = {
  ipv4: { short: '4', help: 'count IPv4 only' },
  ipv6: { short: '6', help: 'count IPv6 only' },
  prefix: {
    short: 'p',
    value: 'LENGTH',
    parse: integerOption(8, 32),
    help: 'keep only this many bits of IPv4 addresses',
  },
  merge: { short: 'm', help: 'count all interfaces and subinterfaces as one' },
  decap: { long: 'decap', help: "count a tunnel's innermost IP packet, not the outermost" },
  fragments: { long: 'fragments', help: "give later fragments their first fragment's ports" },
  ...NAMES_OPTION,
  ...NO_PARTIAL_OPTION,
} as const satisfies Options;

export const SEED_OPTION = {
  seed: {
    long: 'seed',
    value: 'N',
    parse: integerOption(0, 2 ** 32 - 1),
    help: 'seed the hashes and the sampling, so that a run can be repeated',
  },
} as const satisfies Options;

/** Opens the sources, in intervals of 300 s by default, for as long as `work` runs. */
export function withTuples<Result>(
  context: Pick<Context<typeof TUPLE_OPTIONS>, 'options' | 'config' | 'log' | 'signal'>,
  work: (events: AsyncIterable<CaptureEvent>, tuples: TupleOptions) => Promise<Result>,
  { readsPayloads = false } = {},
): Promise<Result> {
  const { ipv4, ipv6, prefix, merge, decap, fragments, names } = context.options;
  if (names && (prefix ?? 32) < 32) context.log.warn(`-a looks up the first address of each /${prefix}`);
  const family = ipv4 === ipv6 ? undefined : ipv4 ? 4 : 6;
  return withCapture(
    context,
    { interval: 300n * NANOS_PER_SECOND, sort: merge, headersOnly: !readsPayloads },
    (capture) => work(capture.events(), { family, prefixLength: prefix, mergeInterfaces: merge, decap, fragments }),
  );
}
