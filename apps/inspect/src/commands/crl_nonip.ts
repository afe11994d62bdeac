import { makeTime } from '@coral/base';
import { CELL_SETTINGS } from '@coral/capture/internal';
import { FORMAT_OPTION, withCapture, withRecords } from '@coral/app-shared';
import { defineCommand } from '@coral/command';
import { formatSubinterface } from '@coral/proto';
import { CellChecker, CellKind, llcSnapOf } from '@coral/trace/internal';
import { CIRCUIT_COLUMNS, LLC_COLUMNS, rowsOf, TIME_COLUMN } from '../cell-reports.ts';

export default defineCommand({
  name: 'crl_nonip',
  summary: 'print the LLC/SNAP header of each ATM packet that is not IP',
  operands: 'SOURCE…',
  description: 'The first eight bytes of a PDU are taken for one, whatever they are.',
  examples: ['crl_nonip trace.crl'],
  settings: CELL_SETTINGS,
  options: FORMAT_OPTION,
  run: (context) =>
    withCapture(context, {}, (capture) =>
      withRecords(context, [TIME_COLUMN, ...CIRCUIT_COLUMNS, ...LLC_COLUMNS], async (out) => {
        const checker = new CellChecker(capture.interfaces);
        await out.headings();
        for await (const records of capture.batches('records')) {
          const { kinds, payloads } = checker.check(records);
          const { seconds, nanos, iface, subinterface } = payloads;
          await out.rows(
            rowsOf(records, (i) =>
              kinds[i] >= CellKind.NON_IP
                ? [
                    makeTime(seconds[i], nanos[i]),
                    iface[i],
                    formatSubinterface(subinterface[i]),
                    ...llcSnapOf(payloads, i),
                  ]
                : undefined,
            ),
          );
        }
      }),
    ),
});
