import type { Time } from '@coral/base';
import { parseSeconds, usageError } from '@coral/base/internal';
import { hasFineClock, PcapConversion } from '@coral/capture/internal';
import { refuseIdleSetting, TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand, integerOption } from '@coral/command';
import { CONVERT_SETTINGS, LAYER_OPTIONS, layerCut, OUTPUT_OPTION, warnOfSkipped } from '../packet-output.ts';

function parseTime(text: string): Time {
  const time = parseSeconds(text);
  if (time === undefined) throw usageError('expected seconds since 1970, such as 1700000040.5');
  return time;
}

export default defineCommand({
  name: 'crl_to_pcap',
  summary: 'write packets as pcap or pcapng: filtered, anonymized, cut or split by time',
  operands: 'SOURCE…',
  description:
    'Times keep their nanoseconds if the input has them. A name that ends in .gz is compressed.\nWhere pcap has no link type for a source, such as an ATM link, its IP packets are written.',
  examples: [
    "crl_to_pcap -f 'tcp port 80' -o web.pcap trace.erf.gz",
    'crl_to_pcap -Canon=cryptopan,mac,keyfile=site.key -o public.pcapng trace.pcap',
    'crl_to_pcap -Ci=300 -Cai -l4 -o %F-%H%M.pcap.gz if:eth0',
  ],
  settings: [...CONVERT_SETTINGS, 'comment'],
  options: {
    ...OUTPUT_OPTION,
    pcapng: { long: 'pcapng', help: 'write pcapng, as a name that ends in .pcapng does' },
    iface: { short: 'i', value: 'N', parse: integerOption(0), help: 'read only interface N' },
    filter: { short: 'f', value: 'EXPRESSION', repeat: true, help: 'write only packets that match a tcpdump filter' },
    raw: { short: 'r', help: 'write IP packets without their link layer, and no others' },
    skip: {
      short: 'n',
      overrides: 'skippackets',
      value: 'N',
      parse: integerOption(0),
      help: 'skip the first N packets',
    },
    packets: {
      short: 'N',
      overrides: 'packets',
      value: 'N',
      parse: integerOption(0),
      help: 'stop after N packets, skipped ones included',
    },
    from: {
      short: 't',
      overrides: 'mintime',
      value: 'TIME',
      parse: parseTime,
      help: 'discard packets stamped before TIME, in seconds',
    },
    to: {
      short: 'T',
      overrides: 'maxtime',
      value: 'TIME',
      parse: parseTime,
      help: 'discard packets stamped after TIME',
    },
    ...LAYER_OPTIONS,
  },
  async run(context) {
    const { options, log } = context;
    const config = {
      ...context.config,
      filters: [...context.config.filters, ...(options.filter ?? []).filter((expression) => expression.trim())],
      skipPackets: options.skip ?? context.config.skipPackets,
      packets: options.packets ?? context.config.packets,
      minTime: options.from ?? context.config.minTime,
      maxTime: options.to ?? context.config.maxTime,
    };
    const name = options.output ?? '-';
    const format = options.pcapng || /\.pcapng(\.\w+)?$/i.test(name) ? 'pcapng' : 'pcap';
    if (format === 'pcap') refuseIdleSetting(context, 'comment', '-Ccomment needs --pcapng: pcap has no place for one');
    const cut = layerCut(options);
    const output = new TraceOutput(name, context);

    await withCapture({ ...context, config }, { iface: options.iface }, async (capture) => {
      const fineClock = await hasFineClock(config);
      const conversion = new PcapConversion(capture, config, { ...options, format, fineClock, cut, log });
      const skipped = await output.write(capture.events(), format, conversion.writerOptions, conversion.prepare);
      warnOfSkipped(context, conversion.withoutIp, 'no IP header was found');
      warnOfSkipped(context, skipped, 'pcap has no link type for them; -r writes their IP packets');
    });
  },
});
