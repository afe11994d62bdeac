import {
  connectionColumn,
  FORMAT_OPTION,
  LOOKUP_FILE_OPTIONS,
  loadNaming,
  NO_PARTIAL_OPTION,
  openOutput,
  OUTPUT_OPTIONS,
  withCapture,
  withNamedFormat,
} from '@coral/app-shared';
import { NANOS_PER_SECOND, splitList } from '@coral/base/internal';
import { CAPTURE_SETTINGS } from '@coral/capture';
import { defineCommand, integerOption } from '@coral/command';
import { parseDuration } from '@coral/config/internal';
import { connectionFields, MAX_CONNECTIONS, MAX_SEQUENCE, trackConnections } from '@coral/connections';
import { writeBatches } from '../write-batches.ts';
import { TUPLE_OPTIONS } from '../tuple-options.ts';

export default defineCommand({
  name: 'coral connections',
  summary: "write a row for each connection: its server's name, application, TCP state and timing",
  operands: 'SOURCE…',
  description:
    'A row has both directions, and is written when the connection ends. src is the client, or else who sent first.\nSeveral sources are merged by time, so a tap may give each direction in a file of its own.',
  examples: [
    'coral connections --fields src,dst,app,state,bytes,rev_bytes sample:',
    'coral connections --format parquet -o day.parquet [ day/*.pcap.gz ]',
  ],
  settings: [...CAPTURE_SETTINGS, 'gzip'],
  options: {
    fields: {
      long: 'fields',
      value: 'FIELD,…',
      parse: splitList,
      repeat: true,
      help: 'write only these columns, in this order',
    },
    sequence: {
      long: 'sequence',
      value: 'N',
      parse: integerOption(1, MAX_SEQUENCE),
      help: "add the sizes and gaps of each connection's first N packets",
    },
    idle: {
      long: 'idle',
      value: 'TIME',
      parse: parseDuration,
      help: 'end a connection that is idle for so long (default: 300 s for TCP, and 60 s for the rest)',
    },
    maxConnections: {
      long: 'max-connections',
      value: 'N',
      parse: integerOption(1, MAX_CONNECTIONS),
      help: 'keep at most N connections in memory, by ending some early (default: 2,000,000)',
    },
    decap: TUPLE_OPTIONS.decap,
    ...NO_PARTIAL_OPTION,
    ...LOOKUP_FILE_OPTIONS,
    ...FORMAT_OPTION,
    ...OUTPUT_OPTIONS,
    rotate: { short: 'r', help: 'start a new file for each interval, which lasts 300 s unless -Ci says otherwise' },
  },
  async run(given) {
    const context = withNamedFormat(given);
    const { options, config } = context;
    const { sequence, idle, maxConnections, decap } = options;
    const chosen = { fields: options.fields?.flat(), sequence, idle, maxConnections, decap };
    const columns = connectionFields(chosen).map(connectionColumn);
    const rotates = options.rotate || options.rotateTo !== undefined;
    const file = openOutput(context, { textSuffix: 'tsv' });
    const naming = await loadNaming(context);
    // The ends of intervals are the clock by which connections end on a silent link.
    const isLive = config.sources.some(({ prefix }) => prefix === 'if');
    const interval = NANOS_PER_SECOND * (rotates ? 300n : isLive ? 1n : 0n);

    await withCapture(context, { interval, sort: true, watchClock: true }, async (capture) => {
      const batches = trackConnections(capture.events(), { ...chosen, ...naming });
      await writeBatches(context, columns, file, batches);
    });
  },
});
