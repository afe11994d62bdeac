import { countOf, usageError } from '@coral/base/internal';
import { TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import type { PacketBatch } from '@coral/proto';
import { MAX_PACKET_BYTES } from '@coral/proto/internal';
import { bytesInErf } from '@coral/trace/internal';
import { longestPacket, STREAM_LENGTH } from '../fixed-length.ts';
import { CONVERT_SETTINGS, LAYER_OPTIONS, layerCut, OUTPUT_OPTION, warnOfSkipped } from '../packet-output.ts';

const ERF_INTERFACES = 8;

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
    fixed: {
      short: 'F',
      help: "write records of one length: that of -s, or of the source's iomode, or of the longest packet",
    },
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

    const { iomode = {} } = config.sources.at(0) ?? {};
    const fixedLength = options.fixed ?? (!options.variable && options.snap !== 0 && iomode.varlen === false);

    let cut = 0;
    let renumbered = 0;
    const skipped = await withCapture(context, { transform }, async (capture) => {
      const { interfaces } = capture;
      const asked = options.snap ?? (fixedLength ? iomode.first || undefined : 0);
      const partial = !options.noPartial;
      const known = asked ?? (await longestPacket(config, { transform, partial, signal: context.signal }));
      const countChanged = (batch: PacketBatch): void => {
        if (known === undefined)
          for (let i = 0; i < batch.count; i++) if (bytesInErf(batch, i, interfaces) > STREAM_LENGTH) cut++;
        if (interfaces.length > ERF_INTERFACES)
          for (let i = 0; i < batch.count; i++) if (batch.iface[i] >= ERF_INTERFACES) renumbered++;
      };
      const writerOptions = { interfaces, fixedLength, snapLength: known ?? STREAM_LENGTH };
      return output.write(capture.events(), 'erf', writerOptions, countChanged);
    });
    if (cut > 0) context.log.warn(`cut ${countOf(cut, 'packet')} to ${STREAM_LENGTH} bytes; -s sets another length`);
    if (renumbered > 0) {
      const packets = countOf(renumbered, 'packet');
      context.log.warn(
        `ERF has ${ERF_INTERFACES} interfaces, so their numbers were reused for ${packets} of further ones`,
      );
    }
    warnOfSkipped(context, skipped, 'ERF has no type for their link layer, and no IP header was found');
  },
});
