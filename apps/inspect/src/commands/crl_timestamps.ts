import { makeTime } from '@coral/base';
import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { IFACE_COLUMN, RECORD_SETTINGS, rowsOf, TIME_COLUMN, unitOf } from '../cell-reports.ts';

export default defineCommand({
  name: 'crl_timestamps',
  summary: 'print the interface and time of each cell or packet',
  operands: 'SOURCE…',
  description: 'crl_time tells more.',
  examples: ['crl_timestamps trace.crl'],
  settings: RECORD_SETTINGS,
  options: FORMAT_OPTION,
  run: (context) =>
    withCapture(context, { headersOnly: true }, (capture) =>
      withRecords(context, [IFACE_COLUMN, TIME_COLUMN], async (out) => {
        await out.headings();
        for await (const batch of capture.batches(unitOf(context.config))) {
          await out.rows(rowsOf(batch, (i) => [batch.iface[i], makeTime(batch.seconds[i], batch.nanos[i])]));
        }
      }),
    ),
});
