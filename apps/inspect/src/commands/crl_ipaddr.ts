import { defineCommand } from '@coral/command';
import { packetAddresses } from '@coral/stats/internal';
import {
  COUNTING_OPTIONS,
  integers,
  texts,
  TIME_COLUMN,
  UNTIMED_SETTINGS,
  withCaptureAndRecords,
} from '../counting.ts';

const COLUMNS = [{ ...TIME_COLUMN, decimals: 9 }, ...texts('src', 'dst'), ...integers('pro')];

export default defineCommand({
  name: 'crl_ipaddr',
  summary: 'print the time, addresses and protocol of each IP packet',
  operands: 'SOURCE…',
  description: 'crl_print_pkt -s shows more.',
  examples: ['crl_ipaddr -Cp=10 sample:'],
  settings: UNTIMED_SETTINGS,
  options: COUNTING_OPTIONS,
  run: (context) =>
    withCaptureAndRecords(context, COLUMNS, async (capture, out) => {
      for await (const rows of packetAddresses(capture.batches())) await out.rows(rows);
    }),
});
