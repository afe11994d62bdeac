import { PARTIAL_OPTIONS, TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand, type Command } from '@coral/command';
import { CONVERT_SETTINGS, OUTPUT_OPTION, warnOfSkipped } from './packet-output.ts';

const options = { ...OUTPUT_OPTION, ...PARTIAL_OPTIONS };

/** crl_totsh, crl_tofr and crl_tofr+ differ only in their records. */
export function nlanrCommand(format: 'tsh' | 'fr' | 'fr+', record: string): Command<typeof options> {
  const name = `crl_to${format}`;
  return defineCommand({
    name,
    summary: `write IPv4 packets in NLANR's ${format.toUpperCase()} format`,
    operands: 'SOURCE…',
    description: `${record}\nOther packets are left out, and counted in a warning.`,
    examples: [`${name} trace.pcap > trace.${format}`],
    settings: CONVERT_SETTINGS,
    options,
    async run(context) {
      const output = new TraceOutput(context.options.output ?? '-', context);
      const skipped = await withCapture(context, {}, (capture) => output.write(capture.events(), format, {}));
      warnOfSkipped(context, skipped, `${format.toUpperCase()} holds only IPv4`);
    },
  });
}
