// What the commands that write packets as traces have in common.
import { countOf, usageError } from '@coral/base/internal';
import { CAPTURE_SETTINGS, type BatchTransform } from '@coral/capture';
import { PARTIAL_OPTIONS } from '@coral/app-shared';
import { integerOption, type Context, type Options, type Values } from '@coral/command';
import type { SettingName } from '@coral/config';
import { Packet } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';

export const CONVERT_SETTINGS: readonly SettingName[] = [...CAPTURE_SETTINGS, 'gzip'];

export const OUTPUT_OPTION = {
  output: {
    short: 'o',
    value: 'FILE',
    help: 'write to FILE (default: stdout); with -Ci and a % time specifier, a file for each interval',
  },
} as const satisfies Options;

export const LAYER_OPTIONS = {
  layer: {
    short: 'l',
    value: 'N',
    parse: integerOption(1, 7),
    help: 'keep headers up to protocol layer N, and nothing unknown',
  },
  keepUnknown: { short: 'k', help: 'with -l, keep unknown protocols' },
  payload: {
    short: 'p',
    value: 'N',
    parse: integerOption(0, MAX_PACKET_BYTES),
    help: 'with -l, keep N more bytes after the last header',
  },
  noPartial: PARTIAL_OPTIONS.noPartial,
} as const satisfies Options;

/** What -l, -k and -p ask for. */
export function layerCut({ layer, keepUnknown, payload }: Values<typeof LAYER_OPTIONS>): BatchTransform | undefined {
  if (layer === undefined) {
    if (keepUnknown || payload !== undefined) throw usageError(`-${keepUnknown ? 'k' : 'p'} needs -l, as in -l4`);
    return undefined;
  }
  const packet = new Packet();
  const rule = { layer, keepUnknown, payload };
  return (batch) => {
    for (packet.over(batch); packet.advance();) packet.truncate(rule);
  };
}

export function warnOfSkipped({ log }: Pick<Context, 'log'>, count: number, reason: string): void {
  if (count > 0) log.warn(`left out ${countOf(count, 'packet')}: ${reason}`);
}
