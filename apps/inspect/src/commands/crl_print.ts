import { CELL_SETTINGS } from '@coral/capture/internal';
import { withCapture } from '@coral/app-shared';
import { defineCommand, print } from '@coral/command';
import { describeCell } from '@coral/trace';
import { rowsOf } from '../cell-reports.ts';

export default defineCommand({
  name: 'crl_print',
  summary: 'print ATM cells in hex and ASCII',
  operands: 'SOURCE…',
  description: 'For packets, use crl_print_pkt.',
  examples: ['crl_print -Ccells=10 trace.crl'],
  settings: CELL_SETTINGS,
  options: { raw: { short: 'r', help: 'print each header in hex, not field by field' } },
  run: (context) =>
    withCapture(context, {}, async (capture) => {
      for await (const cells of capture.batches('cells')) {
        await print([...rowsOf(cells, (i) => describeCell(cells, i, context.options))].join(''));
      }
    }),
});
