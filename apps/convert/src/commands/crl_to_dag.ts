import { usageError } from '@coral/base';
import { defineCommand, integerOption, TraceOutput, withCapture } from '@coral/command';
import { MAX_PACKET_BYTES } from '@coral/proto';
import { CONVERT_SETTINGS, LAYER_OPTIONS, layerCut, OUTPUT_OPTION, warnOfSkipped } from '../packet-output.ts';

export default defineCommand({
  name: 'crl_to_dag',
  summary: "write packets in the DAG cards' ERF format: filtered, anonymized, cut or split by time",
  operands: 'SOURCE…',
  description:
    "A DAG source's timestamps are kept to the bit. A name that ends in .gz is compressed.\nEthernet, POS and ATM keep their link layer; other packets are written from their IP header on.",
  examples: [
    'crl_to_dag -Canon=cryptopan,keyfile=site.key -o public.erf trace.erf',
    'crl_to_dag -F -s 64 -o headers.erf trace.pcap',
  ],
  settings: CONVERT_SETTINGS,
  options: {
    ...OUTPUT_OPTION,
    ...LAYER_OPTIONS,
    variable: {
      short: 'V',
      help: "write records of variable length (the default, unless the source's iomode is !varlen)",
    },
    fixed: { short: 'F', help: "write records of one length: that of -s, or of the source's iomode, or 48 bytes" },
    snap: {
      short: 's',
      value: 'N',
      parse: integerOption(0, MAX_PACKET_BYTES),
      help: 'write at most N bytes of a packet (default: 0, all)',
    },
  },
  async run(context) {
    const { options, config } = context;
    if (options.fixed && options.variable) throw usageError('expected -V or -F, not both');
    if (options.fixed && options.snap === 0) throw usageError('-F needs a length, and -s 0 is unlimited');
    const transform = layerCut(options);
    const output = new TraceOutput(options.output ?? '-', context);

    const skipped = await withCapture(context, { transform }, (capture) => {
      // A file's own iomode is known only once it is open, which is before the writer asks.
      const iomode = (): typeof config.iomode => ({ ...config.sources[0].iomode, ...capture.interfaces[0]?.iomode });
      const isFixed = (): boolean =>
        options.fixed ?? (!options.variable && options.snap !== 0 && iomode().varlen === false);
      return output.write(capture.events(), 'erf', {
        interfaces: capture.interfaces,
        get fixedLength() {
          return isFixed();
        },
        get snapLength() {
          return options.snap ?? (isFixed() ? iomode().first : undefined);
        },
      });
    });
    warnOfSkipped(context, skipped, 'ERF has no type for their link layer, and no IP header was found');
  },
});
