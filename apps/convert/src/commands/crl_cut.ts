import { CELL_SETTINGS } from '@coral/capture/internal';
import { TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import { parseDuration } from '@coral/config/internal';

export default defineCommand({
  name: 'crl_cut',
  summary: 'copy a section of an ATM cell trace to a crl file',
  operands: 'SOURCE…',
  description:
    'Cells are counted from 0, among those of the interface and times asked for. To cut packets, use crl_to_pcap.',
  examples: [
    'crl_cut -n 1000 -N 2000 -o part.crl trace.crl',
    'crl_cut -i 1 -t 982656082 -T 982656083 -o second.crl trace.erf',
  ],
  settings: [...CELL_SETTINGS, 'comment', 'gzip'],
  options: {
    output: { short: 'o', value: 'FILE', help: 'write to FILE (default: stdout)' },
    iface: { short: 'i', value: 'N', parse: integerOption(0), help: 'read only interface N' },
    skip: { short: 'n', value: 'N', parse: integerOption(0), help: 'skip the first N cells' },
    cells: {
      short: 'N',
      overrides: 'cells',
      value: 'N',
      parse: integerOption(1),
      help: 'stop after N cells, skipped ones included',
    },
    from: {
      short: 't',
      overrides: 'mintime',
      value: 'TIME',
      parse: parseDuration,
      help: 'discard cells stamped before TIME, in seconds',
    },
    to: {
      short: 'T',
      overrides: 'maxtime',
      value: 'TIME',
      parse: parseDuration,
      help: 'discard cells stamped after TIME',
    },
  },
  async run(context) {
    const { options } = context;
    const config = {
      ...context.config,
      skipPackets: options.skip,
      cells: options.cells ?? context.config.cells,
      minTime: options.from ?? context.config.minTime,
      maxTime: options.to ?? context.config.maxTime,
    };
    const output = new TraceOutput(options.output ?? '-', context);
    await withCapture({ ...context, config }, { iface: options.iface }, (capture) =>
      output.write(capture.cells(), 'crl', { interfaces: capture.interfaces, comment: config.comment }),
    );
  },
});
