import { countOf, usageError } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import {
  FORMAT_OPTION,
  HUMAN_OPTION,
  NAMES_OPTION,
  NO_PARTIAL_OPTION,
  openOutput,
  OUTPUT_OPTIONS,
  withCapture,
  withRecords,
  type RecordOutput,
} from '@coral/app-shared';
import { HostNames } from '@coral/io/internal';
import { defineCommand, integerOption } from '@coral/command';
import { countIntervals, DnsCounter } from '@coral/stats';
import { TIMED_DNS_COLUMNS, writeDnsInterval } from '../dns-report.ts';

export default defineCommand({
  name: 'crl_dnsstat',
  summary: 'count DNS queries by source, destination, opcode, type and class',
  operands: 'SOURCE…',
  description: 'Counts the queries sent to UDP port 53, which needs their payloads. Query names are never recorded.',
  examples: ['crl_dnsstat -h -D -p24 dns.pcap', 'crl_dnsstat -Ci=300 -S -D -O %s.dns if:eth0'],
  settings: [...CAPTURE_SETTINGS, 'gzip'],
  options: {
    prefixLength: {
      short: 'p',
      value: 'LENGTH',
      parse: integerOption(0, 32),
      help: 'keep only this many bits of IPv4 addresses',
    },
    ...NAMES_OPTION,
    numeric: { short: 'n', help: 'print opcodes, types and classes as numbers' },
    ignoreSource: { short: 'S', help: 'count all sources as one' },
    ignoreDestination: { short: 'D', help: 'count all destinations as one' },
    totalsOnly: { short: 'Q', help: 'do not count by opcode, type and class' },
    withoutRecursion: { short: 'r', help: 'leave out messages that ask for recursion' },
    statistics: { short: 's', help: 'print the size of the hash tables on stderr' },
    unusual: { short: 'u', help: 'describe on stderr each message that does not have exactly one question' },
    ...HUMAN_OPTION,
    ...NO_PARTIAL_OPTION,
    ...FORMAT_OPTION,
    output: OUTPUT_OPTIONS.output,
    rotateTo: { ...OUTPUT_OPTIONS.rotateTo, help: 'like -o, with a new file for each interval' },
  },
  async run(context) {
    const { options, log } = context;
    if (options.names && (options.prefixLength ?? 32) < 32) throw usageError('-a needs whole addresses; drop -p');
    if (options.human && (options.format ?? 'text') !== 'text')
      throw usageError(`expected -h or --format ${options.format}, not both`);
    const file = openOutput(context);
    const style = { ...options, lookUp: options.names && new HostNames().lookUp };
    const counter = new DnsCounter({ ...options, onUnusual: options.unusual && ((text) => log.error(text)) });

    await withCapture(context, {}, async (capture) => {
      const intervals = countIntervals(capture.events(), counter);
      let next = await intervals.next();
      const writeFile = async (out: RecordOutput): Promise<void> => {
        await out.text('# dnsstat output version: 0.1\n');
        for (; !next.done; next = await intervals.next()) {
          log.rotate(next.value.begin);
          const rows = [...next.value.rows];
          const kinds = rows.reduce((sum, row) => sum + row.kinds.size, 0);
          if (options.statistics)
            log.error(`hash tables: ${countOf(rows.length, 'host pair')}, ${countOf(kinds, 'query kind')}`);
          await writeDnsInterval(out, next.value, style);
          if (file.isRotating) return;
        }
      };
      try {
        do await withRecords(context, TIMED_DNS_COLUMNS, writeFile, { file, begin: next.done ? 0n : next.value.begin });
        while (!(next = await intervals.next()).done);
      } finally {
        await intervals.return(undefined);
      }
    });
  },
});
