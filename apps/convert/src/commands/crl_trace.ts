import { hostname } from 'node:os';
import { currentTime, usageError } from '@coral/base/internal';
import { BLOCK_SETTINGS } from '@coral/capture/internal';
import { TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import { blockEvents } from '../block-events.ts';
import { warnOfSkipped } from '../packet-output.ts';

export default defineCommand({
  name: 'crl_trace',
  summary: "copy raw ATM cells or POS records into CoralReef's crl format",
  operands: 'SOURCE…',
  description:
    'Several sources are joined as interfaces of one file. Timestamps are not corrected.\nProtocol rules are recorded for later readers, and not applied. Of a packet, the first 48 bytes are kept.',
  examples: ['crl_trace -Cm=phy=atm -Cdeny=0:16 -o link.crl in.dag out.dag', 'crl_trace -r 100 -o %i.crl.gz dag:-'],
  settings: [...BLOCK_SETTINGS, 'comment', 'gzip'],
  options: {
    output: {
      short: 'o',
      value: 'FILE',
      help: 'write to FILE, whose % specifiers take the current time (default: %s.crl)',
    },
    rotate: { short: 'r', value: 'N', parse: integerOption(1), help: 'start a new file after every N blocks' },
  },
  async run(context) {
    const { options, config, log } = context;
    const name = options.output ?? '%s.crl';
    if (options.rotate && !name.includes('%')) throw usageError('-r needs a name with a % specifier, as in -o %i.crl');
    const output = new TraceOutput(name, context, { rotate: options.rotate !== undefined, clock: currentTime });
    const comment = config.comment ?? `${hostname()}: ${context.commandLine}`;

    await withCapture(context, {}, async (capture) => {
      const { interfaces } = capture;
      const skipped = await output.write(blockEvents(capture.blocks(), options.rotate), 'crl', { interfaces, comment });
      warnOfSkipped(context, skipped, 'an interface of a crl file has one link type');
      if (interfaces.some(({ physical }) => physical !== 'atm' && physical !== 'pos'))
        log.warn('a crl file keeps 48 bytes of each packet; crl_to_pcap keeps them whole');
    });
  },
});
