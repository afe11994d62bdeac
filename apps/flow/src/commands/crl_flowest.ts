import { usageError } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand, integerOption } from '@coral/command';
import { BitmapShape, MAX_LIST_LENGTH } from '@coral/sketch/internal';
import { AGGREGATE_OPTIONS, writeAggregates } from '../aggregates.ts';

function parseError(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw usageError('expected a relative error above 0, such as .1 for 10%');
}

export default defineCommand({
  name: 'crl_flowest',
  summary: 'count by address and port in bounded memory, estimating flows with bitmaps',
  operands: 'SOURCE…',
  description: 'Size the bitmaps with -N and -E, with -c and -b, or with -d. -A or -M bounds the tables.',
  examples: ['crl_flowest -N 10000000 -E .05 -H -P2 -A 4096 sample:'],
  settings: [...CAPTURE_SETTINGS, 'gzip'],
  options: {
    flows: { short: 'N', value: 'N', parse: integerOption(1), help: 'the most flows to expect in an interval' },
    error: { short: 'E', value: 'ERROR', parse: parseError, help: 'the relative standard error to allow, up to .25' },
    components: { short: 'c', value: 'N', parse: integerOption(0), help: 'components in a multiresolution bitmap' },
    bits: { short: 'b', value: 'N', parse: integerOption(0), help: 'bits in each component; the last has twice that' },
    direct: { short: 'd', value: 'N', parse: integerOption(0), help: 'use direct bitmaps of N bits' },
    list: {
      short: 'g',
      value: 'N',
      parse: integerOption(0, MAX_LIST_LENGTH),
      help: 'list N flows of an entry before it takes a bitmap (default: 3)',
    },
    ...AGGREGATE_OPTIONS,
  },
  async run(context) {
    const { flows, error, components, bits, direct, list } = context.options;
    const given = [flows, error, components, bits].filter((value) => value !== undefined).length;
    const directShape = direct === undefined ? undefined : BitmapShape.direct({ bits: direct });
    let bitmap = given === 0 ? directShape : undefined;
    if (given === 2 && flows && error) bitmap = BitmapShape.multiresolution({ maxFlows: flows, error });
    if (given === 2 && components !== undefined && bits !== undefined) {
      bitmap = BitmapShape.multiresolution({ components, bits });
    }
    if (!bitmap) throw usageError('expected -N and -E, or -c and -b, or -d, such as -N 10000000 -E .05');
    if (directShape && bitmap !== directShape) context.log.warn('-d has no effect on multiresolution bitmaps');
    await writeAggregates(context, { bitmap, listLength: list });
  },
});
