import { CoralError } from '@coral/base';
import { usageError } from '@coral/base/internal';
import { listDevices } from '@coral/capture';
import { withCapture } from '@coral/app-shared';
import { defineCommand, type Context } from '@coral/command';
import type { Source } from '@coral/config';
import type { TraceReader } from '@coral/trace';
import {
  blockLine,
  countLines,
  fileLines,
  interfaceLines,
  RecordCounts,
  type StoredBlock,
} from '@coral/trace/internal';
import { RECORD_SETTINGS, unitOf } from '../cell-reports.ts';

const options = {
  devices: { short: 'i', help: "list this machine's network interfaces" },
  versions: { short: 'v', help: 'print the versions of Coral and of its file formats' },
  records: { short: 'd', help: 'count the blocks, cells or packets, and give the first and last time' },
  short: { short: 's', help: 'leave out the format and what it records of each interface' },
  packets: { short: 'p', help: 'like -d, but count packets, reassembled on ATM' },
  blocks: { short: 'b', help: 'like -d, with a line for each block of a crl file' },
  cells: { short: 'c', help: 'like -d, but count only the cells of a crl file, not its blocks' },
  raw: { short: 'r', help: 'give times as they are stored' },
} as const;

async function report(context: Context<typeof options>, source: Source): Promise<void> {
  const { options, log } = context;
  const config = {
    ...context.config,
    sources: [source],
    ...(options.raw && { normalize: false, ignoreTimeErrors: true }),
  };
  const counts = (options.records ?? options.packets ?? options.blocks ?? options.cells) && new RecordCounts();
  const blocks: number[] = [];
  let [file, blockNumber]: [TraceReader | undefined, number] = [undefined, 0];
  const onBlock = (block: StoredBlock): void => {
    if (options.blocks ?? !(options.cells ?? options.packets)) blocks[block.iface] = (blocks[block.iface] ?? 0) + 1;
    if (options.blocks) log.report(blockLine(blockNumber++, block));
  };

  await withCapture(
    { ...context, config, options: {} },
    { onFile: (opened) => (file ??= opened), onBlock },
    async (capture) => {
      log.report(`source: ${source.prefix ? `${source.prefix}:` : ''}${source.paths.join(' ')}`);
      try {
        for await (const event of capture.events(unitOf(config, options.packets))) {
          if (!counts) break;
          if (event.type === 'packets') counts.add(event.batch);
        }
      } finally {
        const interfaces = capture.interfaces.flatMap((info, n) => [
          `  interface ${n}:`,
          ...(options.short ? [] : interfaceLines(info)),
          ...(counts ? countLines(counts.byInterface[n], blocks[n]) : []),
        ]);
        for (const line of [...(file && !options.short ? fileLines(file) : []), ...interfaces]) log.report(line);
      }
    },
  );
}

export default defineCommand({
  name: 'crl_info',
  summary: 'describe traces and their interfaces, and count their records',
  operands: 'SOURCE…',
  description: 'The report goes to standard error. Without a count, only the start of each source is read.',
  examples: ['crl_info -p trace.pcap.gz', 'crl_info -i'],
  settings: RECORD_SETTINGS,
  options,
  async run(context) {
    const { options, config, log } = context;
    if (options.versions) log.report(context.versionLine.trim());
    for (const { name, isUp, bandwidth } of options.devices ? listDevices() : []) {
      log.report(`if:${name}: ${isUp ? 'up' : 'down'}${bandwidth ? `, ${bandwidth / 1e6} Mbit/s` : ''}`);
    }
    if (config.sources.length === 0 && !options.versions && !options.devices)
      throw usageError('expected a source, -i or -v');
    let status = 0;
    for (const source of config.sources) {
      await report(context, source).catch((error: unknown) => {
        if (!(error instanceof CoralError) || error.code === 'CORAL_USAGE') throw error;
        log.error(error.message);
        status = 1;
      });
      if (context.signal.aborted) break;
    }
    return status;
  },
});
