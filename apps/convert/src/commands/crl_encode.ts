import { Anonymizer, parsePolicy } from '@coral/anon';
import { usageError } from '@coral/base/internal';
import { BLOCK_SETTINGS } from '@coral/capture/internal';
import { TraceOutput, withCapture } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { CellClassifier } from '@coral/trace';
import { stripCells } from '@coral/trace/internal';
import { blockEvents } from '../block-events.ts';
import { warnOfSkipped } from '../packet-output.ts';

export default defineCommand({
  name: 'crl_encode',
  summary: 'anonymize a trace of ATM cells, and zero its payloads',
  operands: 'SOURCE…',
  description:
    'Writes a crl file with the same cells and timestamps. Of each PDU, only the headers in its first cell remain.\n-Canonymize chooses the mapping; without it, IPv4 gets Crypto-PAn with a random key, and IPv6 is zeroed.',
  examples: ['crl_encode -Canon=cryptopan,keyfile=site.key -o public.crl trace.crl'],
  settings: [...BLOCK_SETTINGS, 'anonymize', 'comment', 'gzip'],
  options: { output: { short: 'o', value: 'FILE', help: 'write to FILE (default: stdout)' } },
  async run(context) {
    const { config, log } = context;
    const output = new TraceOutput(context.options.output ?? '-', context);
    const policy = parsePolicy(config.anonymize ?? '', log);
    if (policy.keepPayloads)
      throw usageError('notrunc: crl_encode always zeroes payloads; crl_to_dag and crl_to_pcap can keep them');
    const anonymizer = new Anonymizer(policy);

    const skipped = await withCapture({ ...context, config: { ...config, anonymize: undefined } }, {}, (capture) => {
      const { interfaces } = capture;
      const classifier = new CellClassifier(interfaces);
      return output.write(blockEvents(capture.blocks()), 'crl', { interfaces, comment: config.comment }, (cells) =>
        stripCells(cells, classifier, (packets) => anonymizer.rewrite(packets)),
      );
    });
    warnOfSkipped(context, skipped, 'an interface of a crl file has one link type');
  },
});
