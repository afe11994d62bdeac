import { hasFineClock, PcapConversion } from '@coral/capture/internal';
import { PARTIAL_OPTIONS, TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import type { PacketBatch } from '@coral/proto';
import { PortmapWatch } from '@coral/stats/internal';
import { CONVERT_SETTINGS, warnOfSkipped } from '../packet-output.ts';

export default defineCommand({
  name: 'crl_portmap',
  summary: 'save the packets of each host that connects to a portmap port',
  operands: 'SOURCE…',
  description:
    'From its first TCP SYN to port 111 on, all that a host sends or receives is written as pcap.\n-Cv=2 names each such host on stderr.',
  examples: ['crl_portmap -o suspects.pcap if:eth0'],
  settings: CONVERT_SETTINGS,
  options: {
    output: { short: 'o', value: 'FILE', help: 'write to FILE, or to stdout for - (default: write nothing)' },
    ...PARTIAL_OPTIONS,
  },
  async run(context) {
    const { options, config, log } = context;
    const watch = new PortmapWatch((host) => log.info(`watching ${host}`));
    const output = options.output === undefined ? undefined : new TraceOutput(options.output, context);
    if (!output) log.warn('no packet is saved without -o');

    await withCapture(context, {}, async (capture) => {
      if (!output) {
        for await (const batch of capture.batches()) watch.retain(batch);
        return;
      }
      const choices = { format: 'pcap', fineClock: await hasFineClock(config), cut: undefined, log } as const;
      const conversion = new PcapConversion(capture, config, choices);
      const prepare = (batch: PacketBatch): void => {
        watch.retain(batch);
        conversion.prepare(batch);
      };
      const skipped = await output.write(capture.events(), 'pcap', conversion.writerOptions, prepare);
      warnOfSkipped(context, skipped, 'pcap has no link type for them');
    });
  },
});
