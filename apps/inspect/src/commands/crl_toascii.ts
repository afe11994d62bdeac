import { makeTime } from '@coral/base';
import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { IFACE_COLUMN, RECORD_SETTINGS, rowsOf, TIME_COLUMN, unitOf } from '../cell-reports.ts';

const COLUMNS = [
  IFACE_COLUMN,
  TIME_COLUMN,
  { name: 'length', type: 'integer' },
  { name: 'bytes', type: 'text' },
] as const;

export default defineCommand({
  name: 'crl_toascii',
  summary: 'print each cell or packet as one line, with its bytes in hex',
  operands: 'SOURCE…',
  description: 'crl_print and crl_print_pkt tell more.',
  examples: ['crl_toascii trace.crl'],
  settings: RECORD_SETTINGS,
  options: FORMAT_OPTION,
  run: (context) =>
    withCapture(context, {}, (capture) =>
      withRecords(context, COLUMNS, async (out) => {
        await out.headings();
        for await (const batch of capture.batches(unitOf(context.config))) {
          const { iface, seconds, nanos, wire, offset, captured, bytes } = batch;
          const hex = (i: number): string =>
            Buffer.from(bytes.buffer, bytes.byteOffset + offset[i], captured[i]).toString('hex');
          await out.rows(rowsOf(batch, (i) => [iface[i], makeTime(seconds[i], nanos[i]), wire[i], hex(i)]));
        }
      }),
    ),
});
